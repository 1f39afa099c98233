// The TextMate grammars, which VS Code injects into its own for TypeScript. A grammar sees one line and no
// declarations, so each rule matches only what plain TypeScript cannot be, and leaves any doubtful text alone.
import type { BuiltInKeyword } from "../../packages/transformer/dist/keywords/keyword.js";

type Rule = Readonly<Record<string, unknown>>;

export interface Grammar {
  readonly scopeName: string;
  readonly injectTo: readonly string[];
  readonly injectionSelector: string;
  readonly patterns: readonly Rule[];
}

const { raw } = String;

const KEYWORD = { name: "keyword.control.sugarloop" };
const OPERATOR = { name: "keyword.operator.expression.sugarloop" };
/** Without the first scope, VS Code paints the `>` red, as a bracket that closes nothing. */
const PIPE = { name: `keyword.operator.relational ${OPERATOR.name}` };
const BLOCK = "meta.block.sugarloop";

const WORD = "[_$[:alpha:]][_$[:alnum:]]*";
/** Where a word starts that is no member's name. Two dots are a range, and three a spread. */
const START = raw`(?<![_$#@[:alnum:]])(?:(?<=\.\.)|(?<!\.))`;
const END = "(?![_$[:alnum:]])";
const TOPIC = raw`${START}(?:_|\$[ab])${END}`;
const PARENTHESES = raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;

const oneOf = (words: readonly string[]): string => `(?:${words.join("|")})`;
const notAfter = (words: string): string => raw`(?<!\b${oneOf(words.split(" "))}\s+)`;

/** Looking back is slow, so it waits until the text ahead is known to fit. */
const wordWhere = (word: string, behind: string, ahead: string): string =>
  `${START}(?=${word}${END}${ahead})${behind}(${word})${END}`;

/**
 * Selects the places where the innermost of these scopes is `inner` and none of `others`. A selector cannot say
 * "innermost", so there is one for each depth.
 */
function innermost(outer: string, inner: string, others: readonly string[], depths: readonly number[]): string {
  const at = (depth: number): string => {
    const path = `${outer} ${`${inner} `.repeat(depth)}`;
    return `L:${path}${others.map((other) => `-(${path}${other})`).join(" ")}`;
  };
  return depths.map(at).join(", ");
}

/** The code under a scope. A template's `${…}` and JSX's `{…}` are code again. */
function codeIn(scope: string): string {
  const others = ["comment", "string", "meta.tag", "meta.type", "meta.return.type", "meta.interface"];
  return innermost(scope, "meta.embedded", others, [0, 1, 2, 3, 4, 5, 6]);
}

/** Statements, unless the text opens with a brace: `map { { id: _ } } xs` makes objects. */
function contentsOfBlock(source: string): Rule[] {
  const object = { begin: raw`\G\s*(?=\{)`, end: raw`(?<=\})`, patterns: [{ include: `${source}#object-literal` }] };
  return [object, { include: `${source}#statements` }];
}

/** A keyword, and then any arguments and block. */
function stage(source: string, begin: string, ...captures: Rule[]): Rule {
  const block = {
    name: BLOCK,
    begin: raw`\{`,
    end: raw`\}`,
    captures: { 0: { name: "punctuation.definition.block.sugarloop" } },
    patterns: contentsOfBlock(source),
  };
  return {
    begin,
    beginCaptures: Object.fromEntries(captures.map((capture, index) => [index + 1, capture])),
    end: raw`(?<=\})|(?!\s*[({])`,
    patterns: [block, { include: `${source}#paren-expression` }],
  };
}

/** `grep { _.ok }`, but not `class grep {`, nor the end of a return type that spans lines. */
function braceForm(words: string): string {
  const declared = notAfter("class interface enum namespace module");
  const inherited = raw`(?<!\b(?:extends|implements)\s[^{(=]*)`;
  const type = raw`(?<![^|]\|\s*|[^&]&\s*|^[|&]\s*)(?!(?<=^\s*[:?]\s*|\bis\s+)(?:any|true|false)\b)`;
  return wordWhere(words, declared + inherited + type, raw`\s*\{`);
}

/** `fold (0) { $a + $b }`, where no method could be declared. */
function formWithArguments(words: string): string {
  const inExpression = raw`(?<=(?:[=(\[:?!&|+-]|=>|\b(?:return|await|yield))\s*)`;
  return wordWhere(words, inExpression, raw`\s*${PARENTHESES}\s*(?:\{|<\s)`);
}

/** `any < _ > 3 > xs`. With a looser operator between the angles, it could be two comparisons. */
function angleForm(words: string): string {
  const tight = raw`(?:[^&|^?:,;=!(){}]|!(?!=)|\?\.|${PARENTHESES})*?`;
  const arrow = raw`(?:${WORD}|${PARENTHESES})\s*=>.*`;
  const contents = raw`(?:(?:${tight}${TOPIC}${tight}|\s*${arrow})\s)?`;
  return wordWhere(words, "", raw`\s*<\s${contents}>\s+[^\s(=]`);
}

/** `any of xs`, but not `for (const one of xs)`. */
function junction(words: string): string {
  const inLoop = raw`${notAfter("const let var using")}(?<!\bfor\s*(?:await\s*)?\(\s*)`;
  return raw`${wordWhere(words, inLoop, raw`\s+of${END}`)}\s+(of)`;
}

/** `1..n`, whose first dot TypeScript gives to the number, as it must in `1..toString()`. */
function rangeFromNumber(): string {
  const members = [Number, Object].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype));
  return raw`${START}(\d[\d_]*)(\.\.)(?!\.|\s*${oneOf([...new Set(members)])}${END})`;
}

function forms(source: string, keywords: ReadonlyMap<string, BuiltInKeyword>, junctions: readonly string[]): Rule[] {
  const spellings = (test: (keyword: BuiltInKeyword) => boolean): string =>
    oneOf([...keywords].filter(([, one]) => one.role !== "none" && test(one)).map(([spelling]) => spelling));
  const simple = spellings(({ argument }) => !argument);
  return [
    stage(source, raw`(\|>)\s*(${WORD})?`, PIPE, KEYWORD),
    stage(source, braceForm(simple), KEYWORD),
    stage(source, formWithArguments(spellings(({ argument }) => !!argument)), KEYWORD),
    { match: angleForm(simple), captures: { 1: KEYWORD } },
    { match: junction(oneOf(junctions)), captures: { 1: KEYWORD, 2: KEYWORD } },
    // A class may have the field `in!: T`.
    { match: raw`${START}(?:(?:not\s+)?in!(?!\s*[:=;])|not(?=\s+in\s*\(?!))`, ...OPERATOR },
    { match: rangeFromNumber(), captures: { 1: { name: "constant.numeric.decimal.sugarloop" }, 2: OPERATOR } },
    { match: raw`(?<!\.)\.\.(?!\.)`, ...OPERATOR },
  ];
}

/**
 * The block of a user's keyword, whose name is not known here. TypeScript's grammar opens an object literal there,
 * straight after an operand, where none can be. This takes over its contents.
 */
function otherBlocks(source: string): Omit<Grammar, "scopeName" | "injectTo"> {
  const operators = "return throw yield await typeof void delete new in of instanceof case default else do extends";
  const others = "as satisfies const let var using import export type with assert";
  const afterOperand = raw`(?<=[_$)[:alnum:]]\s*\{)(?<!\b${oneOf(`${operators} ${others}`.split(" "))}\s*\{)`;
  const braces = ["meta.block", "meta.class", "meta.embedded", "meta.type", "meta.object.type", "string", "comment"];
  // A rule that opens and closes at one place makes the engine give up on its line, so `{}` is left alone.
  const begin = raw`\G(?!\})${afterOperand}`;
  return {
    injectionSelector: innermost(source, "meta.objectliteral", braces, [1, 2, 3, 4, 5, 6, 7, 8]),
    patterns: [{ name: BLOCK, begin, end: raw`(?=\})`, patterns: contentsOfBlock(source) }],
  };
}

export function grammars(keywords: ReadonlyMap<string, BuiltInKeyword>, junctions: readonly string[]): Grammar[] {
  const topics = [{ match: raw`${TOPIC}(?!\s*=>)`, name: "variable.language.topic.sugarloop" }];
  return ["ts", "tsx"].flatMap((dialect) => {
    const source = `source.${dialect}`;
    const parts = {
      forms: { injectionSelector: codeIn(source), patterns: forms(source, keywords, junctions) },
      blocks: otherBlocks(source),
      topics: { injectionSelector: codeIn(BLOCK), patterns: topics },
    };
    return Object.entries(parts).map(([name, part]) => ({
      scopeName: `sugarloop.${name}.${dialect}`,
      injectTo: [source],
      ...part,
    }));
  });
}
