// A pasted generator, whose `yield` becomes the place where the next stage's code goes:
//
//   count { _ > 1 } grep { _.ok } xs    for (…) { if (!item.ok) continue; if (item > 1) matches++; }
import type * as TS from "typescript";
import { isLoop, isWithin, statementsOf } from "../../ast/nodes.js";
import { braced, type Code, NEWLINE, replace } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { capture, type Context, discard, emit, emittingTo } from "../context.js";
import { lowerExpression } from "../javascript/expressions.js";
import type { Names } from "../names.js";
import { literal, type Value } from "../value.js";
import type { Application } from "./application.js";
import type { PastedLists } from "./pasted-lists.js";
import { Pasting } from "./pasting.js";
import { emitSkippable, onDemand, type Stream } from "./streams.js";
import type { Template } from "./template.js";

type Yielded = Pick<Stream, "body" | "item" | "next">;

function isBreakable(node: TS.Node): boolean {
  return isLoop(node) || ts.isSwitchStatement(node);
}

function itemOf(statement: TS.ExpressionStatement, context: Context): Value {
  const { expression } = statement.expression as TS.YieldExpression;
  return expression ? lowerExpression(expression, context) : literal("void 0");
}

function openAt(statement: TS.ExpressionStatement, { driven }: PastedLists, context: Context): Yielded {
  const item = itemOf(statement, context);
  const body: Code[] = [];
  const loop = ts.findAncestor(statement, isLoop);
  // What the next stage declares counts on a loop's scope.
  const pastBody = emitSkippable(context, loop ? body : [NEWLINE, braced(body)], "next");
  if (!loop || statementsOf(loop.statement).at(-1) !== statement) return { body, item, next: pastBody };
  return { body, item, next: driven.get(loop)?.next ?? { ...pastBody, word: "continue", isNearest: true } };
}

/** Where there are several yields, of one variable, the next stage's code is written in place of each. */
function openAtEach(names: Names): (statement: TS.ExpressionStatement, context: Context) => Yielded {
  const [body, labelled]: Code[][] = [[], []];
  const label = onDemand(names, "next", (text) => replace(labelled, text));
  return (statement, context) => {
    emit(context, labelled, braced(body));
    return { body, item: itemOf(statement, context), next: { word: "break", label, isNearest: false } };
  };
}

/** Nothing is emitted: the stream's code runs where its items are taken. */
export function pasteGenerator(template: Template, application: Application, outer: Context): Stream {
  const { declaration, yields, returns } = template;
  const openAgain = yields.length > 1 ? openAtEach(outer.names) : undefined;
  let yielded!: Yielded;
  const pasting: Pasting = new Pasting(template, application, outer, (statement, inner) => {
    yielded = openAgain?.(statement, inner) ?? openAt(statement, pasting.lists, inner);
  });
  const { statements } = capture(outer, (inner) => discard(inner, pasting.paste(inner)));
  const code: Code[] = [];
  const [loop, upstream] = [...pasting.lists.driven].find(([node]) => isWithin(yields[0], node)) ?? [];
  const pastEverything = emitSkippable(emittingTo(outer, code), statements, "chain");
  const endsWithLoop = upstream && loop === declaration.body.statements.at(-1) && returns.length === 0;
  const isDirect = ts.findAncestor(yields[0], isBreakable) === loop;
  const exit = !endsWithLoop ? pastEverything : isDirect ? upstream.exit : { ...upstream.exit, isNearest: false };
  const measured = application.keepsLength ? upstream : undefined;
  return { kind: "stream", code, ...yielded, exit, counted: measured?.counted, range: measured?.range };
}
