// A language server in front of TypeScript 7's, which loads no plugins. That server is given a view in place of each
// file with sugar, and each of its answers is moved back to the user's text.
import {
  createMessageConnection,
  ErrorCodes,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  MessageType,
  ResponseError,
} from "vscode-languageserver-protocol/node";
import { requireOwn } from "../../project/cache/own-modules.js";
import { kindAt } from "../../project/config-paths.js";
import type { Package } from "../../project/packages.js";
import { CommandError } from "../command-error.js";
import { launch } from "./backend.js";
import { Client } from "./client.js";
import { fileNameOf } from "./positions.js";
import type { Session } from "./session.js";

function folderOf({ rootUri, rootPath, workspaceFolders }: InitializeParams): string {
  const uri = rootUri ?? workspaceFolders?.[0]?.uri;
  const folder = uri ? fileNameOf(uri) : rootPath;
  return folder && kindAt(folder) === "folder" ? folder : process.cwd();
}

/**
 * Serves one editor on standard input and output, and gives the exit code. `compilerFor` throws a `CommandError` if a
 * folder's TypeScript will not do.
 */
export function serve(compilerFor: (folder: string) => Package): Promise<number> {
  const connection = createMessageConnection(process.stdin, process.stdout);
  const client = new Client(connection);
  let session: Session | undefined;
  let [isAsked, isShutDown] = [false, false];

  return new Promise((resolve) => {
    const end = (): void => {
      session?.stop();
      resolve(isShutDown && session ? 0 : 1);
    };

    async function initialize(params: InitializeParams): Promise<InitializeResult> {
      isAsked = true;
      const folder = folderOf(params);
      try {
        const compiler = compilerFor(folder);
        const server = launch(compiler, folder);
        // Our core loads while that server starts.
        const { Session } = requireOwn(require.resolve("./session.js")) as typeof import("./session.js");
        const starting = new Session(() => launch(compiler, folder), params, client, end);
        const result = await starting.start(server).catch((error: Error) => {
          throw new CommandError(`${error.message} Check that 'npx tsc --version' runs in ${folder}.`);
        });
        session = starting;
        return result;
      } catch (error) {
        if (!(error instanceof CommandError)) throw error;
        process.stderr.write(`sugarloop: ${error.message}\n`);
        client.show(error.message, MessageType.Error);
        throw new ResponseError(LSPErrorCodes.RequestFailed, error.message, { retry: false });
      }
    }

    connection.onRequest((method, params, token) => {
      if (method === "shutdown") return ((isShutDown = true), null);
      if (isShutDown || (session && method === "initialize"))
        throw new ResponseError(ErrorCodes.InvalidRequest, `'${method}' comes too late.`);
      if (method === "initialize") return initialize(params as InitializeParams);
      if (!session) throw new ResponseError(ErrorCodes.ServerNotInitialized, "The server is not initialized.");
      return session.answer(method, params ?? {}, token);
    });
    connection.onNotification((method, params) => (method === "exit" ? end() : session?.notice(method, params)));
    // The messages that came before the end of the input are still handled, one in each turn of the event loop.
    process.stdin.on("end", () => setTimeout(end, 50));
    connection.listen();
  }).then((status) => {
    if (!isAsked) compilerFor(process.cwd());
    return status as number;
  });
}
