import type { Expansion, Form, Stage, Tree } from "../../../compiler/forms.js";
import type { SugarFile } from "../../../compiler/sugar-file.js";
import { NO_KEYWORD } from "../../../keywords/built-in.js";
import type { Span } from "../../../text/code.js";
import { type TypeScript, withTypeScript } from "../../../typescript.js";

/** A word or an operator of the language. */
export interface Sign extends Span {
  /** A built-in keyword's main spelling, `in!`, `not in!`, `..`, `|>`, `await*`, or a junction such as `any of`. */
  readonly name: string;
  /** It is a keyword after a `|>`. */
  readonly isPiped?: boolean;
  /** Those of a keyword's arguments. */
  readonly parentheses?: Span;
}

/** Where a form and its parts are in the user's text. */
export interface Shape extends Span {
  readonly signs: readonly Sign[];
  /** With their delimiters. */
  readonly blocks: readonly Span[];
}

function sign({ start, end }: Span, name: string): Sign {
  return { start, end, name };
}

function signsOf({ pipe, word, keyword, parentheses }: Stage): Sign[] {
  const isBuiltIn = keyword.origin === "built-in" && keyword.name !== NO_KEYWORD.name;
  return [
    ...(pipe ? [sign(pipe, "|>")] : []),
    ...(isBuiltIn ? [{ ...sign(word, keyword.name), isPiped: !!pipe, parentheses }] : []),
  ];
}

function partsOf(form: Form): Pick<Shape, "signs" | "blocks"> {
  switch (form.kind) {
    case "chain":
      return {
        signs: form.stages.flatMap(signsOf),
        blocks: form.stages.flatMap(({ block }) => (block ? { start: block.open.start, end: block.close.end } : [])),
      };
    case "membership":
      return { signs: [sign(form.operator, form.negated ? "not in!" : "in!")], blocks: [] };
    case "junction":
      return { signs: [sign({ start: form.word.start, end: form.of.end }, `${form.name} of`)], blocks: [] };
    case "range":
      return { signs: [sign(form.dots, "..")], blocks: [] };
    case "async":
      return { signs: [sign(form.operator, "await*")], blocks: [] };
  }
}

function shapesIn(tree: Tree): Shape[] {
  return [...tree.forms.values()].map((form) => ({ ...tree.span(form.node), ...partsOf(form) }));
}

/** Keeps the forms that the user wrote, among those of an expanded text, and adds the declarators' uses. */
function inSource(shapes: readonly Shape[], { map, uses }: Expansion): Shape[] {
  const isWritten = ({ start }: Span): boolean => map.segmentAt(start).exact;
  const moved = <S extends Span>(span: S): S => ({ ...span, ...map.toSourceSpan(span) });
  const movedSign = (one: Sign): Sign => ({ ...moved(one), parentheses: one.parentheses && moved(one.parentheses) });
  const written = shapes
    .filter((shape) => isWritten(shape) && shape.signs.every(isWritten))
    .map((shape) => ({ ...moved(shape), signs: shape.signs.map(movedSign), blocks: shape.blocks.map(moved) }));
  return [...written, ...uses.map(({ start, end }) => ({ start, end, signs: [], blocks: [] }))];
}

export function shapesOf({ tree, expansion }: SugarFile, ts: TypeScript): Shape[] {
  const shapes = tree ? withTypeScript(ts, () => shapesIn(tree)) : [];
  return expansion ? inSource(shapes, expansion) : shapes;
}
