// Types into a file one key at a time, with a list of suggestions that opens, narrows and accepts as VS Code's does.
import type { Driver, Entry } from "./drivers.js";

const PAIRS: Record<string, string> = { "(": ")", "[": "]", "{": "}", '"': '"' };
const WORD = /[\w$]*$/;

/** How well what was typed matches an entry: whole, at its start, or with gaps. */
function score(typed: string, { filterText }: Entry): number {
  if (filterText === typed) return 3;
  if (filterText.toLowerCase().startsWith(typed.toLowerCase())) return 2;
  return new RegExp([...typed].map((letter) => letter.replace(/\W/, "\\$&")).join(".*"), "i").test(filterText) ? 1 : 0;
}

export class Typist {
  /** The text that was typed, and the closers that the editor has added after the cursor. */
  typed = "";
  closers = "";
  private open: { entries: Entry[]; isIncomplete: boolean; start: number } | undefined;

  constructor(
    private readonly editor: Driver,
    private readonly name: string,
    private readonly above: string,
    private readonly below: string,
    private readonly closesBrackets: boolean,
  ) {}

  get text(): string {
    return this.above + this.typed + this.closers + this.below;
  }

  async press(key: string): Promise<void> {
    const selected = this.selected();
    if (selected?.commits.includes(key)) this.typed = this.typed.slice(0, this.startOf(selected)) + selected.text;
    this.typed += key;
    if (this.closers[0] === key) this.closers = this.closers.slice(1);
    else if (this.closesBrackets) this.closers = (PAIRS[key] ?? "") + this.closers;

    const [word] = WORD.exec(this.typed)!;
    if (!/^[a-z_$]/i.test(word)) {
      this.open = undefined;
      if (this.editor.triggers.includes(key)) await this.ask(key);
    } else if (!this.open || this.open.isIncomplete) await this.ask();
  }

  private async ask(trigger?: string): Promise<void> {
    const marked = `${this.above}${this.typed}‸${this.closers}${this.below}`;
    const list = await this.editor.list(this.name, marked, trigger);
    this.open = list.entries.length > 0 ? { ...list, start: WORD.exec(this.typed)!.index } : undefined;
  }

  private startOf({ start }: Entry): number {
    return start === undefined ? this.open!.start : start - this.above.length;
  }

  private selected(): Entry | undefined {
    const scored = this.open?.entries.map((entry) => ({
      entry,
      score: score(this.typed.slice(this.startOf(entry)), entry),
    }));
    const inOrder = scored?.sort(
      (a, b) =>
        b.score - a.score || (a.entry.sortText < b.entry.sortText ? -1 : +(a.entry.sortText > b.entry.sortText)),
    );
    return inOrder?.find((one) => one.score > 0)?.entry;
  }
}
