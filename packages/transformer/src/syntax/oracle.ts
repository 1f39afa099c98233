import { isReference, statementStartedBy } from "../ast/nodes.js";
import type { Declarator } from "../declarator.js";
import { BUILT_IN } from "../keywords/built-in.js";
import type { Keyword } from "../keywords/keyword.js";
import { keywordsLike } from "../keywords/suggestions.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { guessIsExpression, guessStartsStatement, guessUsesFreely } from "./guesses.js";
import type { StageTokens } from "./run.js";
import type { Skeleton } from "./skeleton.js";
import { mentions, type Token } from "./tokens.js";
import type { UsersDeclarators, UsersKeywords } from "./vocabulary.js";

interface Question {
  readonly where: Span;
  readonly answer: unknown;
  readonly check: (skeleton: Skeleton) => unknown;
}

function hidesMention(skeleton: Skeleton, name: string, tokens: readonly Token[]): boolean {
  return tokens.some(({ text, start, children }) =>
    text === name ? skeleton.hides(start) : hidesMention(skeleton, name, children),
  );
}

/**
 * Answers what tokens cannot tell. The first reading of a file guesses, and later ones ask TypeScript's parse of the
 * reading before. A reading stands once its own parse gives every answer that it relied on.
 */
export class Oracle {
  private readonly questions: Question[] = [];

  constructor(
    private readonly keywords: UsersKeywords,
    readonly declarators: UsersDeclarators | undefined,
    private readonly previous: Skeleton | undefined,
  ) {}

  guessing(): Oracle {
    return new Oracle(this.keywords, this.declarators, undefined);
  }

  get wasAsked(): boolean {
    return this.questions.length > 0;
  }

  /** The places where `skeleton` contradicts an answer, in order. */
  contradictions(skeleton: Skeleton): Span[] {
    const wrong = this.questions.filter(({ answer, check }) => check(skeleton) !== answer);
    return wrong.map(({ where }) => where).sort((a, b) => a.start - b.start);
  }

  ask<T>(where: Span, guess: () => T, check: (skeleton: Skeleton) => T): T {
    const answer = this.previous ? check(this.previous) : guess();
    this.questions.push({ where, answer, check });
    return answer;
  }

  mayBeKeyword(name: string): boolean {
    return BUILT_IN.has(name) || this.keywords.names.has(name) || this.keywords.plainImports.has(name);
  }

  keywordsLike(word: string): string[] {
    return keywordsLike(word, this.keywords.names);
  }

  keyword(word: Token): Keyword | undefined {
    if (!this.keywords.names.has(word.text))
      return BUILT_IN.get(word.text) ?? this.keywords.plainImports.get(word.text);
    return this.ask(
      word,
      () => this.keywords.guess(word.text),
      (skeleton) => this.keywords.at(word, skeleton),
    );
  }

  startsLiteral(offset: number, guess: boolean): boolean {
    const where = { start: offset, end: offset + 1 };
    return this.ask(
      where,
      () => guess,
      (skeleton) => skeleton.literalStarts.has(offset),
    );
  }

  isExpression(stage: StageTokens, after: Token | undefined): boolean {
    // `): Imported {` is everywhere, and only a better message is at stake.
    const isSlip = stage.keyword.origin === "user" ? stage.keyword.misuse : !BUILT_IN.has(stage.word.text);
    if (isSlip && !guessIsExpression(stage, after)) return false;
    return this.ask(
      stage.word,
      () => guessIsExpression(stage, after),
      (skeleton) => skeleton.operandAt(stage.word) !== undefined || skeleton.missesOperandAt(stage.word),
    );
  }

  startsStatement(word: Token): boolean {
    return this.ask(
      word,
      () => guessStartsStatement(word),
      (skeleton) => {
        const node = skeleton.operandAt(word);
        return !!node && (ts.isWithStatement(node) || statementStartedBy(node) !== undefined);
      },
    );
  }

  /** The position that a declarator asks for, if the token is its keyword. */
  positionOf(token: Token | undefined): Declarator["position"] | undefined {
    return token && this.declarators?.byKeyword.get(token.text)?.declarator.position;
  }

  /** Whether the file's own TypeScript declares `name` there, as a value or a type. */
  isDeclared(name: string, where: Token): boolean {
    return this.ask(
      where,
      () => this.keywords.names.has(name),
      ({ scopes }) => scopes.declarationAt(name, where.start) !== undefined,
    );
  }

  /** Whether the file declares `name` there as a type, and not as a value. */
  isOnlyType(name: string, where: Token): boolean {
    return this.ask(
      where,
      () => false,
      ({ scopes }) => !!scopes.declarationAt(name, where.start) && (scopes.valueAt(name, where.start)?.isTopic ?? true),
    );
  }

  /** Whether the tokens refer to a `name` that nothing after `opener` declares. */
  usesFreely(name: string, tokens: readonly Token[], from: number, to: number, opener: Token): boolean {
    if (from >= to || !mentions(name, tokens, from, to)) return false;
    const [start, end] = [tokens[from].start, tokens[to - 1].end];
    const guess = (): boolean => guessUsesFreely(name, tokens, from, to);
    // An operator's left operand depends on the answer, which cannot wait until the uses are expanded.
    const isInUse = (skeleton: Skeleton): boolean =>
      !!this.declarators?.byKeyword.size &&
      hidesMention(skeleton, name, tokens.slice(from, to)) &&
      tokens.some(({ isInfix }) => isInfix) &&
      guess();
    return this.ask(
      opener,
      guess,
      (skeleton) =>
        isInUse(skeleton) ||
        skeleton.scopes.between(name, start, end).some((identifier) => {
          const binding =
            skeleton.scopes.resolve(identifier) ?? skeleton.scopes.declarationAt(name, identifier.end - 1);
          // The block's own topics and parameters are what is being asked about.
          const isInner = binding && binding.scope.start > opener.start && binding.scope.node.pos > opener.start;
          return isReference(identifier) && !isInner;
        }),
    );
  }
}
