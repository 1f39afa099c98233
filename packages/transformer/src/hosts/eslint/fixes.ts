// Rules write their fixes for TypeScript. One is kept only if every form reads after it as it did before.
import type { Rule } from "eslint";
import type { Form, Tree } from "../../compiler/forms.js";
import type { SugarFile } from "../../compiler/sugar-file.js";
import type { Span } from "../../text/code.js";
import { withTypeScript } from "../../typescript.js";
import { ts } from "./toolchain.js";
import { reader } from "./views.js";

/** What a form is, and the parts of it within which a fix may change the text. */
interface Outline {
  readonly label: string;
  readonly parts: readonly Span[];
}

function outlineOf(tree: Tree, form: Form): Outline {
  if (form.kind === "range") return { label: "..", parts: [tree.span(form.lo), tree.span(form.hi)] };
  const list = form.list ? [tree.span(form.list)] : [];
  if (form.kind === "junction") return { label: form.name, parts: list };
  if (form.kind === "async") return { label: "await*", parts: list };
  if (form.kind === "membership") return { label: `${form.negated}`, parts: [tree.span(form.node.left), ...list] };
  const labels = form.stages.map(
    ({ word, keyword, block }) =>
      `${tree.textOf(word)} ${keyword.origin} ${block?.style} ${!!block?.arrow} ${!!block?.value}`,
  );
  const parts = form.stages.flatMap(({ word, block, end }) => [
    { start: word.end, end: block?.open.start ?? end },
    ...(block ? [{ start: block.open.end, end: block.close.start }] : []),
  ]);
  return { label: labels.join(), parts: [...parts, ...list] };
}

function outlinesOf(file: SugarFile | undefined): Outline[] {
  const tree = file?.tree;
  return tree ? withTypeScript(ts, () => [...tree.forms.values()].map((form) => outlineOf(tree, form))) : [];
}

export function isSafeFix(file: SugarFile, { range: [from, to], text: written }: Rule.Fix): boolean {
  const { text, fileName } = file;
  const fixed = text.slice(0, Math.max(0, from)) + written + text.slice(to);
  const result = reader.read(fixed, fileName);
  if (result?.problems.length) return false;
  // Parentheses that TypeScript can do without may be there to silence a warning.
  if (result && result.warnings().length > file.warnings().length) return false;
  const isSamePart = (old: Span, { start, end }: Span): boolean => {
    // What is added at either end, as a `!` after the form, may be meant for the whole form and must stay outside.
    const isInside = from < to ? old.start <= from && to <= old.end : old.start < from && to < old.end;
    const expected = isInside
      ? text.slice(old.start, from) + written + text.slice(to, old.end)
      : text.slice(old.start, old.end);
    return fixed.slice(start, end).trim() === expected.trim();
  };
  const isSame = (old: Outline, now: Outline): boolean =>
    old.label === now.label &&
    old.parts.length === now.parts.length &&
    old.parts.every((part, index) => isSamePart(part, now.parts[index]));
  const [before, after] = [outlinesOf(file), outlinesOf(result)];
  return before.length === after.length && before.every((old, index) => isSame(old, after[index]));
}
