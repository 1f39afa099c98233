import { isRewritable } from "../../../compiler/file-names.js";
import type { Span } from "../../../text/code.js";
import type { Document } from "./document.js";
import { type Reading, readingOf } from "./reading.js";
import type { Workspace } from "./workspace.js";

const WORD = /^[\p{ID_Continue}$]*/u;
const WORD_CHARACTER = /[\p{ID_Continue}$]/u;

/** A place where completions are asked for. */
export class Cursor {
  readonly text: string;
  readonly document: Document | undefined;
  /** The word, perhaps empty, that it is in. */
  readonly word: Span;
  /** As much of the word as stands before it. */
  readonly typed: string;
  /** Its line up to the word, and after the word. */
  readonly before: string;
  readonly after: string;
  private knownReading: Reading | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly fileName: string,
    readonly position: number,
  ) {
    const text = (this.text = workspace.documents.textOf(fileName) ?? "");
    let start = position;
    while (WORD_CHARACTER.test(text[start - 1] ?? "")) start--;
    const end = position + WORD.exec(text.slice(position))![0].length;
    this.document = workspace.documents.get(fileName);
    this.word = { start, end };
    this.typed = text.slice(start, position);
    this.before = text.slice(start > 0 ? text.lastIndexOf("\n", start - 1) + 1 : 0, start);
    this.after = /^.*/.exec(text.slice(end))![0];
  }

  /** Not so in JavaScript, or in declarations. */
  get mayHaveSugar(): boolean {
    return isRewritable(this.fileName);
  }

  get reading(): Reading {
    return (this.knownReading ??= readingOf(this.workspace, this.fileName));
  }
}
