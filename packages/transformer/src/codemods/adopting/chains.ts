// A search, or a chain of array methods as far as one loop means the same.
//
//   xs.some(f)    any {…} xs        xs.filter(f).map(g)    xs |> grep {…} |> map {…}
import type * as TS from "typescript";
import { withoutParentheses } from "../../ast/nodes.js";
import type { Code } from "../../text/code.js";
import { spanIn } from "../draft.js";
import { isMethodCall, type MethodCall, methodOf, negationOf, receiverOf } from "./calls.js";
import { clashIn, obstacleInList } from "../methods/agreement.js";
import type { Analysis, Parts, Site } from "./site.js";
import { type Method, methodAt, type Stage, stageOf, writeStage } from "./stages.js";

/** In the keyword-first order, a chain that was on several lines stays so if it is longer than this. */
const LONGEST_JOINED_CHAIN = 80;

/** After a block, these look as if they applied to the result, and get a warning. */
const MISLEADING = /^(?:join|slice|sort|reverse|at)$/;

/** The call that makes this one's array, if it looks like a stage. */
function feederOf(call: MethodCall, analysis: Analysis): [MethodCall, Method] | undefined {
  const receiver = withoutParentheses(receiverOf(call));
  const method = methodAt(receiver, analysis);
  return method?.givesList ? [receiver as MethodCall, method] : undefined;
}

/** The stages that can be one chain with `head`, in the order that they run, and why no other can go before them. */
function fusedWith(head: Stage, analysis: Analysis): { stages: Stage[]; obstacle: string | undefined } {
  const stages = [head];
  let obstacle: string | undefined;
  for (let next = feederOf(head.call, analysis); next && !obstacle; next = feederOf(next[0], analysis)) {
    const stage = stageOf(...next, analysis);
    if (typeof stage === "string") obstacle = `as to its '.${methodOf(next[0])}', ${stage}`;
    else if (!(obstacle = clashIn([stage, ...stages]))) stages.unshift(stage);
  }
  // A stage that is left as a method makes an array which no callback can reach.
  const inList = obstacleInList(receiverOf(stages[0].call), stages, analysis.knowledge);
  if (inList) stages.shift();
  return { stages, obstacle: inList ?? obstacle };
}

/** The line break that stood before a method's name, with its indentation. */
function breakBefore(call: MethodCall): string | undefined {
  const gap = call.getSourceFile().text.slice(receiverOf(call).end, call.expression.name.getStart());
  return /\r?\n[ \t]*/.exec(gap)?.[0];
}

/** What stood before the dot stays before the `|>`: line breaks and comments. */
function writePipe({ call }: Stage, parts: Parts): Code {
  const dot = call.expression.getChildAt(1);
  const gap = { start: dot.pos, end: dot.getStart() };
  return [gap.end > gap.start ? parts.take(gap) : (breakBefore(call) ?? " "), "|> "];
}

function writePipeline(list: TS.Expression, stages: readonly Stage[], parts: Parts): Code {
  return [parts.take(list), stages.map((stage) => [writePipe(stage, parts), writeStage(stage, parts)])];
}

function writeKeywordFirst(list: TS.Expression, stages: readonly Stage[], parts: Parts): Code {
  const { call } = stages[stages.length - 1];
  const isLong = stages.length > 1 && call.getText().replace(/\s+/g, " ").length > LONGEST_JOINED_CHAIN;
  const separator = (isLong && breakBefore(call)) || " ";
  const words = stages.map((stage) => [writeStage(stage, parts), separator]).reverse();
  const misleads = isMethodCall(list) && MISLEADING.test(methodOf(list));
  return [words, misleads ? ["(", parts.take(list), ")"] : parts.take(list)];
}

/** Gives the site, the reason why there is none, or nothing for a call that is fine as it is. */
export function chainSite(call: MethodCall, analysis: Analysis): Omit<Site, "at"> | string | undefined {
  const method = methodAt(call, analysis);
  if (!method || !(method.adopted === "anywhere" || feederOf(call, analysis))) return undefined;
  const head = stageOf(call, method, analysis);
  if (typeof head === "string") return head;
  const node = (head.negation && negationOf(call)) || call;
  const { stages, obstacle } = fusedWith(node === call ? head : { ...head, keyword: head.negation! }, analysis);
  if (stages.length < (head.adopted === "anywhere" ? 1 : 2)) return obstacle;
  const list = receiverOf(stages[0].call);
  const isPipeline = stages.length > 1 && !analysis.keywordFirst;
  return {
    node,
    span: spanIn(node),
    kind: "chain",
    isPipeline,
    givesList: !!head.givesList,
    loops: true,
    list,
    replaces: stages.map((stage) => stage.call),
    write: (parts) => (isPipeline ? writePipeline : writeKeywordFirst)(list, stages, parts),
  };
}
