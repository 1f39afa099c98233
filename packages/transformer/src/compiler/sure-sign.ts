// An installed package is never compiled, and its user cannot mend it. So only what is surely sugar is refused there.
import { errors, type Problem } from "../diagnostics.js";
import type { Form } from "../syntax/forms.js";
import type { Tree } from "../syntax/tree.js";
import type { Span } from "../text/code.js";

interface Findings {
  readonly tree: Tree | undefined;
  readonly problems: readonly Problem[];
  readonly keywordSpecifiers: readonly string[];
}

/** Valid TypeScript can have these. */
const INCONCLUSIVE = [errors.tooDeep, errors.ambiguousAngle, errors.nestedAngle].map(({ code }) => code);

/** `count < _.n > flag` is two comparisons in a package that has a `count` or a `_`. */
function mayBeComparison(form: Form, tree: Tree): boolean {
  if (form.kind !== "chain") return false;
  const isDeclared = (name: string): boolean => !!tree.scopes.valueAt(name, tree.span(form.node).start);
  return form.stages.every(
    ({ block, keyword }) => block?.style === "angle" && (isDeclared(keyword.name) || isDeclared("_")),
  );
}

/** The first thing in a file that valid TypeScript cannot have. */
export function sureSign({ tree, problems, keywordSpecifiers }: Findings): Span | undefined {
  const forms = [...(tree?.forms.values() ?? [])];
  const sure = forms.filter((form) => !mayBeComparison(form, tree!)).map(({ node }) => tree!.span(node));
  const mistakes = problems.filter(({ code }) => code >= errors.unclosedBlock.code && !INCONCLUSIVE.includes(code));
  const signs = forms.length > 0 ? sure : mistakes;
  return (
    signs.sort((a, b) => a.start - b.start).at(0) ?? (keywordSpecifiers.length > 0 ? { start: 0, end: 0 } : undefined)
  );
}
