// The stage that one call of an array method can be.
//
//   .filter((x) => x.ok)    grep { _.ok }        .slice(0, 3)    take(3)
import type * as TS from "typescript";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type BlockWriter, blockOf, type Purpose } from "./callbacks.js";
import { doubtAbout, isMethodCall, type MethodCall, methodOf, obstacleTo, receiverOf } from "./calls.js";
import type { Effect } from "./effects.js";
import type { Knowledge } from "./knowledge.js";
import type { Analysis, Parts } from "./site.js";

export interface Method {
  readonly keyword: string;
  /** The keyword for its result after a `!`. */
  readonly negation?: string;
  /** What its callback is for, if it has one. */
  readonly purpose?: Purpose;
  readonly givesList?: boolean;
  /** It reads all its items before it runs its callback or gives any. */
  readonly waits?: boolean;
  /** It is worth a form even outside a chain. */
  readonly standsAlone?: boolean;
  readonly argument?: TS.Expression | string;
}

export interface Stage extends Method {
  readonly call: MethodCall;
  readonly block?: BlockWriter;
  readonly effect?: Effect | undefined;
}

const IN_EITHER_ORDER = new Map<string, Method>([
  ["some", { keyword: "any", negation: "none", purpose: "test", standsAlone: true }],
  ["every", { keyword: "all", negation: "notAll", purpose: "test", standsAlone: true }],
  ["find", { keyword: "first", purpose: "test", standsAlone: true }],
  ["findIndex", { keyword: "firstIndex", purpose: "test", standsAlone: true }],
  ["filter", { keyword: "grep", purpose: "test", givesList: true }],
  ["map", { keyword: "map", purpose: "value", givesList: true }],
]);

/** `take(0)` would not even run the stages before it, and `drop(0)` says nothing. */
function isCount(node: TS.Expression | undefined): boolean {
  return !!node && /^[1-9]\d{0,8}$/.test(node.getText());
}

/** A stage's argument is evaluated before any callback has run. */
function isSteadyText(node: TS.Expression, knowledge: Knowledge): boolean {
  return ts.isStringLiteralLike(node) || (knowledge.isFixed(node) && knowledge.kindOf(node) === "string");
}

function sliceOf([start, end, ...others]: readonly TS.Expression[]): Method | undefined {
  if (!end) return isCount(start) ? { keyword: "drop", givesList: true, argument: start } : undefined;
  const takes = start.getText() === "0" && isCount(end) && others.length === 0;
  return takes ? { keyword: "take", givesList: true, argument: end } : undefined;
}

/** The methods that are stages only in a pipeline, and only with such arguments as give the keyword's meaning. */
function pipedMethodOf(call: MethodCall, knowledge: Knowledge): Method | undefined {
  const [name, args] = [methodOf(call), call.arguments];
  // No other code can see that an array which was made on the spot is changed in place.
  if (/^(?:sort|reverse)$/.test(name) && !knowledge.isFreshArray(receiverOf(call))) return undefined;
  switch (name) {
    case "slice":
      return sliceOf(args);
    case "reverse":
    case "toReversed":
      return args.length === 0 ? { keyword: "reverse", givesList: true, waits: true } : undefined;
    case "sort":
    case "toSorted":
      // Without a comparison the methods order items as strings.
      return args.length === 1 ? { keyword: "sort", purpose: "comparison", givesList: true, waits: true } : undefined;
    case "join":
      if (args.length === 0) return { keyword: "join", argument: '","' };
      return args.length === 1 && isSteadyText(args[0], knowledge) ? { keyword: "join", argument: args[0] } : undefined;
    case "flatMap":
      // The method keeps any other value whole, and the keyword would walk it.
      return args.length === 1 && knowledge.givesArray(args[0])
        ? { keyword: "flatMap", purpose: "value", givesList: true }
        : undefined;
    case "findLast":
      return { keyword: "last", purpose: "test", waits: true };
    case "forEach":
      return { keyword: "each", purpose: "value" };
    default:
      return undefined;
  }
}

/** The keyword that a node looks like a use of. */
export function methodAt(node: TS.Node, { knowledge, keywordFirst }: Analysis): Method | undefined {
  if (!isMethodCall(node)) return undefined;
  const method = IN_EITHER_ORDER.get(methodOf(node));
  if (method || keywordFirst) return method;
  // These names are common on strings, paths and Maps, which are not worth a line in the report.
  const piped = pipedMethodOf(node, knowledge);
  return piped && !doubtAbout(node, /^array$/, knowledge) ? piped : undefined;
}

/** Gives the stage, or the reason why there is none. */
export function stageOf(call: MethodCall, method: Method, { knowledge, effects }: Analysis): Stage | string {
  if (!method.purpose) return { ...method, call };
  // On a typed array, filter and map give another typed array.
  const obstacle = obstacleTo(call, method.givesList ? /^array$/ : /^(?:array|typed)$/, knowledge);
  if (obstacle) return obstacle;
  const [callback] = call.arguments;
  const block = blockOf(callback, method.purpose, knowledge);
  return typeof block === "string" ? block : { ...method, call, block, effect: effects.ofCalling(callback, callback) };
}

export function writeStage({ keyword, argument, block }: Stage, parts: Parts): Code {
  const given = typeof argument === "object" ? parts.take(argument) : argument;
  return [keyword, given ? ["(", given, ")"] : "", block ? [" { ", block(parts), " }"] : ""];
}
