// Talks to a real tsserver as an editor does.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { type Project, ROOT } from "../support/project.js";

export const TYPESCRIPTS = {
  "6.0": join(ROOT, "node_modules/typescript"),
  "5.9": join(ROOT, "test/tools/editor/node_modules/typescript"),
};

export interface Place {
  line: number;
  offset: number;
}

export interface Range {
  start: Place;
  end: Place;
}

export interface FileEdits {
  fileName: string;
  textChanges: (Range & { newText: string })[];
}

export function placeOf(text: string, position: number): Place {
  const lines = text.slice(0, position).split("\n");
  return { line: lines.length, offset: lines.at(-1)!.length + 1 };
}

export function positionOf(text: string, { line, offset }: Place): number {
  const before = text.split("\n").slice(0, line - 1);
  return before.reduce((sum, one) => sum + one.length + 1, offset - 1);
}

export function edited(text: string, changes: FileEdits["textChanges"]): string {
  const inOrder = [...changes].sort((a, b) => positionOf(text, a.start) - positionOf(text, b.start));
  return inOrder.reduceRight(
    (result, { start, end, newText }) =>
      result.slice(0, positionOf(text, start)) + newText + result.slice(positionOf(text, end)),
    text,
  );
}

export class Server {
  readonly events: { event: string; body: any }[] = [];
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (response: any) => void>();
  private readonly texts = new Map<string, string>();
  private sequence = 0;

  /** Without `flags` of its own, it is told to look for plugins in the project. */
  constructor(
    readonly project: Project,
    typescript = TYPESCRIPTS["6.0"],
    flags = ["--pluginProbeLocations", project.folder],
  ) {
    const args = [join(typescript, "lib/tsserver.js"), "--disableAutomaticTypingAcquisition", ...flags];
    this.child = spawn(process.execPath, args, { cwd: project.folder, stdio: ["pipe", "pipe", "inherit"] });
    createInterface({ input: this.child.stdout! }).on("line", (line) => {
      if (!line.startsWith("{")) return;
      const message = JSON.parse(line);
      if (message.type === "event") this.events.push(message);
      else this.waiting.get(message.request_seq)?.(message);
    });
    this.child.on("exit", () => this.waiting.forEach((answer) => answer({ message: "tsserver has stopped" })));
  }

  async stop(): Promise<void> {
    if (this.child.exitCode !== null) return;
    this.child.stdin!.end();
    await once(this.child, "exit");
  }

  async send(command: string, args?: object): Promise<any> {
    const seq = ++this.sequence;
    const answered = new Promise<any>((resolve) => this.waiting.set(seq, resolve));
    this.child.stdin!.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await answered;
    this.waiting.delete(seq);
    if (!success && message !== "No content available.") throw new Error(`${command}: ${message}`);
    return body;
  }

  path(name: string): string {
    return this.project.path("src", name);
  }

  nameOf(path: string): string {
    return relative(this.project.path("src"), path);
  }

  textOf(name: string): string {
    return this.texts.get(name) ?? this.project.read(join("src", name));
  }

  /** Opens a file, or changes the text of an open one without saving it. */
  async show(name: string, text = this.textOf(name)): Promise<void> {
    const [fileName, old] = [this.path(name), this.texts.get(name)];
    this.texts.set(name, text);
    if (old === undefined) return this.send("updateOpen", { openFiles: [{ file: fileName, fileContent: text }] });
    const textChanges = [{ start: placeOf(old, 0), end: placeOf(old, old.length), newText: text }];
    await this.send("updateOpen", { changedFiles: [{ fileName, textChanges }] });
  }

  ask(command: string, name: string, more: object = {}): Promise<any> {
    return this.send(command, { file: this.path(name), ...more });
  }

  /** Shows a text, and asks about the cursor `‸` or the selection `«…»` in it. */
  async at(command: string, name: string, marked: string, more: object = {}): Promise<any> {
    const text = marked.replace(/[‸«»]/g, "");
    if (text !== this.texts.get(name)) await this.show(name, text);
    const start = placeOf(text, marked.search(/[‸«]/));
    const end = marked.includes("»") ? placeOf(text, marked.indexOf("»") - 1) : start;
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const where = command === "format" ? { ...range, ...start } : /Refactor|Comment$/.test(command) ? range : start;
    return this.ask(command, name, { ...where, ...more });
  }

  slice(name: string, { start, end }: Range): string {
    const text = this.textOf(name);
    return text.slice(positionOf(text, start), positionOf(text, end));
  }

  /** As `file:line:column text`. */
  describe(range: Range & { file: string }): string {
    const name = this.nameOf(range.file);
    return `${name}:${range.start.line}:${range.start.offset} ${this.slice(name, range)}`;
  }

  async diagnostics(name: string, kinds = ["syntactic", "semantic", "suggestion"]): Promise<any[]> {
    const lists = await Promise.all(kinds.map((kind) => this.ask(`${kind}DiagnosticsSync`, name)));
    return lists.flat();
  }

  /** Shows a text, and gives its errors as `code text`. */
  async errors(name: string, text?: string): Promise<string[]> {
    if (text !== undefined) await this.show(name, text);
    const found = await this.diagnostics(name, ["syntactic", "semantic"]);
    return found.map((one) => `${one.code} ${this.slice(name, one)}`);
  }

  /** The text that each file would have after some edits. */
  applied(edits: FileEdits[]): Record<string, string> {
    const entries = edits.map(({ fileName, textChanges }) => {
      const name = this.nameOf(fileName);
      return [name, textChanges[0]?.start.line === 0 ? textChanges[0].newText : edited(this.textOf(name), textChanges)];
    });
    return Object.fromEntries(entries);
  }
}
