// A pasted generator, whose `yield` becomes the place where the next stage's code goes:
//
//   count { _ > 1 } grep { _.ok } xs    for (…) { if (!item.ok) continue; if (item > 1) matches++; }
import type * as TS from "typescript";
import { isLoop, isWithin, statementsOf } from "../../ast/nodes.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { capture, type Context, discard, emittingTo } from "../context.js";
import { lowerExpression } from "../javascript/expressions.js";
import { literal } from "../value.js";
import type { Application } from "./application.js";
import type { PastedLists } from "./pasted-lists.js";
import { Pasting } from "./pasting.js";
import { emitSkippable, type Stream } from "./streams.js";
import type { Template } from "./template.js";

type Yielded = Pick<Stream, "body" | "item" | "next">;

function isBreakable(node: TS.Node): boolean {
  return isLoop(node) || ts.isSwitchStatement(node);
}

function openAt(statement: TS.ExpressionStatement, { driven }: PastedLists, context: Context): Yielded {
  const { expression } = statement.expression as TS.YieldExpression;
  const item = expression ? lowerExpression(expression, context) : literal("void 0");
  const body: Code[] = [];
  const pastBody = emitSkippable(context, body, "next");
  const loop = ts.findAncestor(statement, isLoop);
  if (!loop || statementsOf(loop.statement).at(-1) !== statement) return { body, item, next: pastBody };
  return { body, item, next: driven.get(loop)?.next ?? { ...pastBody, word: "continue", isNearest: true } };
}

/** Nothing is emitted: the stream's code runs where its items are taken. */
export function pasteGenerator(template: Template, application: Application, outer: Context): Stream {
  const { declaration, yielding, returns } = template;
  let yielded!: Yielded;
  const pasting: Pasting = new Pasting(template, application, outer, (statement, inner) => {
    yielded = openAt(statement, pasting.lists, inner);
  });
  const { statements } = capture(outer, (inner) => discard(inner, pasting.paste(inner)));
  const code: Code[] = [];
  const [loop, upstream] = [...pasting.lists.driven].find(([node]) => isWithin(yielding!, node)) ?? [];
  const pastEverything = emitSkippable(emittingTo(outer, code), statements, "chain");
  const endsWithLoop = upstream && loop === declaration.body.statements.at(-1) && returns.length === 0;
  const isDirect = ts.findAncestor(yielding, isBreakable) === loop;
  const exit = !endsWithLoop ? pastEverything : isDirect ? upstream.exit : { ...upstream.exit, isNearest: false };
  return { kind: "stream", code, ...yielded, exit, counted: application.keepsLength ? upstream?.counted : undefined };
}
