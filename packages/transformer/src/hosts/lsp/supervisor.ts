// Keeps TypeScript's server running, and passes on what it says to the editor.
import type { ChildProcess } from "node:child_process";
import {
  type ConfigurationParams,
  type DidChangeConfigurationParams,
  type InitializeParams,
  type InitializeResult,
  MessageType,
  type PublishDiagnosticsParams,
  type RegistrationParams,
  type UnregistrationParams,
} from "vscode-languageserver-protocol";
import { Backend } from "./backend.js";
import { takesRegistration, toldOfEditor } from "./capabilities.js";
import type { Client } from "./client.js";
import { initialOptions, pulledSettings, pushedSettings } from "./settings.js";

/** A server that stops this often in this time would only stop again. */
const [MOST_STOPS, WITHIN_MS] = [5, 60_000];

/** These hold no position and no edit. */
const PASSED_ON =
  /^(?:window\/(?:logMessage|showMessage(?:Request)?)|workspace\/(?:workspaceFolders|(?:diagnostic|inlayHint|semanticTokens)\/refresh))$/;

export interface Events {
  onConfigErrors(params: PublishDiagnosticsParams): void;
  /** The handler is to call `restart`. */
  onStop(): void;
  onGivingUp(): void;
}

export class Supervisor {
  backend!: Backend;
  /** A server that never started is not tried again. */
  private hasRun = false;
  private stops: number[] = [];
  private settings: DidChangeConfigurationParams | undefined;
  /** The methods that the running server has registered with the editor, by their ids. */
  private readonly registered = new Map<string, string>();

  constructor(
    private readonly launch: () => ChildProcess,
    private readonly params: InitializeParams,
    private readonly client: Client,
    private readonly events: Events,
  ) {}

  async start(server: ChildProcess): Promise<InitializeResult> {
    this.backend = new Backend(server, {
      onRequest: (method, params) => this.relay(method, params),
      onNotification: (method, params) => {
        if (method === "textDocument/publishDiagnostics")
          this.events.onConfigErrors(params as PublishDiagnosticsParams);
        else if (PASSED_ON.test(method)) this.client.tell(method, params);
      },
      onExit: (reason) => this.stopped(reason),
    });
    const capabilities = toldOfEditor(this.params.capabilities);
    const initializationOptions = initialOptions(this.params.initializationOptions);
    const params = {
      ...this.params,
      initializationOptions,
      processId: process.pid,
      capabilities,
      workDoneToken: undefined,
    };
    const result = await this.backend.ask<InitializeResult>("initialize", params);
    this.hasRun = true;
    return result!;
  }

  async restart(): Promise<void> {
    this.backend.stop();
    const unregisterations = [...this.registered].map(([id, method]) => ({ id, method }));
    if (unregisterations.length > 0) this.relay("client/unregisterCapability", { unregisterations }).catch(() => {});
    await this.start(this.launch());
    await this.backend.tell("initialized", {});
    if (this.settings) await this.configure(this.settings);
  }

  configure(settings: DidChangeConfigurationParams): Promise<void> {
    this.settings = settings;
    return this.backend.tell("workspace/didChangeConfiguration", pushedSettings(settings));
  }

  private stopped(reason: string): void {
    if (!this.hasRun) return;
    const now = Date.now();
    this.stops = [...this.stops.filter((time) => now - time < WITHIN_MS), now];
    const what = `TypeScript's server stopped (${reason})`;
    if (this.stops.length < MOST_STOPS) {
      this.client.show(`${what}, and is being started again.`);
      return this.events.onStop();
    }
    this.client.show(
      `${what} ${MOST_STOPS} times in a minute. See the editor's log, then restart the language server.`,
      MessageType.Error,
    );
    this.events.onGivingUp();
  }

  private async relay(method: string, params: unknown): Promise<unknown> {
    if (PASSED_ON.test(method)) return this.client.ask(method, params);
    if (method === "workspace/configuration")
      return pulledSettings(params as ConfigurationParams, (await this.client.ask(method, params)) as object[] | null);
    if (method === "client/registerCapability") {
      const registrations = (params as RegistrationParams).registrations.filter((one) =>
        takesRegistration(this.params.capabilities, one.method),
      );
      for (const one of registrations) this.registered.set(one.id, one.method);
      if (registrations.length > 0) this.client.ask(method, { registrations }).catch(() => {});
    } else if (method === "client/unregisterCapability") {
      const unregisterations = (params as UnregistrationParams).unregisterations.filter(({ id }) =>
        this.registered.delete(id),
      );
      if (unregisterations.length > 0) this.client.ask(method, { unregisterations }).catch(() => {});
    }
    return null;
  }
}
