// Read-only documents that show what a file's sugar becomes, and follow its edits.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import * as vscode from "vscode";
import type * as Api from "../../../packages/transformer/dist/api.js";
import { entryPoint } from "./projects.js";

export const SCHEME = "sugarloop";

/** The wait after a key, in milliseconds. */
const PAUSE = 300;

const expansionOf = (source: vscode.Uri): vscode.Uri =>
  source.with({ scheme: SCHEME, path: source.path.replace(/\.\w+$/, ".expanded$&"), query: source.toString() });

const asComment = (text: string): string => `${text.replace(/^/gm, "// ")}\n`;

export class Expansions implements vscode.TextDocumentContentProvider {
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly extension: string) {}

  async provideTextDocumentContent({ query }: vscode.Uri): Promise<string> {
    const source = await vscode.workspace.openTextDocument(vscode.Uri.parse(query));
    const { fileName } = source;
    const path = entryPoint("sugarloop/api", dirname(fileName), this.extension);
    const { transform }: typeof Api = createRequire(path)(path);
    const { code, diagnostics } = transform(source.getText(), { fileName, tsconfig: true });
    const told = diagnostics.map(({ fileName, line, column, message }) =>
      asComment(`${vscode.workspace.asRelativePath(fileName)}:${line}:${column}: ${message}`),
    );
    return told.length > 0 ? told.join("") : code;
  }

  async show(): Promise<void> {
    const source = vscode.window.activeTextEditor?.document.uri;
    if (source?.scheme !== "file" || !/\.(?:[cm]?ts|tsx)$/.test(source.path))
      return void vscode.window.showErrorMessage("Open a saved .ts, .tsx, .mts or .cts file to see what it becomes.");
    this.changes.fire(expansionOf(source));
    const options = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    await vscode.window.showTextDocument(expansionOf(source), options);
  }

  /** Any file may hold a keyword that a shown one imports. */
  noteEdit({ uri }: vscode.TextDocument): void {
    if (uri.scheme !== "file") return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === SCHEME) this.changes.fire(uri);
    }, PAUSE);
  }
}
