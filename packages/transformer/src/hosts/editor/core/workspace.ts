// The editor core: all that the tsserver plugin and the language server share, over offsets. It asks no checker, as
// one of them reaches its own by a call and the other by a message.
import type * as TS from "typescript";
import type { SugarFile } from "../../../compiler/sugar-file.js";
import type { TypeScript } from "../../../typescript.js";
import type { Document } from "./document.js";

export interface Texts {
  /** Gives nothing for a file without sugar. */
  get(fileName: string): Document | undefined;
  /** The text with any unsaved changes. */
  textOf(fileName: string): string | undefined;
  /** Reads a text that the file might come to have. */
  readDraft(fileName: string, text: string): SugarFile | undefined;
  /** The documents read so far. */
  all(): Iterable<Document>;
}

/** What a server gives the core. */
export interface Workspace {
  readonly ts: TypeScript;
  readonly documents: Texts;
  /** The parsed view, at the service's offsets. */
  syntaxOf(document: Document): TS.SourceFile | undefined;
}
