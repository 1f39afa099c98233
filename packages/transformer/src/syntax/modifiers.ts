// What may stand before a declaration, a member or a parameter: `@logged() static async`.
import type { Token } from "./tokens.js";
import { NONE, skipAngles } from "./type-tokens.js";

export const OF_EXPRESSION = /^async$/;
export const OF_STATEMENT = /^(?:export|default|declare|abstract|async)$/;
export const OF_MEMBER = /^(?:public|private|protected|static|override|abstract|declare|readonly|accessor|async)$/;

/** Any other modifier is a name when a line break follows it. */
const MAY_END_LINE = /^(?:export|default|static)$/;

/** The index after the decorator whose `@` is at `from`. */
function skipDecorator(tokens: readonly Token[], from: number): number {
  for (let index = from + 2; ;) {
    const text = tokens[index]?.text;
    if (text === "." || text === "?.") index += 2;
    else if (text === "(" || text === "!") index++;
    else if (text === "<" && skipAngles(tokens, index) !== NONE) index = skipAngles(tokens, index);
    else return Math.min(index, tokens.length);
  }
}

/** The index after the decorators and the modifiers of a kind that start at `from`, which is `from` if none do. */
export function skipModifiers(tokens: readonly Token[], from: number, kind: RegExp): number {
  for (let index = from; ;) {
    const [token, next] = [tokens[index], tokens[index + 1]];
    if (token?.text === "@") index = skipDecorator(tokens, index);
    else if (!next || !kind.test(token.text) || (next.kind !== "word" && next.text !== "@")) return index;
    else if (next.startsLine && !MAY_END_LINE.test(token.text)) return index;
    else if (token.text === "default" && token.previous?.text !== "export") return index;
    else index++;
  }
}
