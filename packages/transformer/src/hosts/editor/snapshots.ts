// Lets TypeScript parse again only the part of a view that a key has changed.
import type * as TS from "typescript";

/** The source's length is rounded up to this, so that a key seldom moves the view. */
const STEP = 1024;

/** The program has a view after a blank copy of the source, in which tsserver counts lines, and some padding. */
export function leadAfter(source: string): number {
  return Math.ceil((source.length + 1) / STEP) * STEP;
}

type Parsed = TS.SourceFile & { scriptSnapshot?: TS.IScriptSnapshot };

function changeBetween(old: string, now: string, from: number): TS.TextChangeRange {
  const shorter = Math.min(old.length, now.length);
  let [start, kept] = [from, 0];
  while (start < shorter && old.charCodeAt(start) === now.charCodeAt(start)) start++;
  while (kept < shorter - start && old.charCodeAt(old.length - kept - 1) === now.charCodeAt(now.length - kept - 1))
    kept++;
  return { span: { start, length: old.length - kept - start }, newLength: now.length - kept - start };
}

export class ViewSnapshot implements TS.IScriptSnapshot {
  /** `parsed` gives the file as the project's program has it. */
  constructor(
    private readonly text: string,
    private readonly lead: number,
    private readonly parsed: () => Parsed | undefined,
  ) {}

  getText(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  getLength(): number {
    return this.text.length;
  }

  getChangeRange(old: TS.IScriptSnapshot): TS.TextChangeRange | undefined {
    const { text, lead } = this;
    const file = this.parsed();
    // The old tree is taken apart, so it must not be another project's.
    if (!(old instanceof ViewSnapshot) || old.lead !== lead || file?.scriptSnapshot !== old) return undefined;
    // TypeScript takes one change, and keeps the text before it. The blank copy has changed too, but holds no node.
    file.text = text.slice(0, lead) + file.text.slice(lead);
    return changeBetween(old.text, text, lead);
  }
}
