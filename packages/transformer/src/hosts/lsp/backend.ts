// One run of TypeScript's own language server, and the texts that it holds in place of those on the disk.
import { type ChildProcess, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  CancellationToken,
  createMessageConnection,
  LSPErrorCodes,
  type MessageConnection,
  ResponseError,
} from "vscode-languageserver-protocol/node";
import type { Package } from "../../project/packages.js";
import { uriOf } from "./positions.js";

export interface Listener {
  onRequest(method: string, params: unknown): Promise<unknown>;
  onNotification(method: string, params: unknown): void;
  onExit(reason: string): void;
}

/** What the server is to read for a file. With no `text`, it reads the disk. */
export interface Overlay {
  readonly fileName: string;
  readonly text: string | undefined;
  /** What the server may have already. */
  readonly source?: string;
  /** Those of the editor's buffer. */
  readonly uri?: string;
  readonly languageId?: string;
}

export function launch({ directory }: Package, cwd: string): ChildProcess {
  const { bin } = JSON.parse(readFileSync(join(directory, "package.json"), "utf8")) as { bin: { tsc: string } };
  const args = [join(directory, bin.tsc), "--lsp", "--stdio"];
  return spawn(process.execPath, args, { cwd, stdio: ["pipe", "pipe", "inherit"] });
}

export class Backend {
  private isRunning = true;
  private readonly connection: MessageConnection;
  private readonly held = new Map<string, { uri: string; text: string }>();
  private version = 0;

  constructor(
    private readonly child: ChildProcess,
    listener: Listener,
  ) {
    this.connection = createMessageConnection(this.child.stdout!, this.child.stdin!);
    this.connection.onRequest((method, params) => listener.onRequest(method, params));
    this.connection.onNotification((method, params) => listener.onNotification(method, params));
    const ended = (reason: string): void => {
      if (!this.isRunning) return;
      this.stop();
      listener.onExit(reason);
    };
    this.child.on("error", ({ message }) => ended(message));
    this.child.on("exit", (code, signal) => ended(signal ?? `exit code ${code}`));
    this.connection.listen();
  }

  /** The server ends when its input does. */
  stop(): void {
    this.isRunning = false;
    this.connection.dispose();
    this.child.stdin!.destroy();
  }

  async ask<Result>(method: string, params: object, token = CancellationToken.None): Promise<Result | null> {
    try {
      return await this.connection.sendRequest<Result | null>(method, params, token);
    } catch (error) {
      throw this.isRunning ? error : new ResponseError(LSPErrorCodes.RequestFailed, "TypeScript's server stopped.");
    }
  }

  async tell(method: string, params: unknown): Promise<void> {
    try {
      await this.connection.sendNotification(method, params);
    } catch {
      // The server has stopped, and its successor is given everything again.
    }
  }

  /** The first half of `hold`, which costs the server the most. It still reads each new file as its `source`. */
  async open(overlays: readonly Overlay[]): Promise<void> {
    const sent: Promise<void>[] = [];
    for (const { fileName, text, source = text, ...buffer } of overlays) {
      const held = this.held.get(fileName);
      if (text === undefined && held) {
        this.held.delete(fileName);
        sent.push(this.tell("textDocument/didClose", { textDocument: { uri: held.uri } }));
      } else if (text !== undefined && !held) {
        const { uri = uriOf(fileName), languageId = fileName.endsWith("x") ? "typescriptreact" : "typescript" } =
          buffer;
        this.held.set(fileName, { uri, text: source! });
        const textDocument = { uri, languageId, version: ++this.version, text: source };
        sent.push(this.tell("textDocument/didOpen", { textDocument }));
      }
    }
    await Promise.all(sent);
  }

  /** Opening a file with a new text rebuilds the program each time, while changes are taken in together. */
  async hold(overlays: readonly Overlay[]): Promise<void> {
    const sent = [this.open(overlays)];
    for (const { fileName, text } of overlays) {
      const held = this.held.get(fileName);
      if (!held || held.text === text) continue;
      held.text = text!;
      const textDocument = { uri: held.uri, version: ++this.version };
      sent.push(this.tell("textDocument/didChange", { textDocument, contentChanges: [{ text }] }));
    }
    await Promise.all(sent);
  }
}
