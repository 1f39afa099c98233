// Writes a file as TypeScript that any ESTree parser accepts, with a numbered call in the place of each form:
//
//   fold (0) { $a + $b } xs    $form0([0], !async function*(){; return($a + $b) }, xs)
//   await* xs |> take(2)       $form0($form1(xs), [2], 0,)
//   x not in! 1..n             x in $form0($form1(1, n))
//
// Unlike the view, it has one node for each that the user wrote, and in the same order.
import type * as TS from "typescript";
import type { Block, Chain, Form, Membership, Stage, Tree } from "../../compiler/forms.js";
import type { Span } from "../../text/code.js";
import { Edits } from "../../text/edits.js";
import { render, type Rendered } from "../../text/render.js";
import { ts } from "../../typescript.js";

/** Parentheses that are to be a node of the tree. */
export interface Parentheses {
  readonly kind: "parentheses";
  readonly node: TS.ParenthesizedExpression;
}

export interface StandIn extends Rendered {
  /** What each call stands for, by the name that it calls. */
  readonly markers: ReadonlyMap<string, Form | Parentheses>;
}

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The offset of the first token at or after `offset`. */
export function tokenAfter(text: string, offset: number): number {
  TRIVIA.lastIndex = offset;
  TRIVIA.test(text);
  return TRIVIA.lastIndex;
}

function characterAt(start: number): Span {
  return { start, end: start + 1 };
}

function writeBlock(edits: Edits, tree: Tree, block: Block): void {
  const { open, close, arrow, value, isFunctionBody } = block;
  const whole = { start: open.start, end: close.end };
  // In an async generator `await` and `yield` always parse, and after a `;` no string is a directive. Without the
  // `!`, TypeScript first tries an async arrow, and so parses the block twice for each level of nesting.
  const [head, opening] = ["!async function*", isFunctionBody ? "" : "{;"];
  if (arrow) {
    let start = tokenAfter(tree.text, open.end);
    if (block.isAsync) {
      edits.replace({ start, end: start + "async".length }, "");
      start = tokenAfter(tree.text, start + "async".length);
    }
    const isBare = tree.text[start] !== "(";
    edits.replace(open, [head, isBare ? "(" : ""], whole);
    edits.replace(arrow, [isBare ? ")" : "", opening]);
  } else edits.replace(open, [head, "()", opening], whole);
  if (isFunctionBody) {
    const after = tokenAfter(tree.text, block.node.body.end);
    if (tree.text[after] === ";") edits.replace(characterAt(after), "");
  } else if (value) edits.wrap(tree.span(value), " return(", ")");
  edits.replace(close, isFunctionBody ? "," : "},", whole);
}

/** A chain's stages in the order of the text. */
export function writtenStages({ stages, isPipeline }: Chain): readonly Stage[] {
  return isPipeline ? stages.toReversed() : stages;
}

function writeChain(edits: Edits, tree: Tree, chain: Chain, marker: string): void {
  const { node } = chain;
  const span = tree.span(node);
  // A `with` statement ends at its closer.
  const { parent } = node;
  const isOpenStatement =
    ts.isExpressionStatement(parent) && parent.end === span.end && tree.blockOf(parent.parent.parent)?.value !== node;
  edits.wrap(span, ` ${marker}(`, isOpenStatement ? ");" : ")");
  for (const [index, { pipe, word, parentheses, block }] of writtenStages(chain).entries()) {
    const closing = block ? "]," : "],0,";
    if (pipe) edits.replace(pipe, index === 0 ? "," : "");
    edits.replace(word, parentheses ? "" : `[${closing}`);
    if (parentheses) {
      edits.replace(characterAt(parentheses.start), "[");
      edits.replace(characterAt(parentheses.end - 1), closing);
    }
    if (block) writeBlock(edits, tree, block);
  }
}

function writeMembership(edits: Edits, tree: Tree, membership: Membership, marker: string): void {
  const { node, operator, negated, closer, list } = membership;
  if (negated) edits.replace({ start: operator.start, end: operator.start + "not".length }, " ");
  edits.replace(characterAt(operator.end - 1), "");
  // The parentheses of `x in (!xs)` serve as those of the call.
  if (closer) edits.replace(characterAt(tokenAfter(tree.text, node.operatorToken.end)), ` ${marker}(`);
  else edits.wrap(tree.span(list!), ` ${marker}(`, ")");
}

/** There a `new` would take the arguments of a call for its own. */
function followsNew(node: TS.Node): boolean {
  const { parent } = ts.findAncestor(node, (outer) => outer.parent?.pos !== node.pos)!;
  return !!parent && ts.isNewExpression(parent) && parent.expression.pos === node.pos;
}

/** The tree must have no errors. `asserts` are the `with` of imports, to be written as `assert`. */
export function writeStandIn(
  tree: Tree,
  parentheses: readonly TS.ParenthesizedExpression[] = [],
  asserts: readonly Span[] = [],
): StandIn {
  let prefix = "$form";
  while (tree.text.includes(prefix)) prefix += "_";
  const edits = new Edits();
  for (const word of asserts) edits.replace(word, "assert");
  const markers = new Map<string, Form | Parentheses>();
  const marked = [...tree.forms.values(), ...parentheses.map((node): Parentheses => ({ kind: "parentheses", node }))];
  // Of two wrappings of one span, the outer must be written first.
  for (const one of marked.sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end)) {
    const marker = `${prefix}${markers.size}`;
    markers.set(marker, one);
    if (one.kind === "chain") writeChain(edits, tree, one, marker);
    else if (one.kind === "membership") writeMembership(edits, tree, one, marker);
    else if (followsNew(one.node)) edits.wrap(tree.span(one.node), `(${marker}(`, "))");
    else edits.wrap(tree.span(one.node), ` ${marker}(`, ")");
    if (one.kind === "junction") for (const word of [one.word, one.of]) edits.replace(word, "");
    if (one.kind === "range") edits.replace(one.dots, ",");
    if (one.kind === "async") {
      const { start, end } = one.operator;
      for (const token of [{ start, end: start + "await".length }, characterAt(end - 1)]) edits.replace(token, "");
    }
  }
  return { ...render(edits.apply(tree.text.length), tree.text), markers };
}
