// tsserver and a language server, each with one file open, as an editor talks to them.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type FullDocumentDiagnosticReport,
  type Position,
} from "vscode-languageserver-protocol/node";
import { ROOT } from "./support.js";

export interface EditorServer {
  readonly pid: number;
  /** Replaces `length` characters of one line. */
  edit(start: Position, length: number, text: string): Promise<unknown>;
  complete(position: Position): Promise<unknown>;
  /** Asks for suggestions too, but leaves them out. */
  errors(): Promise<unknown[]>;
  stop(): Promise<unknown>;
}

const MS_A_TICK = 10;

/** In milliseconds, of a process and all below it. */
export function processorTime(pid: number | string): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
    .replace(/^.*\) /, "")
    .split(" ");
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? [],
  );
  return children.reduce(
    (sum, child) => sum + processorTime(child),
    (Number(fields[11]) + Number(fields[12])) * MS_A_TICK,
  );
}

/** A server ends when its input does. */
function stopped(child: ChildProcess): Promise<unknown> {
  child.stdin!.end();
  return child.exitCode === null ? once(child, "exit") : Promise.resolve();
}

export async function tsserver(folder: string, file: string): Promise<EditorServer> {
  const script = join(ROOT, "node_modules/typescript/lib/tsserver.js");
  const args = [script, "--disableAutomaticTypingAcquisition", "--pluginProbeLocations", folder];
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let seq = 0;
  const send = async (command: string, parameters: object): Promise<unknown> => {
    child.stdin.write(`${JSON.stringify({ seq: ++seq, type: "request", command, arguments: parameters })}\n`);
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      const { request_seq, success, message, body } = line.value.startsWith("{") ? JSON.parse(line.value) : line;
      if (request_seq !== seq) continue;
      if (success || message === "No content available.") return body;
      throw new Error(`${command}: ${message}`);
    }
    throw new Error("tsserver has stopped.");
  };
  const placeOf = ({ line, character }: Position, more = 0): object => ({
    line: line + 1,
    offset: character + more + 1,
  });
  await send("updateOpen", { openFiles: [{ file, fileContent: readFileSync(file, "utf8") }] });
  return {
    pid: child.pid!,
    edit(start, length, newText) {
      const textChanges = [{ start: placeOf(start), end: placeOf(start, length), newText }];
      return send("updateOpen", { changedFiles: [{ fileName: file, textChanges }] });
    },
    complete: (position) => send("completionInfo", { file, ...placeOf(position) }),
    async errors() {
      const found = [await send("syntacticDiagnosticsSync", { file }), await send("semanticDiagnosticsSync", { file })];
      await send("suggestionDiagnosticsSync", { file });
      return found.flat();
    },
    stop: () => stopped(child),
  };
}

export async function languageServer(args: string[], folder: string, file: string): Promise<EditorServer> {
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
  const server = createMessageConnection(child.stdout, child.stdin);
  const uri = pathToFileURL(file).href;
  let version = 1;
  server.onRequest(() => null);
  server.listen();
  const capabilities = { textDocument: { diagnostic: {} } };
  const initializationOptions = { userPreferences: { disableAutomaticTypeAcquisition: true } };
  const rootUri = pathToFileURL(folder).href;
  await server.sendRequest("initialize", { processId: null, rootUri, capabilities, initializationOptions });
  await server.sendNotification("initialized", {});
  await server.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version, text: readFileSync(file, "utf8") },
  });
  return {
    pid: child.pid!,
    edit: (start, length, text) =>
      server.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range: { start, end: { ...start, character: start.character + length } }, text }],
      }),
    complete: (position) => server.sendRequest("textDocument/completion", { textDocument: { uri }, position }),
    async errors() {
      const { items } = await server.sendRequest<FullDocumentDiagnosticReport>("textDocument/diagnostic", {
        textDocument: { uri },
      });
      return items.filter(({ severity }) => severity === 1);
    },
    stop: () => stopped(child),
  };
}
