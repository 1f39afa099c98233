// The top-level statements of a view at its last whole check, and which of a later view's must be checked again.
import { append } from "../../../ast/scopes.js";
import { type Summary, summaryOf } from "./summary.js";

export interface Statement {
  /** With the comments before it. */
  readonly text: string;
  /** The flow of the statements before it does not enter it. */
  readonly isHoisted: boolean;
}

export interface Circumstances {
  readonly fileName: string;
  readonly prefix: string;
  /** The indexes of the statements that had anything to report. */
  readonly marked: ReadonlySet<number>;
  /** The top-level names that were read. */
  readonly used: ReadonlyMap<string, unknown>;
  /** Whether a change to a declaration may come back through other files, or give errors in the file's `.d.ts`. */
  isWatched(isExported: boolean): boolean;
}

const WORDS = /[\p{ID_Continue}$]+/gu;

function remembered<T>(known: Map<string, T>, text: string, make: () => T): T {
  if (!known.has(text)) known.set(text, make());
  return known.get(text)!;
}

export class Baseline {
  private readonly places = new Map<string, number[]>();
  /** These two hold only what is known of the baseline's own statements. */
  private readonly summaries = new Map<string, Summary>();
  private readonly words = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly texts: readonly string[],
    private readonly circumstances: Circumstances,
  ) {
    texts.forEach((text, index) => append(this.places, text, index));
  }

  /** The indexes of the statements that may have something to report now. Nothing if that may be any of them. */
  toCheck(statements: readonly Statement[]): Set<number> | undefined {
    const origins = this.originsOf(statements);
    const kept = new Set(origins);
    const changed = [...origins.keys()].filter((index) => origins[index] === undefined);
    const before = this.texts.filter((_, index) => !kept.has(index)).map((text) => this.summaryOf(text));
    const after = changed.map((index) => this.summaryOf(statements[index].text));
    if (![...before, ...after].every(({ isUnderstood }) => isUnderstood) || !this.keepsUses(before, after))
      return undefined;

    const isInPlace =
      statements.length === this.texts.length && origins.every((origin, index) => (origin ?? index) === index);
    const isHidden = isInPlace && after.every(({ face, steersFlow }, at) => face === before[at].face && !steersFlow);
    const firstMoved = origins.findIndex((origin, index) => origin !== index);
    const affected = isHidden ? new Set(changed) : this.reachOf(statements, changed, before, firstMoved);
    if (!affected) return undefined;
    origins.forEach(
      (origin, index) => origin !== undefined && this.circumstances.marked.has(origin) && affected.add(index),
    );
    const isSelfContained = (index: number): boolean => this.isSelfContained(statements, index);
    return [...affected].every(isSelfContained) ? affected : undefined;
  }

  private summaryOf(text: string): Summary {
    const make = (): Summary => summaryOf(text, this.circumstances.fileName, this.circumstances.prefix);
    return this.places.has(text) ? remembered(this.summaries, text, make) : make();
  }

  /** For each statement, the index of the same one in the baseline. */
  private originsOf(statements: readonly Statement[]): (number | undefined)[] {
    let last = -1;
    return statements.map(({ text }) => {
      const origin = this.places.get(text)?.find((index) => index > last);
      last = origin ?? last;
      return origin;
    });
  }

  /** Whether no name can have become unused, or have gained or lost an assignment. */
  private keepsUses(before: readonly Summary[], after: readonly Summary[]): boolean {
    const isRead = (name: string): boolean => after.some(({ reads }) => reads.has(name));
    const lost = before.flatMap(({ reads }) => [...reads]).filter((name) => !isRead(name));
    const [old, now] = [before, after].map((all) => new Set(all.flatMap(({ traces }) => [...traces])));
    const hasSameTraces = old.size === now.size && [...old].every((trace) => now.has(trace));
    return hasSameTraces && !lost.some((name) => this.circumstances.used.has(name));
  }

  /** The changed statements, those that name what they declare or follow their flow, and so on. */
  private reachOf(
    statements: readonly Statement[],
    changed: readonly number[],
    removed: readonly Summary[],
    firstMoved: number,
  ): Set<number> | undefined {
    const reached = new Set(changed);
    const spread = ({ isUnderstood, isExported, declared, steersFlow }: Summary, from: number): boolean => {
      if (!isUnderstood || ((isExported || declared.length > 0) && this.circumstances.isWatched(isExported)))
        return false;
      statements.forEach(({ text, isHoisted }, index) => {
        if (reached.has(index)) return;
        const words = (): ReadonlySet<string> => remembered(this.words, text, () => new Set(text.match(WORDS)));
        if ((steersFlow && index >= from && !isHoisted) || declared.some((name) => words().has(name)))
          reached.add(index);
      });
      return true;
    };
    if (!removed.every((summary) => spread(summary, firstMoved))) return undefined;
    // The loop also visits what it adds.
    for (const index of reached) if (!spread(this.summaryOf(statements[index].text), index)) return undefined;
    return reached;
  }

  /** A directive is applied by the program, and `box["secret"]` elsewhere keeps a private member from being unused. */
  private isSelfContained(statements: readonly Statement[], index: number): boolean {
    const { text } = statements[index];
    const secrets = text.includes("private") ? this.summaryOf(text).privateMembers : [];
    const isQuoted = (name: string): boolean =>
      statements.some((other) => [...`"'\``].some((quote) => other.text.includes(quote + name + quote)));
    return !text.includes("@ts-") && !secrets.some(isQuoted);
  }
}
