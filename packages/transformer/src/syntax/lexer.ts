import type * as TS from "typescript";
import type { Span } from "../text/code.js";
import { endOf } from "../text/patterns.js";
import { ts } from "../typescript.js";
import { isControlHead, isMemberName, type Token, WORDS_BEFORE_OPERAND } from "./tokens.js";

export interface Lexed {
  readonly tokens: Token[];
  readonly comments: Span[];
}

/** Settles whether a regular expression or JSX starts at an offset, where the tokens before it leave doubt. */
export type LiteralJudge = (offset: number, guess: boolean) => boolean;

/** Settles whether a word is a declarator's operator. */
export type InfixJudge = (word: Token) => boolean;

const OPENERS: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };
const NO_CHILDREN: Token[] = [];
const NUMBER_METHOD = /\.(?:to(?:String|Fixed|Exponential|Precision|LocaleString)|valueOf|constructor)(?![\w$])/y;
const JSX_NAME = /[\w$\u0080-\uffff][\w$.:\-\u0080-\uffff]*/y;
const JSX_TEXT = /[^<>{}]*/y;
const JSX_STRING = /"[^"]*"|'[^']*'/y;
const JSX_SPACE = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

/** Turns TypeScript's flat tokens into a tree, supplying the context that its scanner needs from a parser. */
class Lexer {
  readonly comments: Span[] = [];
  private readonly scanner: TS.Scanner;
  private readonly notJsx = new Set<number>();

  constructor(
    private readonly text: string,
    private readonly allowsJsx: boolean,
    private readonly judge: LiteralJudge,
    private readonly isInfix: InfixJudge | undefined,
  ) {
    this.scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, text);
  }

  /** Fills `root` up to the end of the text or, for an embedded expression, up to its `}`. */
  fill(root: Token): void {
    const { scanner, text } = this;
    const Kind = ts.SyntaxKind;
    const open: Record<string, number> = { "(": 0, "[": 0, "{": 0 };
    let group = root;
    let startsLine = false;
    for (let kind = scanner.scan(); kind !== Kind.EndOfFileToken; kind = scanner.scan()) {
      const start = scanner.getTokenStart();
      if (kind >= Kind.FirstTriviaToken && kind <= Kind.LastTriviaToken) {
        if (kind === Kind.SingleLineCommentTrivia || kind === Kind.MultiLineCommentTrivia) {
          if (start > (this.comments.at(-1)?.start ?? -1)) this.comments.push({ start, end: scanner.getTokenEnd() });
        }
        startsLine ||= scanner.hasPrecedingLineBreak();
        continue;
      }
      const opener = OPENERS[text[start]];
      if (opener && (open[opener] > 0 || (opener === "{" && root.parent))) {
        for (; group !== root && group.text !== opener; group = group.parent!) {
          group.end = group.children.at(-1)?.end ?? group.end;
          open[group.text]--;
        }
        group.end = start + 1;
        group.unclosed = false;
        if (group === root) return;
        open[opener]--;
        group = group.parent!;
      } else {
        const token = this.token(kind, group, startsLine);
        group.children.push(token);
        if (token.kind === "group") open[(group = token).text]++;
      }
      startsLine = false;
    }
    for (; group !== root; group = group.parent!) group.end = group.children.at(-1)?.end ?? group.end;
    root.end = text.length;
  }

  private token(kind: TS.SyntaxKind, parent: Token, startsLine: boolean): Token {
    const { scanner, text } = this;
    const Kind = ts.SyntaxKind;
    const start = scanner.getTokenStart();
    const previous = parent.children.at(-1);
    const make = (tokenKind: Token["kind"], end: number, endsOperand: boolean, named = false): Token => {
      if (end !== scanner.getTokenEnd()) scanner.resetTokenState(end);
      const nests = tokenKind === "group" || tokenKind === "template" || tokenKind === "jsx";
      const own = named ? text.slice(start, end) : "";
      const children = nests ? [] : NO_CHILDREN;
      const unclosed = tokenKind === "group";
      return { kind: tokenKind, text: own, start, end, startsLine, endsOperand, children, parent, previous, unclosed };
    };
    const end = scanner.getTokenEnd();
    if (text.startsWith("..", start) && kind !== Kind.DotDotDotToken) return make("operator", start + 2, false, true);
    if (kind === Kind.BarToken && text[end] === ">") return make("operator", end + 1, false, true);
    if (kind === Kind.Identifier || kind === Kind.PrivateIdentifier || kind >= Kind.FirstKeyword) {
      const word = make("word", end, true, true);
      word.endsOperand = !WORDS_BEFORE_OPERAND.has(word.text) || isMemberName(word);
      if (this.isInfix?.(word)) Object.assign(word, { isInfix: true, endsOperand: false });
      return word;
    }
    switch (kind) {
      case Kind.NumericLiteral:
      case Kind.BigIntLiteral:
        return make("number", text.startsWith("..", end - 1) && !endOf(NUMBER_METHOD, text, end) ? end - 1 : end, true);
      case Kind.StringLiteral:
        return make("literal", end, true);
      case Kind.NoSubstitutionTemplateLiteral:
        return make("template", end, true);
      case Kind.TemplateHead:
        return this.template(make("template", end, true));
      case Kind.OpenParenToken:
      case Kind.OpenBracketToken:
      case Kind.OpenBraceToken: {
        const group = make("group", end, true, true);
        group.endsOperand = kind === Kind.OpenBraceToken ? opensObject(previous, parent) : !isControlHead(group);
        return group;
      }
      case Kind.SlashToken:
      case Kind.SlashEqualsToken:
        if (!this.startsLiteral(start, previous, startsLine)) break;
        scanner.reScanSlashToken();
        if (!scanner.isUnterminated()) return make("literal", scanner.getTokenEnd(), true);
        break;
      case Kind.LessThanToken: {
        if (!this.allowsJsx || this.notJsx.has(start) || (previous?.endsOperand && !startsLine)) break;
        const [element, commentCount] = [make("jsx", end, true), this.comments.length];
        const after = this.element(element, start);
        if (after > 0 && this.startsLiteral(start, previous, startsLine)) {
          scanner.resetTokenState((element.end = after));
          return element;
        }
        this.notJsx.add(start);
        this.comments.length = commentCount;
        break;
      }
      case Kind.ExclamationToken:
      case Kind.PlusPlusToken:
      case Kind.MinusMinusToken:
        return make("operator", end, !!previous?.endsOperand && !startsLine, true);
    }
    return make("operator", end, false, true);
  }

  private startsLiteral(offset: number, previous: Token | undefined, startsLine: boolean): boolean {
    const guess = !previous?.endsOperand;
    const doubtful = guess
      ? /^(?:[{>]|of|await|yield|void)$/.test(previous?.text ?? "")
      : startsLine || previous?.text === "{";
    return doubtful ? this.judge(offset, guess) : guess;
  }

  /** Reads the expression that starts at `start`, just after a `${` or a `{`, as a child of `owner`. */
  private embedded(owner: Token, start: number): Token {
    const group: Token = { ...owner, kind: "group", text: "${", start: start - 1, children: [], parent: owner };
    group.unclosed = true;
    owner.children.push(group);
    this.scanner.resetTokenState(start);
    this.fill(group);
    return group;
  }

  private template(token: Token): Token {
    const { scanner } = this;
    while (!this.embedded(token, scanner.getTokenEnd()).unclosed) {
      if (scanner.reScanTemplateToken(true) !== ts.SyntaxKind.TemplateMiddle) break;
    }
    token.end = scanner.getTokenEnd();
    return token;
  }

  private skip(pattern: RegExp, offset: number): number {
    return endOf(pattern, this.text, offset) || offset;
  }

  /** The end of the JSX element that starts at `start`, or 0 if the text is none, like the type `<T>(x: T) => T`. */
  private element(owner: Token, start: number): number {
    const { text } = this;
    let depth = 0;
    let offset = start;
    do {
      if (text[offset] === "{") offset = this.embedded(owner, offset + 1).end;
      else if (text[offset] !== "<") return 0;
      else {
        offset = this.skip(JSX_SPACE, offset + 1);
        const closes = text[offset] === "/";
        offset = this.tag(owner, closes ? offset + 1 : offset);
        if (offset === 0) return 0;
        if (closes) depth--;
        else if (text[offset - 2] !== "/" || text[offset - 3] === "*") depth++;
      }
      if (depth > 0) offset = this.skip(JSX_TEXT, offset);
    } while (depth > 0);
    return depth === 0 ? offset : 0;
  }

  /** The end of a tag, from its name on, or 0. */
  private tag(owner: Token, start: number): number {
    const { text } = this;
    let offset = this.skip(JSX_NAME, this.skip(JSX_SPACE, start));
    if (text[offset] === "<") offset = this.pastTypeArguments(offset);
    for (let before = -1; offset > before;) {
      before = offset = this.skip(JSX_SPACE, offset);
      if (text[offset] === ">") return offset + 1;
      if (text.startsWith("/>", offset)) return offset + 2;
      if (text[offset] === "{") offset = this.embedded(owner, offset + 1).end;
      else if (text[offset] === "=") {
        offset = this.skip(JSX_SPACE, offset + 1);
        offset = text[offset] === "<" ? this.element(owner, offset) : this.skip(JSX_STRING, offset);
      } else offset = this.skip(JSX_NAME, offset);
    }
    return 0;
  }

  private pastTypeArguments(start: number): number {
    const angles = /"[^"\n]*"|'[^'\n]*'|=>|[<>]/g;
    angles.lastIndex = start;
    let depth = 0;
    for (let match = angles.exec(this.text); match; match = angles.exec(this.text)) {
      if (match[0] === "<") depth++;
      else if (match[0] === ">" && --depth === 0) return angles.lastIndex;
    }
    return start;
  }
}

/** A guess at whether a `{` starts an object literal or type rather than statements. */
function opensObject(previous: Token | undefined, parent: Token): boolean {
  if (!previous) return parent.text !== "{" && parent.text !== "";
  return !previous.endsOperand && !/^(?:[;{(>]|=>|else|do|void)$/.test(previous.text);
}

export function lex(text: string, allowsJsx: boolean, judge: LiteralJudge, isInfix?: InfixJudge): Lexed {
  const lexer = new Lexer(text, allowsJsx, judge, isInfix);
  const span = { start: 0, end: text.length, startsLine: true, endsOperand: false, unclosed: false };
  const root: Token = { kind: "group", text: "", ...span, children: [], parent: undefined, previous: undefined };
  lexer.fill(root);
  return { tokens: root.children, comments: lexer.comments };
}
