// A LIST as an array of its items, inside the call that the checker is asked about if its kind is not plain to see:
//
//   xs    [...$.list(xs).iterable()]        1..n    [...$.range(1, n)]
import type * as TS from "typescript";
import { isPath, withoutParentheses } from "../ast/nodes.js";
import type { Problem } from "../diagnostics.js";
import { factsOf } from "../facts/lists.js";
import type { Range } from "../syntax/forms.js";
import type { Code, Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { faultIn, notAList } from "./list-faults.js";
import type { Around, Writer } from "./writer.js";

/** TypeScript's ways of saying that a value cannot be spread. */
const NOT_ITERABLE = new Set([2461, 2488, 2548, 2549, 2531, 2532, 2533, 2571]);
const WRONG_THIS = 2684;

/** The call that the checker is asked about, to learn what kind of list this is. */
export function probe(writer: Writer, list: TS.Expression, helper: "list" | "members"): Code {
  const opening = `${writer.$}.${helper}(`;
  // An async list is an array only in the view.
  return writer.tree.formOf(list)?.kind === "async"
    ? opening
    : writer.tagged(writer.span(list), opening, { kind: "probe" });
}

/** Whether the text alone shows a LIST to be one, so that the checker need not be asked. */
function isSurelyList({ tree }: Writer, list: TS.Expression): boolean {
  const kind = tree.formOf(list)?.kind;
  if (kind === "range" || kind === "async") return true;
  if (/unknown|object/.test(factsOf(tree, list, undefined).kind)) return false;
  const node = withoutParentheses(list);
  if (!ts.isIdentifier(node)) return !isPath(node) && !ts.isAssertionExpression(node);
  const declaration = tree.scopes.resolve(node)?.node;
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration))) return false;
  const { type, initializer } = declaration;
  if (ts.isParameter(declaration) && declaration.questionToken) return false;
  return type ? !ts.isUnionTypeNode(type) : !initializer || !isPath(initializer);
}

/** Turns a LIST into an array of its items. A spread gives just the type that `for…of` would. */
export function writeItems(writer: Writer, list: TS.Expression, hint?: string): void {
  const span = writer.span(list);
  const isSure = isSurelyList(writer, list);
  const opening = writer.check(span, isSure ? "" : probe(writer, list, "list"), (code, message) => {
    if (isSure) return NOT_ITERABLE.has(code) ? notAList(writer, list, "none", hint) : undefined;
    return code === WRONG_THIS
      ? notAList(writer, list, faultIn(message), hint)
      : NOT_ITERABLE.has(code)
        ? null
        : undefined;
  });
  writer.edits.wrap(span, ["[...", opening], isSure ? "]" : ").iterable()]");
}

/** Goes around a block's value that must be a list, to make an array of its items. */
export function spreading(writer: Writer, span: Span, ifMissing: () => Problem): Around {
  const opening = writer.check(span, `${writer.$}.list(`, (code) => (code === WRONG_THIS ? ifMissing() : undefined));
  return [["[...", opening], ").present()]"];
}

export function writeRange(writer: Writer, { node, dots }: Range): void {
  writer.edits.wrap(writer.span(node), `${writer.$}.range(`, ")");
  writer.edits.replace(dots, ",");
}
