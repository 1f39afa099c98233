/** A `note` is the playground's own word, and not the program's. */
export type LineKind = "log" | "warn" | "error" | "note";

export type Message = { readonly kind: LineKind; readonly text: string } | { readonly kind: "end" };

export const MOST_LINES = 1000;
export const LONGEST_LINE = 10_000;
