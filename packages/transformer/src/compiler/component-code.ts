// Finds the code in a .vue, .svelte or .astro file. What cannot be told to be code is left out.
import { endOf } from "../text/patterns.js";

/** A script, or code in the markup. */
export interface Piece {
  /** A `classic` script runs in sloppy mode, and a `list` is what a loop in the markup walks. */
  readonly kind: "module" | "classic" | "statements" | "expression" | "list";
  readonly start: number;
  /** As long as it is in the file. Markup inside it is blanked. */
  readonly code: string;
  readonly allowsJsx?: boolean;
}

interface Tag {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, { readonly start: number; readonly value: string }>;
  readonly isEmpty: boolean;
}

const TEXT = /[^<{]+/y;
const COMMENT = /<!--[^]*?(?:-->|$)/y;
const TAG_START = /<(?:[A-Za-z][^\s/>]*|(?=>))/y;
const END_TAG = /<\/[^>]*>/y;
const TAG_SPACE = /(?:\s|\/(?!>))*/y;
const ATTRIBUTE_NAME = /[^\s/>][^\s/>=]*/y;
const EQUALS = /\s*=\s*/y;
const BARE_VALUE = /[^\s>]*/y;
const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const FRONTMATTER = /(?:\s|<!--[^]*?-->)*?---/y;

const SPACE = /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const TOKEN = /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|[\w$]+|=>|[^]/y;
const REGULAR_EXPRESSION = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\//y;
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*/y;
const BEFORE_OPERAND = /^(?:[(,=:[&|?{;!]|=>|return|if|)$/;

/** `{#if …}`, `{@html …}`, `{...props}` and the like, up to where the expression starts. */
const BLOCK_HEAD = /^\s*(?:#(?:if|each|key|await)\b|:else\s+if\b|@\w+|(?:const|let)\b|\.\.\.)?/;
const VUE_LOOP_HEAD = /^[^]*?\s(?:in|of)\s/;

/** Far beyond any real component, and well within the stack. */
const MOST_NESTING = 200;

class ComponentReader {
  readonly pieces: Piece[] = [];
  private offset = 0;
  private nesting = 0;
  /** The open elements. Braces are only text in a literal one. */
  private readonly open: { name: string; isLiteral: boolean }[] = [];

  constructor(
    private readonly text: string,
    private readonly dialect: string,
  ) {
    if (dialect === "astro" && this.take(FRONTMATTER)) this.readFrontmatter();
    while (!this.isDone) this.readNode();
  }

  private get isDone(): boolean {
    return this.offset >= this.text.length;
  }

  private get isLiteral(): boolean {
    return this.open.at(-1)?.isLiteral ?? false;
  }

  private take(pattern: RegExp): string {
    const start = this.offset;
    this.offset = endOf(pattern, this.text, start) || start;
    return this.text.slice(start, this.offset);
  }

  /** Moves past `closer`, and gives what stood before it. */
  private takeUpTo(closer: string): string {
    const found = this.text.indexOf(closer, this.offset);
    const [start, end] = [this.offset, found < 0 ? this.text.length : found];
    this.offset = end + closer.length;
    return this.text.slice(start, end);
  }

  private readFrontmatter(): void {
    const start = this.offset;
    let code = this.readCode("---");
    if (code === undefined) {
      this.offset = start;
      code = this.takeUpTo("\n---");
    }
    this.pieces.push({ kind: "module", start, code });
  }

  private readNode(): void {
    if (this.take(TEXT) || this.take(COMMENT)) return;
    const endTag = this.take(END_TAG);
    if (endTag) {
      const index = this.open.findLastIndex(({ name }) => name === endTag.slice(2, -1).trim());
      if (index >= 0) this.open.length = index;
    } else if (endOf(TAG_START, this.text, this.offset)) this.enter(this.readTag());
    else if (this.text[this.offset++] !== "{" || this.isLiteral) return;
    else if (this.dialect !== "vue") this.readBraces();
    else if (this.open.length > 0 && this.take(/\{/y))
      this.pieces.push({ kind: "expression", start: this.offset, code: this.takeUpTo("}}") });
  }

  private readTag(): Tag {
    const name = this.take(TAG_START).slice(1);
    const hasBraces = this.dialect !== "vue" && !this.isLiteral;
    // Svelte reads braces inside quotes too, but not in `<script generics="T extends { id: number }">`.
    const interpolates = hasBraces && this.dialect === "svelte" && name !== "script";
    const attributes = new Map<string, { start: number; value: string }>();
    for (this.take(TAG_SPACE); !this.isDone; this.take(TAG_SPACE)) {
      const end = this.take(/\/?>/y);
      if (end) return { name, attributes, isEmpty: end === "/>" || VOID_ELEMENT.test(name) };
      if (hasBraces && this.take(/\{/y)) this.readBraces();
      else attributes.set(this.take(ATTRIBUTE_NAME), this.readValue(hasBraces, interpolates));
    }
    return { name, attributes, isEmpty: true };
  }

  private readValue(hasBraces: boolean, interpolates: boolean): { start: number; value: string } {
    if (!this.take(EQUALS)) return { start: this.offset, value: "" };
    const quote = this.take(this.dialect === "astro" ? /["'`]/y : /["']/y);
    const start = this.offset;
    if (quote && !interpolates) return { start, value: this.takeUpTo(quote) };
    if (quote) {
      for (let next; (next = this.text[this.offset++]) && next !== quote;) if (next === "{") this.readBraces();
      return { start, value: this.text.slice(start, this.offset - 1) };
    }
    if (hasBraces && this.take(/\{/y)) this.readBraces();
    else this.take(BARE_VALUE);
    return { start, value: this.text.slice(start, this.offset) };
  }

  private enter(tag: Tag): void {
    const { name, attributes, isEmpty } = tag;
    const isVue = this.dialect === "vue";
    const isBlock = isVue && this.open.length === 0;
    const isLiteral = this.isLiteral || (isVue ? attributes.has("v-pre") : attributes.has("is:raw") || name === "math");
    if (isVue && !isBlock && !isLiteral) this.readDirectives(tag);
    if (isEmpty) return;
    const isForeign = name === "template" ? (attributes.get("lang")?.value || "html") !== "html" : isBlock;
    if (name !== "script" && name !== "style" && !isForeign) return void this.open.push({ name, isLiteral });
    const start = this.offset;
    const code = this.takeUpTo(`</${name}`);
    if (name === "script" && !isLiteral && (isBlock || !isVue)) this.addScript(tag, start, code);
  }

  private addScript({ attributes }: Tag, start: number, code: string): void {
    const [language = "", type = ""] = ["lang", "type"].map((name) => attributes.get(name)?.value);
    if (!/^(?:[jt]sx?|(?:java|type)script|)$/.test(language)) return;
    if (!/^(?:module|(?:text|application)\/(?:java|type)script|)$/.test(type)) return;
    const isCompiled = this.dialect === "astro" ? attributes.size === 0 : this.open.length === 0;
    this.pieces.push({ kind: isCompiled ? "module" : "classic", start, code, allowsJsx: language.endsWith("x") });
  }

  private readDirectives({ attributes }: Tag): void {
    for (const [name, { start, value }] of attributes) {
      const head = name === "v-for" ? (VUE_LOOP_HEAD.exec(value)?.[0].length ?? value.length) : 0;
      const kind = name === "v-for" ? "list" : /^(?:@|v-on:)/.test(name) ? "statements" : "expression";
      if (/^(?:[:@.]|v-(?!slot))/.test(name)) this.pieces.push({ kind, start: start + head, code: value.slice(head) });
    }
  }

  /** After a `{` in the markup. */
  private readBraces(): void {
    const start = this.offset;
    const whole = this.take(/\/\w+\s*\}/y) ? undefined : this.readCode("}");
    if (whole === undefined) return;
    const [head] = BLOCK_HEAD.exec(whole)!;
    const isLoop = head.endsWith("#each");
    const rest = whole.slice(head.length);
    const code = isLoop
      ? rest.split(/\sas\s/)[0]
      : head.endsWith("#await")
        ? rest.split(/\s(?:then|catch)\b/)[0]
        : rest;
    this.pieces.push({ kind: isLoop ? "list" : "expression", start: start + head.length, code });
  }

  /** Moves past `closer`, and gives the code before it. Gives nothing if the code does not end. */
  private readCode(closer: "}" | "---"): string | undefined {
    const { text } = this;
    const hasMarkup = this.dialect === "astro" && closer === "}";
    let [code, last, depth] = ["", "", 0];
    if (++this.nesting > MOST_NESTING) this.offset = text.length;
    while (!this.isDone && !(depth === 0 && text.startsWith(closer, this.offset))) {
      const start = this.offset;
      const wantsOperand = BEFORE_OPERAND.test(last);
      const isMarkup = endOf(TAG_START, text, start) || endOf(COMMENT, text, start);
      if (hasMarkup && isMarkup && (wantsOperand || last === "<>")) {
        const height = this.open.length;
        do this.readNode();
        while (!this.isDone && this.open.length > height);
        // Elements side by side are one operand.
        code += (last === "<>" ? "" : "0").padEnd(this.offset - start);
        last = "<>";
        continue;
      }
      if (!this.take(SPACE)) last = (wantsOperand && this.take(REGULAR_EXPRESSION)) || this.take(TOKEN);
      if (text[start] === "`") this.skipTemplate();
      else if (closer === "}") depth += text[start] === "{" ? 1 : text[start] === "}" ? -1 : 0;
      code += text.slice(start, this.offset);
    }
    this.nesting--;
    if (this.isDone) return undefined;
    this.offset += closer.length;
    return code;
  }

  private skipTemplate(): void {
    for (this.take(TEMPLATE_TEXT); this.take(/\$\{/y); this.take(TEMPLATE_TEXT)) this.readCode("}");
    this.offset++;
  }
}

export function codeInComponent(text: string, fileName: string): Piece[] {
  const dialect = fileName.slice(fileName.lastIndexOf(".") + 1);
  return new ComponentReader(text, dialect).pieces.sort((a, b) => a.start - b.start);
}
