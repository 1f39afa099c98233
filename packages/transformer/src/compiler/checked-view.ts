// A file as a checker reads it, and the way back for the checker's answers.
import type * as TS from "typescript";
import type { Problem } from "../diagnostics.js";
import type { CheckedFacts } from "../facts/lists.js";
import type { Span } from "../text/code.js";
import { type Answer, checkedFacts, probesOf } from "../view/probes.js";
import { reportOn } from "../view/report.js";
import { type View as WrittenView, withoutHelpers } from "../view/view.js";
import { type Echoes, NO_ECHOES } from "./mistakes/echoes.js";

export type { Answer, CheckedFacts };

export interface View extends WrittenView {
  /** It is not known what the file declares. A build stops at its errors, as at a syntax error in any file. */
  readonly isGarbled: boolean;
  /**
   * One of our errors for a checker's diagnostic, or its place in the source. Nothing if it is about generated text, or
   * may be an echo of one of the file's `problems`.
   */
  report(span: Span, code: number, message: string): Problem | Span | undefined;
  /** Asks a checker about each LIST. `ask` is given the offsets in one batch, and answers in their order. */
  facts(ask: (offsets: readonly number[]) => readonly (Answer | undefined)[]): CheckedFacts;
  /** Takes generated names out of the declarations that were emitted from the view. */
  cleanDeclarations(declarations: string): string;
}

/** A view in a program. */
export interface CheckedFile {
  readonly view: View;
  readonly checker: TS.TypeChecker;
  readonly file: TS.SourceFile;
  /** Where the view's text starts in the file's. */
  readonly lead?: number;
}

export function withAnswers(view: WrittenView, echoes: Echoes = NO_ECHOES): View {
  return {
    ...view,
    get isGarbled() {
      return echoes.isGarbled;
    },
    report: (span, code, message) => (echoes.includes(span, code) ? undefined : reportOn(view, span, code, message)),
    facts: (ask) => checkedFacts(probesOf(view), ask),
    cleanDeclarations: (declarations) => withoutHelpers(declarations, view),
  };
}
