// The view of `in!`. TypeScript's own `===` judges whether the needle can be a member, and a type guard narrows it:
//
//   x in! xs    !!($.among(x, ((m) => { (x) === m.member; return m.member; })($.members(xs))) && $.maybe())
//
// With `$.maybe()` the test can fail for a needle of the right type, so the false branch is left alone. A short list
// that is written out narrows as its comparisons do.
import type * as TS from "typescript";
import { errors, type Problem, replacing, withFixes } from "../diagnostics.js";
import { valuesArgument } from "../facts/lists.js";
import type { Membership } from "../syntax/forms.js";
import { isLiteral, isPath, unwrapped } from "../ast/nodes.js";
import { type Code, joined } from "../text/code.js";
import { ts } from "../typescript.js";
import { enclose } from "./early-reads.js";
import { faultIn, notAList } from "./list-faults.js";
import { probe } from "./lists.js";
import type { Writer } from "./writer.js";

const NO_OVERLAP = 2367;
const COMPARED_BY_REFERENCE = 2839;
const COMPARED_WITH_NAN = 2845;
const CONST_ENUM_AS_VALUE = 2475;

function badList(writer: Writer, list: TS.Expression, message: string): Problem {
  const [span, text] = [writer.span(list), writer.tree.textOf(list)];
  if (message.includes('"both ways"'))
    return withFixes(errors.mapsBothWays(span, writer.quote(list)), replacing(span, `Object.values(${text})`));
  if (!message.includes('"object"')) return notAList(writer, list, faultIn(message));
  const fixes = ["keys", "values"].map((method) => replacing(span, `Object.${method}(${text})`));
  return withFixes(errors.objectAsList(span, writer.quote(list)), ...fixes);
}

/** The checker takes quadratic time over a longer run of `||`. */
const MOST_COMPARISONS = 32;

/** The text around the call that gives the members' type, which makes the whole a condition that narrows. */
function narrowing(writer: Writer, left: TS.Expression, list: TS.Expression | undefined): [Code, Code] {
  const { $ } = writer;
  const needle = isPath(ts.isTypeOfExpression(left) ? left.expression : left) ? writer.copyOf(left) : undefined;
  if (!needle || !list) return [`${$}.truth(`, ")"];
  const inner = unwrapped(list);
  const elements = ts.isArrayLiteralExpression(inner) ? inner.elements : undefined;
  const copies = elements?.map((one) => (isLiteral(one) || isPath(one) ? writer.copyOf(one) : undefined)) ?? [];
  if (copies.length > 0 && copies.length <= MOST_COMPARISONS && !copies.includes(undefined)) {
    const [first, ...others] = copies.map((copy) => [needle, " === ", copy!]);
    return [`(${$}.truth(`, joined([["), ", first, ")"], ...others], " || ")];
  }
  const opening = [`${$}.among(`, needle, ", "];
  if (elements?.every(isLiteral) && inner === list) return [opening, ")"];
  const copy = isPath(list) ? writer.copyOf(list) : undefined;
  // A guard does not narrow the object that its argument is a property of, but `===` does.
  const narrowsOwner = copy && !ts.isIdentifier(left) ? [" && ", needle, ` === ${$}.members(`, copy, ").member"] : "";
  return [
    opening,
    [")", narrowsOwner, ` && ${$}.maybe()`, copy && !narrowsOwner ? [` || ${$}.surely(`, needle, ", ", copy, ")"] : ""],
  ];
}

export function writeMembership(writer: Writer, { node, operator, closer, negated, list }: Membership): void {
  const { edits, $ } = writer;
  const [whole, left] = [writer.span(node), writer.span(node.left)];
  const [reads, readsEnd] = enclose(writer, node);
  const [before, after] = narrowing(writer, node.left, list);
  const verdict = (code: number, message: string): Problem | undefined =>
    list && code === 1360 ? badList(writer, list, message) : undefined;
  const comparison = (code: number, message: string): Problem | null | undefined => {
    if (code === COMPARED_WITH_NAN) return null;
    if (code !== NO_OVERLAP && code !== COMPARED_BY_REFERENCE) return undefined;
    const types = /types ('.*' and '.*') have no overlap/.exec(message)?.[1];
    return errors.neverAMember(left, writer.quote(node.left), types ? `: the types ${types} have no overlap` : "");
  };
  // A short list of literals is a list for sure, and the lowering can see all that it needs of it.
  const isPlain =
    !!list &&
    ts.isArrayLiteralExpression(list) &&
    list.elements.length > 0 &&
    list.elements.length <= MOST_COMPARISONS &&
    list.elements.every(isLiteral);
  const judging = [
    `((${$}m) => { `,
    writer.check(left, `${$}m.verdict `, verdict),
    writer.check(left, 'satisfies "list"; ', verdict),
  ];
  const opening = [negated ? "!(" : "!!(", before, reads, isPlain ? "" : judging, writer.check(left, "(", comparison)];
  edits.wrap(whole, opening, [")", readsEnd, after, ")"]);
  const compared = isPlain ? `${$}.memberOf(` : `${$}m.member; return ${$}m.member; })(`;
  edits.replace({ start: operator.start, end: operator.start + 1 }, `) === ${compared}`, operator);
  for (const word of writer.tree.textOf(operator).matchAll(/\/\*[^]*?\*\/|\/\/.*|\S/g)) {
    const start = operator.start + word.index;
    if (word.index > 0 && word[0].length === 1)
      edits.replace({ start, end: start + 1 }, list || start + 1 < operator.end ? "" : `${$}.members(${$}.anything)`);
  }
  if (closer) edits.replace(closer, "");
  if (!list || isPlain) return;
  // A const enum has no object, but the lowering needs none.
  const allowsConstEnum = writer.check(writer.span(list), "", (code) =>
    code === CONST_ENUM_AS_VALUE ? null : undefined,
  );
  edits.wrap(writer.span(list), [probe(writer, list, "members"), allowsConstEnum], ")");
  const object = valuesArgument(writer.tree, list);
  const copy = object && writer.copyOf(object);
  if (copy) edits.wrap(writer.span(list), ["(", probe(writer, object, "members"), copy, "), "], ")");
  // As a constant, `[...[1]]` makes the checker contradict itself.
  if (ts.isArrayLiteralExpression(list) && list.elements.some(ts.isSpreadElement))
    edits.wrap(writer.span(list), `${$}.collected(`, ")");
}
