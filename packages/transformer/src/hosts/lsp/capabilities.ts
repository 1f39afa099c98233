// Only what is known to be mapped is agreed on, so a newer TypeScript cannot show or edit a view through a new feature.
import { type ClientCapabilities, type ServerCapabilities, TextDocumentSyncKind } from "vscode-languageserver-protocol";

const OFFERED = [
  "hoverProvider",
  "completionProvider",
  "signatureHelpProvider",
  "definitionProvider",
  "typeDefinitionProvider",
  "implementationProvider",
  "referencesProvider",
  "documentHighlightProvider",
  "renameProvider",
  "documentSymbolProvider",
  "workspaceSymbolProvider",
  "codeActionProvider",
  "documentFormattingProvider",
  "documentRangeFormattingProvider",
  "documentOnTypeFormattingProvider",
  "foldingRangeProvider",
  "selectionRangeProvider",
  "linkedEditingRangeProvider",
  "semanticTokensProvider",
  "inlayHintProvider",
] as const;

export function pullsErrors({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.diagnostic !== undefined;
}

/** Whether TypeScript's server may register a method with the editor while it runs. */
export function takesRegistration({ workspace }: ClientCapabilities, method: string): boolean {
  if (method === "workspace/didChangeConfiguration") return !!workspace?.didChangeConfiguration?.dynamicRegistration;
  return method === "workspace/didChangeWatchedFiles" && !!workspace?.didChangeWatchedFiles?.dynamicRegistration;
}

/** What TypeScript's server is told of the editor: UTF-16, and the plainest shape of each answer. */
export function toldOfEditor({ textDocument = {}, workspace }: ClientCapabilities): ClientCapabilities {
  const { completion, codeAction, publishDiagnostics, diagnostic } = textDocument;
  return {
    workspace: { ...workspace, symbol: { ...workspace?.symbol, resolveSupport: undefined } },
    textDocument: {
      ...textDocument,
      completion: { ...completion, completionList: undefined },
      codeAction: { ...codeAction, resolveSupport: undefined },
      diagnostic: { ...publishDiagnostics, ...diagnostic, relatedDocumentSupport: false, markupMessageSupport: false },
      definition: {},
      typeDefinition: {},
      implementation: {},
    },
  };
}

export function offeredOf(server: ServerCapabilities, editor: ClientCapabilities): ServerCapabilities {
  const willRename = server.workspace?.fileOperations?.willRename;
  return {
    ...Object.fromEntries(OFFERED.map((name) => [name, server[name]])),
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { fileOperations: { willRename } },
    diagnosticProvider: pullsErrors(editor) ? { interFileDependencies: true, workspaceDiagnostics: false } : undefined,
  };
}
