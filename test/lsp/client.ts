// Talks to `sugarloop lsp` as an editor does.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection, type MessageConnection, type Range } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Project, ROOT } from "../support/project.js";

export const COMMAND = join(ROOT, "packages/transformer/dist/cli/main.js");

export const MODERN = {
  general: { positionEncodings: ["utf-8", "utf-16"] },
  workspace: { configuration: true, workspaceEdit: { documentChanges: true }, diagnostics: { refreshSupport: true } },
  textDocument: {
    diagnostic: { relatedInformation: true },
    hover: { contentFormat: ["markdown"] },
    definition: { linkSupport: true },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    completion: { completionItem: { insertReplaceSupport: true }, completionList: { itemDefaults: ["editRange"] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "source"] } } },
    semanticTokens: { requests: { full: true }, tokenTypes: ["variable"], tokenModifiers: [], formats: ["relative"] },
  },
};

export function nativeProject(...parameters: ConstructorParameters<typeof Project>): Project {
  const project = new Project(...parameters);
  project.link("typescript", join(ROOT, "test/tools/cli/node_modules/typescript"));
  return project;
}

export class Client {
  /** All that the server has sent unasked. */
  readonly heard: { method: string; params: any }[] = [];
  readonly child: ChildProcess;
  settings: object = {};
  private readonly connection: MessageConnection;
  private readonly texts = new Map<string, string>();
  private version = 0;

  constructor(readonly project: Project) {
    // TypeScript's server downloads types with npm unless it is told not to. This one only leaves a trace.
    project.write({ "tools/npm": `#!/bin/sh\n: > "${project.path("tools/ran")}"\nexit 1\n` });
    chmodSync(project.path("tools/npm"), 0o755);
    const env = { ...process.env, PATH: project.path("tools"), XDG_CACHE_HOME: project.path("tools") };
    this.child = spawn(process.execPath, [COMMAND, "lsp", "--stdio"], { cwd: project.folder, env });
    this.child.stderr!.resume();
    this.connection = createMessageConnection(this.child.stdout!, this.child.stdin!);
    this.connection.onNotification((method, params) => void this.heard.push({ method, params }));
    this.connection.onRequest((method, params: any) => {
      this.heard.push({ method, params });
      return method === "workspace/configuration" ? params.items.map(() => this.settings) : null;
    });
    this.child.on("close", () => setTimeout(() => this.connection.dispose(), 500));
    this.connection.listen();
  }

  async start(capabilities: object = MODERN): Promise<any> {
    const rootUri = pathToFileURL(this.project.folder).href;
    const result = await this.send("initialize", { processId: null, rootUri, capabilities });
    await this.tell("initialized", {});
    return result.capabilities;
  }

  /** Gives the exit code. */
  async stop(): Promise<number> {
    if (this.child.exitCode !== null) return this.child.exitCode;
    const exited = once(this.child, "exit");
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    return (await exited)[0];
  }

  send(method: string, params: object): Promise<any> {
    return this.connection.sendRequest(method, params);
  }

  tell(method: string, params: object): Promise<void> {
    return this.connection.sendNotification(method, params);
  }

  uri(name: string): string {
    return pathToFileURL(this.project.path("src", name)).href;
  }

  nameOf(uri: string): string {
    return relative(this.project.path("src"), fileURLToPath(uri));
  }

  textOf(name: string): string {
    return this.texts.get(name) ?? this.project.read(join("src", name));
  }

  private lines(name: string): TextDocument {
    return TextDocument.create("", "", 0, this.textOf(name));
  }

  /** Opens a file, or changes the text of an open one without saving it. */
  show(name: string, text = this.textOf(name)): Promise<void> {
    const [textDocument, old] = [{ uri: this.uri(name), version: ++this.version }, this.texts.get(name)];
    const range = old !== undefined && {
      start: { line: 0, character: 0 },
      end: this.lines(name).positionAt(old.length),
    };
    this.texts.set(name, text);
    if (range) return this.tell("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
    const languageId = name.endsWith("x") ? "typescriptreact" : "typescript";
    return this.tell("textDocument/didOpen", { textDocument: { ...textDocument, languageId, text } });
  }

  close(name: string): Promise<void> {
    this.texts.delete(name);
    return this.tell("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  ask(method: string, name: string, more: object = {}): Promise<any> {
    return this.send(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, ...more });
  }

  /** Shows a text, and asks about the cursor `‸` or the selection `«…»` in it. */
  async at(method: string, name: string, marked: string, more: object = {}): Promise<any> {
    await this.show(name, marked.replace(/[‸«»]/g, ""));
    const start = this.lines(name).positionAt(marked.search(/[‸«]/));
    if (!marked.includes("»")) return this.ask(method, name, { position: start, ...more });
    const end = this.lines(name).positionAt(marked.indexOf("»") - 1);
    return this.ask(method, name, { range: { start, end }, ...more });
  }

  slice(name: string, range: Range): string {
    return this.lines(name).getText(range);
  }

  /** As `file:line:column text`. */
  describe({ uri, range }: { uri: string; range: Range }): string {
    const name = this.nameOf(uri);
    return `${name}:${range.start.line + 1}:${range.start.character + 1} ${this.slice(name, range)}`;
  }

  /** Errors and warnings, without hints. */
  async diagnostics(name: string): Promise<any[]> {
    return (await this.ask("diagnostic", name)).items.filter(({ severity }: any) => severity <= 2);
  }

  /** Shows a text, and gives its errors as `code text`. */
  async errors(name: string, text?: string): Promise<string[]> {
    if (text !== undefined) await this.show(name, text);
    return (await this.diagnostics(name)).map(({ code, range }) => `${code} ${this.slice(name, range)}`);
  }

  /** The last list that was pushed for a file. */
  pushed(name: string): any[] | undefined {
    const isAbout = ({ method, params }: any) =>
      method.endsWith("publishDiagnostics") && this.nameOf(params.uri) === name;
    return this.heard.findLast(isAbout)?.params.diagnostics;
  }

  edited(name: string, edits: any[]): string {
    return TextDocument.applyEdits(this.lines(name), edits);
  }

  /** The text that each file would have after an edit. */
  applied({ changes = {}, documentChanges = [] }: any): Record<string, string> {
    const all = [...Object.entries(changes), ...documentChanges.map((one: any) => [one.textDocument.uri, one.edits])];
    return Object.fromEntries(all.map(([uri, edits]) => [this.nameOf(uri), this.edited(this.nameOf(uri), edits)]));
  }
}
