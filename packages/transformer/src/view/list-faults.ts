// The error for a value that is no list, with the ways to make one of it.
import type * as TS from "typescript";
import { withoutParentheses } from "../ast/nodes.js";
import { errors, type Problem, replacing, withFixes } from "../diagnostics.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import type { Writer } from "./writer.js";

interface Remedy {
  readonly fault: string;
  readonly ways: (list: string) => string[];
}

/** By the words of the helper `Fault`. Of the faults of a union, the first here is reported. */
const REMEDIES = {
  none: undefined,
  object: {
    fault: "is an object",
    ways: (list) => ["entries", "keys", "values"].map((method) => `Object.${method}(${list})`),
  },
  missing: { fault: "may be null or undefined", ways: (list) => [`(${list} ?? [])`] },
  promise: { fault: "is a promise", ways: (list) => [`await ${list}`] },
  async: { fault: "is an async iterable", ways: (list) => [`await* ${list}`] },
} satisfies Record<string, Remedy | undefined>;

export type ListFault = keyof typeof REMEDIES;

/** Reads the first type in a checker's message, which is those words, or a `List` of them. */
export function faultIn(message: string): ListFault {
  const words = /'(?:List<)?([^,']*)/.exec(message.replace("'this'", ""))?.[1] ?? "";
  return (Object.keys(REMEDIES) as ListFault[]).find((word) => words.includes(`"${word}"`)) ?? "none";
}

/** Whether a `(` in place of the node would continue the statement before it. */
function followsOpenStatement(writer: Writer, node: TS.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  if (!statement || writer.span(statement).start !== writer.span(node).start) return false;
  const { statements } = statement.parent as Partial<TS.Block>;
  return !!statements && statements[0] !== statement && writer.tree.text[statement.pos - 1] !== ";";
}

export function notAList(writer: Writer, list: TS.Expression, fault: ListFault, hint = ""): Problem {
  const span = writer.span(list);
  const remedy: Remedy | undefined = REMEDIES[fault];
  const inner = withoutParentheses(list);
  const text = writer.tree.textOf(list);
  // An `await` would take only the pipeline's own list, and a block's value may hold any operator.
  const needsParentheses =
    inner === list &&
    (fault === "missing" ? !ts.isLeftHandSideExpression(list) : fault !== "object" && text.includes("|>"));
  const waysOf = (operand: string): string[] => remedy?.ways(needsParentheses ? `(${operand})` : operand) ?? [];
  const guard = fault === "missing" && followsOpenStatement(writer, list) ? ";" : "";
  const problem = errors.notAList(span, writer.quote(list), remedy?.fault, waysOf(writer.quote(list)), hint);
  return withFixes(problem, ...waysOf(text).map((way) => replacing(span, guard + way)));
}

/** For a `flatMap` whose block has no one value to point at. `mended` replaces the span. */
export function missingItems(span: Span, mended: string | undefined): Problem {
  const problem = errors.notAList(span, mended ? "_" : "{ … }", REMEDIES.missing.fault, [mended ?? "… ?? []"], "");
  return mended ? withFixes(problem, replacing(span, mended)) : problem;
}
