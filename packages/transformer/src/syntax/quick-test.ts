import { BUILT_IN, JUNCTION_WORDS, WITH } from "../keywords/built-in.js";
import { keywordsLike } from "../keywords/suggestions.js";
import { skim } from "./skim.js";
import { INFIX_WORDS, NON_OPERAND_WORDS, WORDS_BEFORE_OPERAND } from "./tokens.js";

const spellings = [...BUILT_IN.keys()].filter((name) => BUILT_IN.get(name)!.role !== "none");
const takesArguments = spellings.filter((name) => BUILT_IN.get(name)!.argument && name !== WITH.name);

/** One of these words, unless it names a member or a declared function. */
function word(names: Iterable<string>): string {
  return String.raw`(?<![\w$]|[^.]\.|\bfunction )(?:${[...names].join("|")})`;
}

/** `sign` with `before` before it. An engine finds a rare character much sooner than any of many words. */
function after(before: string, sign: string): string {
  return `${sign}(?<=${before}${sign})`;
}

const KEYWORD = String.raw`${word(spellings)}[^\S\n]*`;
const PARAMETER = String.raw`\s*(?:\.\.\.)?\w+\??:`;
const NO_PARAMETER = `(?!${PARAMETER})`;
/** `(x: T): any {`, `function f(): any {` and `(x: T): () => any {`, where the colon cannot be that of a conditional. */
const RETURN_TYPE = String.raw`(?:\(${PARAMETER}[^()]*|(?:\bfunction |[{};]\s*)\w+\()\): (?:(?:\w+ is )?\([^()]*\) => )?any \{`;

/** What must appear in a file for it to hold a form. A comment where the next token would be counts as a match. */
const SIGN_OF_FORM = new RegExp(
  [
    after(String.raw`\bin\s*(?:\(\s*)?`, "(?:!|/[*/])"),
    String.raw`\|>`,
    after(KEYWORD, String.raw`(?:\{|/\*)`) + `(?<!${RETURN_TYPE})`,
    after(String.raw`${KEYWORD}\(${NO_PARAMETER}[^()\n]*\)[^\S\n]*`, String.raw`\{`),
    after(KEYWORD, "<") + String.raw`\s*(?:[>(/]|async\b|[^\s<=>/]+\s*(?:=>|/))`,
    after(String.raw`${word([...takesArguments, WITH.name])}\s*`, String.raw`\(`) + NO_PARAMETER,
    after(String.raw`${word([WITH.name])}\s*`, String.raw`(?:\{|/[*/])`),
    after(String.raw`\b(?:${[...JUNCTION_WORDS].join("|")})[^\S\n]+`, String.raw`of\b`),
    after(String.raw`[^.]`, String.raw`\.\.(?!\.)`),
  ].join("|"),
);

/** Any other angle block needs a topic. */
const ANGLE = new RegExp(`${after(KEYWORD, "<")}(?![<=])`);
const TOPIC = /(?<![\w$])(?:_|\$[ab])(?![\w$])/;

const IMPORT = /\bimport\s([^;"']*?)\bfrom\s*["']/g;
const BRACE_AFTER_WORD =
  /\{(?<=(^|[=(,;{?]|\breturn|\bawait|=>)[^\S\n]*([\w$\u00aa-\ufefe]+)[^\S\n]*(\([^\n]{0,200}\)[^\S\n]*)?\{)/gm;

/** `sum xs` and `take(2) xs`. */
const MISSING_BLOCK = new RegExp(
  String.raw`(?:^|[-=(),[:;{}+*/&|?!<>\n]|\breturn)[^\S\n]*(?:${[...BUILT_IN.keys()].filter((name) => BUILT_IN.get(name)!.lists === 1).join("|")})(?:[^\S\n]*\([^()\n]*\))?[^\S\n]+(?!(?:${INFIX_WORDS.join("|")}|in|instanceof)\b)[\w$"']`,
);

/** A word with a block on one line, and an operand after that. */
const WORD_BLOCK_LIST = /\{(?=[^{}\n]*\}[^\S\n]*[\w$[("'`])(?<=(?<![\w$.])([a-z_]+)[^\S\n]*\{)/gi;

/** The words that plain files most often have before a brace, which are not worth comparing with each keyword. */
const BEFORE_BRACES = new Set(["type", "import", "let", "static", ...NON_OPERAND_WORDS, ...WORDS_BEFORE_OPERAND]);

function isNearlyKeyword(word: string): boolean {
  return !BEFORE_BRACES.has(word) && keywordsLike(word).length > 0;
}

/** Whether a block follows a word that is nearly a keyword, or a name whose import lacks the attribute. */
function givesBlockToOtherWord(text: string): boolean {
  const imported = new Set<string>();
  for (const [, clause] of text.matchAll(IMPORT)) for (const name of clause.split(/[\s,{}]+/)) imported.add(name);
  for (const [, before, name, args] of text.matchAll(BRACE_AFTER_WORD)) {
    if (imported.has(name) && name !== "type") return true;
    // A keyword itself has been judged already, and was a type.
    if (!args && spellings.includes(name)) continue;
    // With arguments, it is most often a method.
    if ((!args || !/^\s*$|[{;]/.test(before)) && isNearlyKeyword(name)) return true;
  }
  for (const [, name] of text.matchAll(WORD_BLOCK_LIST)) if (isNearlyKeyword(name)) return true;
  return false;
}

/** A cheap test that rules most plain files out. It never rules out a file with a form. */
export function mayHaveSugar(text: string, fileName: string): boolean {
  if (text.includes("@keyword")) return true;
  const code = skim(text, fileName.endsWith("x"));
  const hasForm = SIGN_OF_FORM.test(code) || (ANGLE.test(code) && TOPIC.test(code));
  return hasForm || givesBlockToOtherWord(code) || MISSING_BLOCK.test(code);
}

/** Where the first sign of a form is. */
export function firstSign(text: string): number {
  const signs = [text.search(SIGN_OF_FORM), text.search(ANGLE)].filter((offset) => offset >= 0);
  return signs.length > 0 ? Math.min(...signs) : 0;
}
