// A file as a checker reads it, and the way back for the checker's answers.
import type { Problem } from "../diagnostics.js";
import type { CheckedFacts } from "../facts/lists.js";
import type { Span } from "../text/code.js";
import { type Answer, checkedFacts } from "../view/probes.js";
import { reportOn } from "../view/report.js";
import { type View as WrittenView, withoutHelpers } from "../view/view.js";

export type { Answer, CheckedFacts };

export interface View extends WrittenView {
  /** One of our errors for a checker's diagnostic, or its place in the source, or nothing if it is about generated text. */
  report(span: Span, code: number, message: string): Problem | Span | undefined;
  /** Asks a checker about each LIST. `ask` is given the offsets in one batch, and answers in their order. */
  facts(ask: (offsets: readonly number[]) => readonly (Answer | undefined)[]): CheckedFacts;
  /** Takes generated names out of the declarations that were emitted from the view. */
  cleanDeclarations(declarations: string): string;
}

export function withAnswers(view: WrittenView): View {
  return {
    ...view,
    report: (span, code, message) => reportOn(view, span, code, message),
    facts: (ask) => checkedFacts(view, ask),
    cleanDeclarations: (declarations) => withoutHelpers(declarations, view),
  };
}
