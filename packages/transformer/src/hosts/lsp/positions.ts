// The protocol counts in URIs, lines and characters, and the editor core in file names and offsets.
import type * as TS from "typescript";
import type { Position, Range } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { absolute } from "../../project/paths.js";
import type { Document } from "../editor/core/document.js";

/** A buffer that is no file keeps its URI for a name. */
export function fileNameOf(uri: string): string {
  return uri.startsWith("file:") ? absolute(URI.parse(uri).fsPath) : uri;
}

export function uriOf(fileName: string): string {
  return URI.file(fileName).toString();
}

export class Ruler {
  private readonly lines: TextDocument;

  constructor(text: string) {
    this.lines = TextDocument.create("", "", 0, text);
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  spanOf(range: Range): TS.TextSpan {
    const start = this.offsetAt(range.start);
    return { start, length: this.offsetAt(range.end) - start };
  }

  rangeOf({ start, length }: TS.TextSpan): Range {
    return { start: this.positionAt(start), end: this.positionAt(start + length) };
  }
}

const rulers = new WeakMap<Document, Record<"source" | "view", Ruler>>();

export function rulersOf(document: Document): Record<"source" | "view", Ruler> {
  const { source, text } = document.projection;
  if (!rulers.has(document)) rulers.set(document, { source: new Ruler(source), view: new Ruler(text) });
  return rulers.get(document)!;
}

/** The range of the source that a range of the view is a plain copy of. */
export function exactRange(document: Document, range: Range): Range | undefined {
  const { source, view } = rulersOf(document);
  const span = document.projection.exactSpan(view.spanOf(range));
  return span && source.rangeOf(span);
}
