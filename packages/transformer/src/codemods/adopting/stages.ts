// The stage that one call of an array method can be.
//
//   .filter((x) => x.ok)    grep { _.ok }        .slice(0, 3)    take(3)
import type * as TS from "typescript";
import type { Code } from "../../text/code.js";
import { isConstant, isCount, type Step } from "../methods/agreement.js";
import { type Pairing, pairingsOfMethod } from "../methods/table.js";
import { type BlockWriter, blockOf } from "./callbacks.js";
import { doubtAbout, isMethodCall, type MethodCall, methodOf, obstacleTo, receiverOf } from "./calls.js";
import { failureIn } from "../methods/failures.js";
import type { Knowledge } from "../methods/knowledge.js";
import type { Analysis, Parts } from "./site.js";

export interface Method extends Pairing {
  /** The keyword's argument. */
  readonly given?: TS.Expression | string;
}

export interface Stage extends Method, Pick<Step, "effect" | "failure"> {
  readonly call: MethodCall;
  readonly block?: BlockWriter;
}

/** The row as a call's stage, if the call has such arguments as give the keyword's meaning. */
function fitted(pairing: Pairing, call: MethodCall, knowledge: Knowledge): Method | undefined {
  const { copying, argument, leading, flattens, purpose } = pairing;
  // No other code can see that an array which was made on the spot is changed in place.
  if (copying && methodOf(call) !== copying && !knowledge.isFreshArray(receiverOf(call))) return undefined;
  if (leading && call.arguments.at(0)?.getText() !== leading) return undefined;
  const [given, ...others] = call.arguments.slice(leading ? 1 : 0) as (TS.Expression | undefined)[];
  if (argument === "separator" && !given) return { ...pairing, given: '","' };
  if (argument) {
    if (!given || others.length > 0) return undefined;
    // A stage's argument is evaluated before any callback has run.
    const isText = isConstant(given, knowledge) && knowledge.kindOf(given) === "string";
    return (argument === "count" ? isCount(given, knowledge) : isText) ? { ...pairing, given } : undefined;
  }
  // Without a comparison the methods order items as strings.
  if (copying && call.arguments.length !== (purpose ? 1 : 0)) return undefined;
  return !flattens || (given && others.length === 0 && knowledge.givesArray(given)) ? pairing : undefined;
}

/** The keyword that a node looks like a use of. */
export function methodAt(node: TS.Node, { knowledge, keywordFirst }: Analysis): Method | undefined {
  if (!isMethodCall(node)) return undefined;
  const pairings = pairingsOfMethod(methodOf(node));
  if (pairings.at(0)?.adopted !== "in a pipeline") return pairings.at(0);
  // These names are common on strings, paths and Maps, which are not worth a line in the report.
  if (keywordFirst || doubtAbout(node, /^array$/, knowledge)) return undefined;
  return pairings.map((pairing) => fitted(pairing, node, knowledge)).find(Boolean);
}

/** Gives the stage, or the reason why there is none. */
export function stageOf(call: MethodCall, method: Method, { knowledge, effects }: Analysis): Stage | string {
  if (!method.purpose) return { ...method, call };
  // On a typed array, filter and map give another typed array.
  const obstacle = obstacleTo(call, method.givesList ? /^array$/ : /^(?:array|typed)$/, knowledge);
  if (obstacle) return obstacle;
  const [callback] = call.arguments;
  const block = blockOf(callback, method.purpose, knowledge);
  if (typeof block === "string") return block;
  return {
    ...method,
    call,
    block,
    effect: effects.ofCalling(callback, callback),
    failure: failureIn(callback, knowledge),
  };
}

export function writeStage({ keyword, given, block, call }: Stage, parts: Parts): Code {
  // The line breaks inside the call's parentheses stay inside the braces.
  const breakIn = (start: number, end: number): string =>
    /\r?\n[ \t]*$/.exec(call.getSourceFile().text.slice(start, end))?.[0] ?? " ";
  const [callback] = call.arguments;
  const argument = typeof given === "object" ? parts.take(given) : given;
  return [
    keyword,
    argument ? ["(", argument, ")"] : "",
    block
      ? [" {", breakIn(callback.pos, callback.getStart()), block(parts), breakIn(callback.end, call.end - 1), "}"]
      : "",
  ];
}
