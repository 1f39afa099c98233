import { errors, type Problem } from "../diagnostics.js";
import { isInfix } from "./infixes.js";
import { lex } from "./lexer.js";
import { Oracle } from "./oracle.js";
import { Reader } from "./reader.js";
import { Run } from "./run.js";
import { Skeleton } from "./skeleton.js";
import { Tree } from "./tree.js";
import type { KeywordImport, Use, UsersDeclarators, UsersKeywords } from "./vocabulary.js";

/** One round is usual, and a second follows a wrong guess. Text that is still in doubt after this many is refused. */
const MOST_ROUNDS = 12;

export interface Reading {
  readonly tree: Tree;
  readonly imports: readonly KeywordImport[];
  /** Errors in the shape of forms. While there are any, TypeScript's syntax errors are mostly their echoes. */
  readonly problems: readonly Problem[];
  /** The uses of declarators. Until they are expanded, the tree and the problems mean little. */
  readonly uses: readonly Use[];
}

export interface ReadSettings {
  /** Give the tree even of a text without sugar. */
  readonly always?: boolean;
  readonly declarators?: UsersDeclarators;
}

/**
 * Finds the forms in a text. Tokens propose them and TypeScript's parser confirms them. Gives nothing if there are
 * none.
 */
export function read(
  text: string,
  fileName: string,
  keywords: UsersKeywords,
  settings: ReadSettings = {},
): Reading | undefined {
  const { always, declarators } = settings;
  let skeleton: Skeleton | undefined;
  for (let round = 1; ; round++) {
    const oracle = new Oracle(keywords, declarators, skeleton);
    const { tokens, comments } = lex(
      text,
      fileName.endsWith("x"),
      (offset, guess) => oracle.startsLiteral(offset, guess),
      declarators?.byKeyword.size ? (word) => isInfix(oracle, word, text) : undefined,
    );
    if (round === 1) keywords.find(tokens, comments);
    const reader = new Reader();
    reader.read(new Run(text, oracle, tokens, new Set()));
    const { edits, problems, uses } = reader;
    const hasSugar = edits.length > 0 || problems.length > 0 || keywords.imports.length > 0;
    if (!hasSugar && !oracle.wasAsked && !always) return undefined;

    skeleton = new Skeleton(text, fileName, edits);
    const doubts = oracle.contradictions(skeleton);
    const doubt = doubts.at(0);
    const isFaultless = problems.length === 0 && skeleton.syntaxErrors.length === 0;
    // Where two readings take turns, the one that has an error tells the user more.
    if (doubt && round < MOST_ROUNDS + (isFaultless ? 1 : 0)) {
      // Valid TypeScript has no brace form, so its own parse settles at once what guesses might take rounds to.
      const plain = round === 2 ? new Skeleton(text, fileName, []) : undefined;
      if (plain?.syntaxErrors.length === 0) skeleton = plain;
      continue;
    }
    if (doubt && isFaultless) problems.push(errors.unreadable(doubt));
    if (!hasSugar && !doubt && !always) return undefined;
    const tree = new Tree(skeleton, comments);
    // An operator that the parser has not confirmed might be given the wrong operand.
    const sure = uses.filter(({ place, word }) => place !== "infix" || !doubts.includes(word));
    return { tree, imports: keywords.imports, problems: [...keywords.problems, ...problems], uses: sure };
  }
}
