import { BUILT_IN, JUNCTION_WORDS, WITH } from "../keywords/built-in.js";

const spellings = [...BUILT_IN.keys()];
const takesArguments = spellings.filter((name) => BUILT_IN.get(name)!.argument && name !== WITH.name);

/** What must appear in a file for it to hold a form. A comment where the next token would be counts as a match. */
const SIGN_OF_FORM = new RegExp(
  [
    String.raw`\bin\s*(?:!|/[*/])`,
    String.raw`(?<![.\w$])(?:${spellings.join("|")})[^\S\n]*(?:[{<]|/\*|\([^()\n]*\)[^\S\n]*\{)`,
    String.raw`\b(?<![^.]\.)(?:${takesArguments.join("|")})\s*\(`,
    String.raw`\.\.(?:${spellings.join("|")})\b`,
    String.raw`\b(?<![^.]\.)with\s*(?:[({]|/[*/])`,
    String.raw`\b(?:${[...JUNCTION_WORDS].join("|")})[^\S\n]+of\b`,
    String.raw`[\w)\]]\.\.[\w(]`,
    "@keyword",
  ].join("|"),
);

const IMPORT = /\bimport\s([^;"']*?)\bfrom\s*["']/g;
const WORD_BEFORE_BRACE =
  /(?:^|[=(,;{?]|\breturn|\bawait|=>)[^\S\n]*([\p{ID_Continue}$]+)[^\S\n]*(?:\([^\n]{0,200}?\)[^\S\n]*)?\{/gmu;

/** Whether an imported name has a block after it, as a keyword has whose import lacks the attribute. */
function givesBlockToImport(text: string): boolean {
  const imported = new Set<string>();
  for (const [, clause] of text.matchAll(IMPORT)) for (const name of clause.split(/[\s,{}]+/)) imported.add(name);
  if (imported.size === 0) return false;
  for (const [, name] of text.matchAll(WORD_BEFORE_BRACE)) if (imported.has(name) && name !== "type") return true;
  return false;
}

/** A cheap test that rules most plain files out. It never rules out a file with a form. */
export function mayHaveSugar(text: string): boolean {
  return SIGN_OF_FORM.test(text) || givesBlockToImport(text);
}

/** Where the first sign of a form is. */
export function firstSign(text: string): number {
  return Math.max(0, text.search(SIGN_OF_FORM));
}

/** `.js`, `.d.ts` and anything under `node_modules` are never rewritten. */
export function isRewritable(fileName: string): boolean {
  const isDeclaration = /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(fileName);
  return /\.(?:[cm]?ts|tsx)$/.test(fileName) && !isDeclaration && !/(?:^|[\\/])node_modules[\\/]/.test(fileName);
}
