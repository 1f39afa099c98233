// Takes comments and the insides of literals out of a text, at a fraction of the cost of its tokens. Where only a parser
// could tell what comes next, it stops and leaves the rest as it is, so it never takes out code.
import { endOf } from "../text/patterns.js";
import { WORDS_BEFORE_OPERAND } from "./tokens.js";

const OPENER = /["'`/]/g;
const OPENER_OR_BRACE = /["'`/{}]/g;
const SHEBANG = /\ufeff?#!.*/y;
const STRING = /"[^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\(?:\r\n|[^])[^'\\\r\n]*)*'/y;
const TEMPLATE_PART = /.[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)/y;
const LINE_COMMENT = /\/\/.*/y;
const REGULAR_EXPRESSION = /(?<=[(,=:[&|?{;][ \t]*)\/(?:\\.|\[(?:\\.|(?![\]\\]).)*\]|(?![/[\\]).)+\//y;
/** A slash that divides, or that no other slash follows on its line. */
const DIVISION = new RegExp(
  String.raw`(?<=[\w$\]][ \t]*)(?<!\b(?:${[...WORDS_BEFORE_OPERAND].join("|")}|extends)[ \t]*)/|/(?!.*/)`,
  "y",
);
const SIGN_OF_JSX = /(?<![\w$])<|\b(?:return|yield|await|default|case|else|do|void|typeof|throw|in|of)</;

/** The end of the comment, regular expression or operator at `start`, or 0, and what stands for it. */
function readSlash(text: string, start: number): [end: number, standIn: string] {
  if (text[start + 1] === "/") return [endOf(LINE_COMMENT, text, start), "//"];
  if (text[start + 1] !== "*") return [endOf(REGULAR_EXPRESSION, text, start) || endOf(DIVISION, text, start), "/"];
  const closer = text.indexOf("*/", start + 2);
  return [closer < 0 ? 0 : closer + 2, "/**/"];
}

export function skim(text: string, allowsJsx: boolean): string {
  // JSX text may hold any quote or slash.
  const mayHaveJsx = allowsJsx && /<\s*\/|\/\s*>/.test(text);
  /** For each open brace in a template, whether it is a `${`. */
  const braces: boolean[] = [];
  let code = "";
  let done = endOf(SHEBANG, text, 0);
  for (;;) {
    const start = endOf(braces.length > 0 ? OPENER_OR_BRACE : OPENER, text, done) - 1;
    const before = text.slice(done, start);
    if (start < 0 || (mayHaveJsx && SIGN_OF_JSX.test(before))) break;
    const opener = text[start];
    let [end, standIn] = [start + 1, opener];
    if (opener === "/") [end, standIn] = readSlash(text, start);
    else if (opener === "{") braces.push(false);
    else if (opener === '"' || opener === "'") [end, standIn] = [endOf(STRING, text, start), '""'];
    else if (opener === "`" || braces.pop()) {
      end = endOf(TEMPLATE_PART, text, start);
      standIn = text[end - 1] === "{" ? "`${" : "``";
      if (text[end - 1] === "{") braces.push(true);
    }
    if (end === 0) break;
    code += before + standIn;
    done = end;
  }
  return code + text.slice(done);
}
