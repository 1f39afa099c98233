// Gets errors to the editor. TypeScript's server gives a file's errors only when asked, and older editors never ask.
import type { ClientCapabilities, Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { pullsErrors } from "./capabilities.js";
import type { Client } from "./client.js";
import { fileNameOf, uriOf } from "./positions.js";

/** A pause in the typing. */
const PAUSE_MS = 120;

export interface Checker {
  /** The buffers, the one last touched first. */
  buffers(): string[];
  check(uri: string): Promise<PublishDiagnosticsParams>;
}

export class Publisher {
  private timer: NodeJS.Timeout | undefined;
  private round = 0;
  /** Both servers find errors in configs, and each list that is sent replaces the last. */
  private readonly theirs = new Map<string, Diagnostic[]>();
  private ours = new Map<string, Diagnostic[]>();

  constructor(
    private readonly client: Client,
    private readonly editor: ClientCapabilities,
    private readonly checker: Checker,
  ) {}

  /** After any change. An editor that pulls errors knows of the changes that it made itself. */
  refresh(cause: "opening" | "typing" | "outside"): void {
    if (pullsErrors(this.editor)) {
      if (cause === "outside" && this.editor.workspace?.diagnostics?.refreshSupport)
        this.client.ask("workspace/diagnostic/refresh").catch(() => {});
      return;
    }
    const round = ++this.round;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.push(round), cause === "typing" ? PAUSE_MS : 0);
  }

  clear(uri: string): void {
    if (!pullsErrors(this.editor)) this.publish({ uri, diagnostics: [] });
  }

  setTheirs({ uri, diagnostics }: PublishDiagnosticsParams): void {
    this.theirs.set(fileNameOf(uri), diagnostics);
    this.publishConfig(fileNameOf(uri));
  }

  setOurs(errors: readonly [fileName: string, Diagnostic][]): void {
    const [before, after] = [this.ours, new Map<string, Diagnostic[]>()];
    for (const [fileName, error] of errors) after.set(fileName, [...(after.get(fileName) ?? []), error]);
    this.ours = after;
    for (const fileName of new Set([...before.keys(), ...after.keys()])) this.publishConfig(fileName);
  }

  private publishConfig(fileName: string): void {
    const diagnostics = [this.theirs, this.ours].flatMap((errors) => errors.get(fileName) ?? []);
    this.publish({ uri: uriOf(fileName), diagnostics });
  }

  private publish(params: PublishDiagnosticsParams): void {
    this.client.tell("textDocument/publishDiagnostics", params);
  }

  private async push(round: number): Promise<void> {
    for (const uri of this.checker.buffers()) {
      const found = await this.checker.check(uri).catch((error: Error) => this.client.log(error.message));
      if (round !== this.round) return;
      if (found) this.publish(found);
    }
  }
}
