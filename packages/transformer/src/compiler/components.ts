// A component's own compiler reads its code, and would take `x in! xs` for `x in !xs`. So sugar there is an error.
import { parseErrorsOf } from "../ast/nodes.js";
import { errors, type Problem } from "../diagnostics.js";
import type { Span } from "../text/code.js";
import { type TypeScript, withTypeScript } from "../typescript.js";
import { codeInComponent, type Piece } from "./component-code.js";
import { COMPONENT_NAME } from "./file-names.js";
import type { Form, Tree } from "./forms.js";
import { SugarFile } from "./sugar-file.js";

export { COMPONENT_NAME };

/** What makes a whole file of a piece. */
const WRAPPERS: Partial<Record<Piece["kind"], readonly [string, string]>> = {
  expression: ["(", "\n);"],
  list: ["for (const {} of ", "\n);"],
};

/** Mistakes in an `in!`. TypeScript parses these, and no working program has one. */
const MISUSES_OF_IN = [errors.bangBeforeIn, errors.operatorAfterList, errors.commaList, errors.membershipInFor];

/** Without one of these between its angles, a form would be a comparison of a comparison. */
const LOOSE_OPERATOR = /[&|^?,:=]/;

const KEYWORD_ATTRIBUTE = /\bwith\s*\{\s*["']?type["']?\s*:\s*["']keyword["']\s*,?\s*\}/;

interface Reading {
  readonly piece: Piece;
  readonly file: SugarFile;
  /** Whether TypeScript alone parses it. */
  readonly isValid: boolean;
  /** From an offset in `file` to one in the component. */
  readonly shift: number;
}

function mentions(code: string, word: string): boolean {
  return code.split(/[^\w$]+/).includes(word);
}

function parses(ts: TypeScript, text: string, fileName: string): boolean {
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
  return parseErrorsOf(file).length === 0;
}

function read(piece: Piece, loadTypeScript: () => TypeScript): Reading | undefined {
  const [before, after] = WRAPPERS[piece.kind] ?? ["", ""];
  const text = before + piece.code + after;
  const names = piece.allowsJsx ? ["piece.tsx"] : ["piece.ts", "piece.tsx"];
  if (!SugarFile.mayBeIn(text, names[0])) return undefined;
  const ts = loadTypeScript();
  const valid = names.find((name) => parses(ts, text, name));
  const file = SugarFile.read(text, valid ?? names[0], { ts, options: {}, declarators: new Map() });
  return file && { piece, file, isValid: valid !== undefined, shift: piece.start - before.length };
}

/**
 * In valid code, `count < _.size(a) && b > c` may be what it seems. A name can come from another script, a prop or a loop
 * in the markup, so any mention of it in the `rest` of the component counts as its declaration.
 */
function mayBePlain(form: Form, tree: Tree, { kind }: Piece, rest: string): boolean {
  if (form.kind !== "chain") return false;
  return form.stages.every(({ keyword, word, block }) => {
    if (keyword.name === "with") return kind === "classic";
    if (block?.style !== "angle") return false;
    const inside = tree.text.slice(block.open.end, block.close.start);
    const topics = block.topics.filter(({ name }) => mentions(inside, name));
    if (topics.length === 0 || topics.some(({ name }) => mentions(rest, name))) return true;
    // `any` is mentioned as a type.
    return LOOSE_OPERATOR.test(inside) && keyword.name !== "any" && mentions(rest, tree.textOf(word));
  });
}

function signsIn({ piece, file, isValid }: Reading, rest: string): Span[] {
  const { tree, problems, text } = file;
  const isScript = piece.kind === "module" || piece.kind === "classic";
  // In markup, what is neither TypeScript nor sound sugar may be the framework's own syntax.
  if (!tree || (!isValid && !isScript && problems.length > 0)) return [];
  const forms = [...tree.forms.values()].filter((form) => !isValid || !mayBePlain(form, tree, piece, rest));
  const mistakes = problems.filter(({ code }) =>
    isValid ? MISUSES_OF_IN.some((misuse) => misuse.code === code) : code >= errors.unclosedBlock.code,
  );
  const attribute = file.keywordSpecifiers.length > 0 ? KEYWORD_ATTRIBUTE.exec(text) : null;
  const signs = [...forms.map(({ node }) => tree.span(node)), ...mistakes];
  return signs.length > 0 || !attribute
    ? signs
    : [{ start: attribute.index, end: attribute.index + attribute[0].length }];
}

function withoutForms(text: string, readings: readonly Reading[]): string {
  const characters = text.split("");
  for (const { file, shift } of readings)
    for (const { start, end } of file.tree?.outermostForms().map((node) => file.tree!.span(node)) ?? [])
      characters.fill(" ", Math.max(0, start + shift), end + shift);
  return characters.join("");
}

/**
 * An error at the first sugar in each script and each expression of a .vue, .svelte or .astro file. It needs no project,
 * and asks for TypeScript only if the file has a sign of sugar.
 */
export function sugarInComponent(text: string, fileName: string, loadTypeScript: () => TypeScript): Problem[] {
  const extension = COMPONENT_NAME.exec(fileName)?.[0];
  if (!extension) return [];
  const readings = codeInComponent(text, fileName).flatMap((piece) => read(piece, loadTypeScript) ?? []);
  if (readings.length === 0) return [];
  return withTypeScript(loadTypeScript(), () => {
    const rest = withoutForms(text, readings);
    return readings.flatMap((reading) => {
      const [first] = signsIn(reading, rest).sort((a, b) => a.start - b.start);
      const { shift } = reading;
      return first ? errors.sugarInComponent({ start: first.start + shift, end: first.end + shift }, extension) : [];
    });
  });
}
