/** A `note` is the playground's own word, and not the program's. A `table` is never wrapped. */
export type LineKind = "log" | "table" | "warn" | "error" | "note";

export type Message =
  { readonly kind: LineKind; readonly text: string } | { readonly kind: "clear" } | { readonly kind: "end" };
