// Prettier inserts its pragma after it has set `rangeEnd` to the text's length, so a whole file looks like a selection.
import type { ParserOptions, Printer } from "prettier";
import { printers } from "prettier/plugins/estree";

/** The texts that are on their way from the printer's hook to the parser. */
const inserted: { readonly text: string; readonly oldLength: number }[] = [];

export const insertPragma: Printer["insertPragma"] = (old) => {
  const text = printers.estree.insertPragma!(old);
  inserted.push({ text, oldLength: old.length });
  return text;
};

export function mendRangeEnd(text: string, options: ParserOptions): void {
  const index = inserted.findIndex((one) => one.text === text && one.oldLength === options.rangeEnd);
  if (index < 0) return;
  inserted.splice(index, 1);
  options.rangeEnd = text.length;
}
