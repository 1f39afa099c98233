import type * as TS from "typescript";
import type { Problem } from "../diagnostics.js";
import { statementStartedBy, holdsStatements } from "../ast/nodes.js";
import type { BuiltInKeyword } from "../keywords/keyword.js";
import type { Tree } from "../syntax/tree.js";
import { at, type Code, type Span } from "../text/code.js";
import { Edits } from "../text/edits.js";
import { ts } from "../typescript.js";

/** Text to put on both sides of something. */
export type Around = readonly [Code, Code];

/** Why a piece of generated text is of interest. */
export type Tag =
  /** A LIST whose type the lowering wants. The piece is the call that the checker is asked about. */
  | { readonly kind: "probe" }
  /** An error that starts here is one of ours, or with no result is to be dropped. Gives `undefined` for other errors. */
  | { readonly kind: "check"; readonly translate: (code: number, message: string) => Problem | null | undefined }
  /** A second copy of the user's text, whose errors the first copy reports. */
  | { readonly kind: "copy" }
  /** The name of the runtime function behind a keyword, or the declaration of a topic. Editors can show these. */
  | { readonly kind: "keyword" | "topic" };

/** What the parts of the view share. */
export class Writer {
  readonly edits = new Edits();
  /** The name of the helpers, and the start of every other name that the view makes up. */
  readonly $: string;
  /** Forms whose parts end up inside functions, where `await` and `yield` need stand-ins. */
  readonly enclosing = new Set<TS.Node>();
  /** Chains in parentheses that were written as part of the chain whose LIST they are. */
  readonly fused = new Set<TS.Node>();

  constructor(
    readonly tree: Tree,
    /** What stands for the helpers in a type. */
    readonly types: string,
    readonly faulty: ReadonlySet<TS.Node>,
  ) {
    let name = "$sugar";
    while (tree.text.includes(name)) name += "_";
    this.$ = name;
    for (const { block } of tree.stages.values()) this.edits.pair(block.open, block.close);
  }

  span(node: TS.Node): Span {
    return this.tree.span(node);
  }

  tagged(span: Span, code: Code, tag: Tag): Code {
    return at(span, code, tag);
  }

  /** The runtime function behind a keyword. */
  functionOf(word: Span, { implementation }: BuiltInKeyword): Code {
    return [`${this.$}.`, this.tagged(word, implementation, { kind: "keyword" })];
  }

  check(span: Span, code: Code, translate: (Tag & { kind: "check" })["translate"]): Code {
    return this.tagged(span, code, { kind: "check", translate });
  }

  /** The text of an expression that holds no form, on one line so that the view's lines stay the source's. */
  copyOf(node: TS.Node): Code | undefined {
    const text = this.tree.textOf(node);
    return /[\r\n]/.test(text) ? undefined : this.tagged(this.span(node), text, { kind: "copy" });
  }

  /** As `copyOf`, for a type, which is printed anew if it spans lines. */
  copyOfType(type: TS.TypeNode): Code | undefined {
    const copy = this.copyOf(type);
    if (copy || this.tree.textOf(type).includes("`")) return copy;
    const text = ts.createPrinter({ removeComments: true }).printNode(ts.EmitHint.Unspecified, type, this.tree.file);
    return this.tagged(this.span(type), text.replace(/[\r\n]\s*/g, " "), { kind: "copy" });
  }

  replaceParentheses({ start, end }: Span, opening: Code, closing: Code): void {
    const opener = { start, end: start + 1 };
    const closer = { start: this.tree.text[end - 1] === ")" ? end - 1 : end, end };
    this.edits.pair(opener, closer);
    this.edits.replace(opener, opening);
    this.edits.replace(closer, closing);
  }

  dropParentheses(node: TS.Expression): void {
    for (let inner = node; ts.isParenthesizedExpression(inner); inner = inner.expression)
      this.replaceParentheses(this.span(inner), "", "");
  }

  /** The user's text for a message, shortened if it is long. */
  quote(node: TS.Node): string {
    const text = this.tree.textOf(node).replace(/\s+/g, " ");
    return text.length > 60 ? `${text.slice(0, 57)}…` : text;
  }

  /** Makes a faulty form `any`, and a place too, so that no use of it adds an error. */
  excuse(form: TS.Node): void {
    if (this.faulty.has(form)) this.edits.wrap(this.span(form), `${this.$}.faulty(`, ").value");
  }

  /** Keeps a form whose view starts with `(` from continuing the statement before it. */
  guardStart(node: TS.Node): void {
    const statement = statementStartedBy(node);
    if (
      !statement ||
      !holdsStatements(statement.parent) ||
      this.tree.blockOf(statement.parent.parent)?.last === statement
    )
      return;
    const { start } = this.span(statement);
    this.edits.replace({ start, end: start }, ";");
  }
}
