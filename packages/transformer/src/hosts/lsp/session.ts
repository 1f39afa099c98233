// One editor's buffers and requests. Each message waits for the one before it, so an answer is always moved back
// through the views that it was asked of.
import type { ChildProcess } from "node:child_process";
import type * as TS from "typescript";
import {
  CancellationToken,
  type DidChangeConfigurationParams,
  type DidChangeTextDocumentParams,
  type DidChangeWatchedFilesParams,
  type DidOpenTextDocumentParams,
  ErrorCodes,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  type PublishDiagnosticsParams,
  ResponseError,
} from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { VERSION } from "../../embedded.generated.js";
import { ownTypeScript } from "../../project/own-typescript.js";
import type { Document } from "../editor/core/document.js";
import { actions } from "./actions.js";
import type { Overlay } from "./backend.js";
import { offeredOf } from "./capabilities.js";
import type { Client } from "./client.js";
import { completions } from "./completions.js";
import { decorations } from "./decorations.js";
import { checkersErrors, entryErrors, findingsOf } from "./diagnostics.js";
import type { AboutFile, Context, Handlers } from "./feature.js";
import { Files } from "./files.js";
import { explanations } from "./hover.js";
import { layout } from "./layout.js";
import { navigation } from "./navigation.js";
import { fileNameOf, uriOf } from "./positions.js";
import { Publisher } from "./publisher.js";
import { Supervisor } from "./supervisor.js";
import { Watcher } from "./watcher.js";

const HANDLERS: Handlers = { ...explanations, ...completions, ...navigation, ...actions, ...layout, ...decorations };

/** The rest of a project is read while the editor is quiet, so many files at a time. */
const [QUIET_MS, SLICE] = [100, 40];

const parsedViews = new WeakMap<Document, TS.SourceFile>();

function syntaxOf(document: Document): TS.SourceFile {
  const { fileName, projection, view } = document;
  if (!parsedViews.has(document))
    parsedViews.set(document, view.ts.createSourceFile(fileName, projection.text, view.ts.ScriptTarget.Latest, true));
  return parsedViews.get(document)!;
}

function throwIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
}

export class Session {
  private readonly supervisor: Supervisor;
  private readonly publisher: Publisher;
  private readonly buffers = new Map<string, TextDocument>();
  /** The buffers whose last edits are unread. A run of keys is read once, when some other work has its turn. */
  private readonly edited = new Set<string>();
  private knownFiles: Files | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  /** Counts the changes that may outdate a check. */
  private changes = 0;
  private readingAhead: NodeJS.Timeout | undefined;

  constructor(
    launch: () => ChildProcess,
    private readonly params: InitializeParams,
    private readonly client: Client,
    onGivingUp: () => void,
  ) {
    this.publisher = new Publisher(client, params.capabilities, {
      buffers: () => [...this.buffers.values()].map(({ uri }) => uri).reverse(),
      check: (uri) => this.check(uri),
    });
    this.supervisor = new Supervisor(launch, params, client, {
      onConfigErrors: (errors) => this.publisher.setTheirs(errors),
      onStop: () => this.later(() => this.restart()),
      onGivingUp,
    });
  }

  async start(server: ChildProcess): Promise<InitializeResult> {
    const { capabilities } = await this.supervisor.start(server);
    const serverInfo = { name: "sugarloop", version: VERSION };
    return { capabilities: offeredOf(capabilities, this.params.capabilities), serverInfo };
  }

  stop(): void {
    this.supervisor.backend.stop();
  }

  async answer(method: string, params: object, token: CancellationToken): Promise<unknown> {
    if (method === "textDocument/diagnostic") {
      const found = await this.check((params as AboutFile).textDocument.uri, token);
      return { kind: "full", items: found.diagnostics };
    }
    if (!Object.hasOwn(HANDLERS, method))
      throw new ResponseError(ErrorCodes.MethodNotFound, `'${method}' is not offered.`);
    const { answer, isProjectWide } = HANDLERS[method];
    // Results that come in parts would not be moved.
    const whole = { ...params, partialResultToken: undefined, workDoneToken: undefined };
    return this.inTurn(async () => {
      throwIfCancelled(token);
      const { textDocument } = params as Partial<AboutFile>;
      if (textDocument) await this.readFor(fileNameOf(textDocument.uri));
      if (isProjectWide) await this.readRest(Infinity);
      // An answer may name a file with sugar that was not known, and that the server has read as it is on the disk.
      for (;;) {
        await this.sendChanges();
        const result = await answer(this.contextFor(token), whole as never, method);
        if (this.files.changed.size === 0) return result ?? null;
      }
    });
  }

  notice(method: string, params: unknown): void {
    if (method === "textDocument/didChange")
      return this.logFailure(this.enqueue(() => this.change(params as DidChangeTextDocumentParams)));
    this.later(() => {
      switch (method) {
        case "initialized":
          return this.supervisor.backend.tell(method, {});
        case "workspace/didChangeConfiguration":
          return this.supervisor.configure(params as DidChangeConfigurationParams);
        case "textDocument/didOpen":
          return this.open(params as DidOpenTextDocumentParams);
        case "textDocument/didClose":
          return this.close(params as AboutFile);
        case "workspace/didChangeWatchedFiles":
          return this.noteDisk((params as DidChangeWatchedFilesParams).changes.map(({ uri }) => fileNameOf(uri)));
      }
    });
  }

  /** Made on first use, as loading the TypeScript that reads sugar is best done while the server loads the project. */
  private get files(): Files {
    return (this.knownFiles ??= new Files(
      ownTypeScript(),
      new Watcher(
        (paths) => this.later(() => this.noteDisk(paths)),
        (message) => this.client.show(message),
      ),
      (message) => this.client.log(message),
    ));
  }

  private enqueue<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    return this.enqueue(() => {
      for (const fileName of this.edited) {
        this.edited.delete(fileName);
        this.files.setBuffer(fileName, this.buffers.get(fileName)!.getText());
      }
      return work();
    });
  }

  private logFailure(outcome: Promise<unknown>): void {
    outcome.catch((error: Error) => this.client.log(error.stack ?? error.message));
  }

  private later(work: () => unknown): void {
    this.logFailure(this.inTurn(work));
  }

  private contextFor(token: CancellationToken): Context {
    const { backend } = this.supervisor;
    return {
      ts: ownTypeScript(),
      documents: this.files,
      editor: this.params.capabilities,
      syntaxOf,
      ask: (method, params) => backend.ask(method, params, token),
      supposing: async ({ fileName, projection }, work) => {
        if (projection === this.files.get(fileName)?.projection) return work();
        this.changes++;
        await backend.hold([{ ...this.overlayOf(fileName), text: projection.text }]);
        return work().finally(() => backend.hold([this.overlayOf(fileName)]));
      },
    };
  }

  private overlayOf(fileName: string): Overlay {
    const [reading, buffer] = [this.files.readingOf(fileName), this.buffers.get(fileName)];
    const text = reading?.view ?? buffer?.getText();
    return { fileName, text, source: reading?.text, uri: buffer?.uri, languageId: buffer?.languageId };
  }

  private sendChanges(): Promise<void> {
    const overlays = [...this.files.changed].map((fileName) => this.overlayOf(fileName));
    this.files.changed.clear();
    return this.supervisor.backend.hold(overlays);
  }

  /** A check can be slow, so it lets other messages by, and starts again if one of them changes a text. */
  private async check(uri: string, token = CancellationToken.None): Promise<PublishDiagnosticsParams> {
    for (;;) {
      const { changes, checking } = await this.inTurn(async () => {
        throwIfCancelled(token);
        await this.readFor(fileNameOf(uri));
        await this.sendChanges();
        return { changes: this.changes, checking: Promise.allSettled([checkersErrors(this.contextFor(token), uri)]) };
      });
      const [outcome] = await checking;
      const found = await this.inTurn(() => {
        if (changes !== this.changes) return undefined;
        if (outcome.status === "rejected") throw outcome.reason;
        const diagnostics = findingsOf(this.contextFor(token), uri, outcome.value).map(({ shown }) => shown);
        return { uri, version: this.buffers.get(fileNameOf(uri))?.version, diagnostics };
      });
      this.readAhead();
      if (found) return found;
    }
  }

  /** The server takes as long to open a file as we take to read one, so it is given each slice while we read the next. */
  private async readWanted(): Promise<void> {
    const { files } = this;
    for (let given = 0; files.readWanted(SLICE); given = files.changed.size)
      await this.supervisor.backend.open([...files.changed].slice(given).map((name) => this.overlayOf(name)));
  }

  private readFor(fileName: string): Promise<void> {
    this.files.want(fileName);
    return this.readWanted();
  }

  /** The rest may lead to globals in a file that no config lists, so errors are found once more at its end. */
  private async readRest(limit: number): Promise<void> {
    if (!this.files.hasUnread) return;
    this.files.wantRest(limit);
    await this.readWanted();
    if (!this.files.hasUnread) this.publisher.refresh("outside");
  }

  private readAhead(): void {
    clearTimeout(this.readingAhead);
    const readSlice = async (): Promise<void> => {
      await this.readRest(SLICE);
      if (this.files.hasUnread) this.readAhead();
      await this.sendChanges();
    };
    this.readingAhead = setTimeout(() => this.later(readSlice), QUIET_MS);
  }

  /** It goes to the end, as the buffer that was edited last is checked first. */
  private keepBuffer(fileName: string, buffer: TextDocument | undefined): void {
    this.changes++;
    this.buffers.delete(fileName);
    if (buffer) this.buffers.set(fileName, buffer);
  }

  private setBuffer(fileName: string, buffer: TextDocument | undefined): void {
    this.keepBuffer(fileName, buffer);
    this.files.setBuffer(fileName, buffer?.getText());
  }

  private async open({ textDocument: { uri, languageId, version, text } }: DidOpenTextDocumentParams): Promise<void> {
    const fileName = fileNameOf(uri);
    await this.supervisor.backend.hold([{ fileName, text, uri, languageId }]);
    this.setBuffer(fileName, TextDocument.create(uri, languageId, version, text));
    await this.readFor(fileName);
    this.publishEntryErrors();
    this.publisher.refresh("opening");
  }

  private change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const fileName = fileNameOf(uri);
    const buffer = this.buffers.get(fileName);
    if (!buffer) return;
    this.keepBuffer(fileName, TextDocument.update(buffer, contentChanges, version));
    this.edited.add(fileName);
    this.publisher.refresh("typing");
  }

  private close({ textDocument: { uri } }: AboutFile): void {
    this.setBuffer(fileNameOf(uri), undefined);
    this.publisher.clear(uri);
    this.publisher.refresh("outside");
  }

  private async noteDisk(paths: readonly string[]): Promise<void> {
    const changes = this.files.noteDisk(paths).map(({ path, type }) => ({ uri: uriOf(path), type }));
    if (changes.length === 0) return;
    this.changes++;
    await this.supervisor.backend.tell("workspace/didChangeWatchedFiles", { changes });
    this.publishEntryErrors();
    this.publisher.refresh("outside");
  }

  private publishEntryErrors(): void {
    const { files } = this;
    const projects = [...files.projects.values()];
    this.publisher.setOurs(
      projects.flatMap((config) => entryErrors(ownTypeScript(), config, files.problemsOf(config))),
    );
  }

  private async restart(): Promise<void> {
    this.changes++;
    await this.supervisor.restart();
    this.files.markAllChanged();
    this.publisher.refresh("outside");
  }
}
