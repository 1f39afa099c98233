// The one way from the worker to the page. It lets only so much through, since a page that is buried in messages or in
// text cannot even stop the program.
import type { LineKind, Message } from "./messages.js";

const MOST_LINES = 1000;
const LONGEST_LINE = 10_000;
const MOST_CHARACTERS = 200_000;

const send: (message: Message) => void = postMessage.bind(self);

let lines = 0;
let characters = 0;
let isFull = false;
let hasEnded = false;

function hasRoom(): boolean {
  if (isFull || hasEnded) return false;
  if (lines < MOST_LINES && characters < MOST_CHARACTERS) return true;
  isFull = true;
  const shown = lines < MOST_LINES ? `${characters} characters` : `${MOST_LINES} lines`;
  send({ kind: "note", text: `Only the first ${shown} are shown.` });
  return false;
}

function shortened(text: string): string {
  return text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
}

/** The text is made only if it will be shown. */
export function print(kind: LineKind, textOf: () => string): void {
  if (!hasRoom()) return;
  const text = shortened(textOf());
  lines++;
  characters += text.length;
  send({ kind, text });
}

export function clearOutput(): void {
  if (!hasRoom()) return;
  lines++;
  send({ kind: "clear" });
}

/** An error that ends the program is shown however much was printed. */
export function end(error?: string): void {
  if (hasEnded) return;
  hasEnded = true;
  if (error !== undefined) send({ kind: "error", text: shortened(error) });
  send({ kind: "end" });
}
