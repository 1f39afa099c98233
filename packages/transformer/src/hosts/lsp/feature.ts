import type { ClientCapabilities, MarkupContent, TextDocumentIdentifier } from "vscode-languageserver-protocol";
import type { Document } from "../editor/core/document.js";
import type { Page } from "../editor/core/manual.js";
import type { Workspace } from "../editor/core/workspace.js";
import { fileNameOf, rulersOf } from "./positions.js";

/** What a feature has to answer one request with. No text changes until it has answered. */
export interface Context extends Workspace {
  readonly editor: ClientCapabilities;
  /** Asks TypeScript's server, whose positions are those of the views. */
  ask<Result>(method: string, params: object): Promise<Result | null>;
  /** Has the server hold another reading of a file while `work` runs. */
  supposing<T>(document: Document, work: () => Promise<T>): Promise<T>;
}

export interface Handler {
  answer(context: Context, params: never, method: string): unknown;
  /** Set if files that the asking one does not import bear on the answer. */
  readonly isProjectWide?: boolean;
}

/** By their methods. */
export type Handlers = Readonly<Record<string, Handler>>;

export interface AboutFile {
  readonly textDocument: TextDocumentIdentifier;
}

export function documentOf({ documents }: Workspace, { textDocument }: AboutFile): Document | undefined {
  return documents.get(fileNameOf(textDocument.uri));
}

/** Asks about an offset of a view, if there is one. */
export async function askAt<Result>(
  context: Context,
  method: string,
  params: object,
  document: Document,
  offset: number | undefined,
): Promise<Result | null> {
  if (offset === undefined) return null;
  return context.ask(method, { ...params, position: rulersOf(document).view.positionAt(offset) });
}

/** A handler for a question about one file alone, which for a plain file is TypeScript's to answer. */
export function withSugar<Params extends AboutFile>(
  answer: (context: Context, document: Document, params: Params, method: string) => unknown,
): Handler {
  return {
    answer(context, params: Params, method) {
      const document = documentOf(context, params);
      return document ? answer(context, document, params, method) : context.ask(method, params);
    },
  };
}

export function textOf(parts: Page["displayParts"]): string {
  return parts.map(({ text }) => text).join("");
}

/** The core writes Markdown, which also reads well as plain text. */
export function markup(value: string, formats: readonly string[] = []): MarkupContent {
  return { kind: formats.includes("markdown") ? "markdown" : "plaintext", value };
}
