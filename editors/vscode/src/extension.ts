import { dirname } from "node:path";
import * as vscode from "vscode";
import { Expansions, SCHEME } from "./expansions.js";
import { usesSugarloop } from "./projects.js";
import { isPlaceForForm, SNIPPETS } from "./snippets.js";

const SOURCES = ["typescript", "typescriptreact"].map((language) => ({ language, scheme: "file" }));

/** Snippets in the manifest would be offered in every project, and after every dot. */
function provideCompletionItems(document: vscode.TextDocument, position: vscode.Position): vscode.CompletionItem[] {
  const before = document.lineAt(position).text.slice(0, position.character);
  if (!isPlaceForForm(before) || !usesSugarloop(dirname(document.fileName))) return [];
  return SNIPPETS.map(({ word, shape, body }) => ({
    label: { label: word, detail: shape },
    kind: vscode.CompletionItemKind.Snippet,
    insertText: new vscode.SnippetString(body),
    // Last among equals, so that Enter after the type `any` or a variable `count` keeps the word.
    sortText: `\uffff${word}`,
  }));
}

export function activate({ subscriptions, extensionPath }: vscode.ExtensionContext): void {
  const expansions = new Expansions(extensionPath);
  subscriptions.push(
    vscode.languages.registerCompletionItemProvider(SOURCES, { provideCompletionItems }),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, expansions),
    vscode.workspace.onDidChangeTextDocument(({ document }) => expansions.noteEdit(document)),
    vscode.workspace.onDidSaveTextDocument((document) => expansions.noteEdit(document)),
    vscode.commands.registerCommand("sugarloop.expand", () => expansions.show()),
  );
}
