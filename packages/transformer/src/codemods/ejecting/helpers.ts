// Typed functions that an ejected file gets in place of those that compiled code imports from the runtime.
import type * as TS from "typescript";
import { Scopes } from "../../ast/scopes.js";
import type { Span } from "../../text/code.js";
import { Edits } from "../../text/edits.js";
import { ts } from "../../typescript.js";
import { type Draft, semicolonBefore, spanIn } from "../draft.js";
import { isLazy, standInFor } from "./stand-ins.js";

/** The specifier that the lowering is told to import from, so that its import cannot be taken for the user's. */
export const PLACEHOLDER = "sugarloop:ejected";

/** Pasted loops call this wherever they stand. Other calls are a sign that there was no room for a loop. */
export const SORT_ORDER = "sortOrder";

const GLOBALS = /\b(?:Array|Math|Number|Object|RangeError|Set|String|Symbol|TypeError)(?=[.(])|\bIterable(?=<)/g;

/** A name for a helper that the file does not use. */
export function freeName(base: string, suffix: string, { identifiers }: Scopes): string {
  let name = base + suffix;
  for (let n = 2; identifiers.has(name); n++) name = `${base}${n}${suffix}`;
  return name;
}

/** The helpers at the end of a file, written as it is. `names` has each one's local name. */
function definitions(names: ReadonlyMap<string, string>, text: string, scopes: Scopes): string {
  const lineBreak = /\r?\n/.exec(text)?.[0] ?? "\n";
  const step = /^(?:\t| {2}(?: {2})?)(?=[^\s*])/m.exec(text)?.[0] ?? "  ";
  const functions = [...names].map(([name, local]) =>
    standInFor(name)
      .replace(GLOBALS, (global) => (scopes.declarationAt(global, -1) ? `globalThis.${global}` : global))
      .replace(`${SORT_ORDER}(`, () => `${names.get(SORT_ORDER)}(`)
      .replace("NAME", () => local)
      .replace(/^(?: {2})+/gm, (margin) => step.repeat(margin.length / 2)),
  );
  return `${text.endsWith("\n") ? "" : "\n"}\n${functions.join("\n\n")}\n`.replaceAll("\n", lineBreak);
}

/** The local names of what a lowered text imports from the runtime, and the place of that import. */
function runtimeImportIn(text: string): { names: Map<string, string>; span: Span } {
  const found = /(?:import|const) \{ ([\w$ ,:]+) \} (?:from |= require\()"sugarloop:ejected"\)?;(?:\r?\n)?/.exec(text);
  const pairs = found?.[1].split(", ").map((one) => one.split(/ as |: /)) ?? [];
  const start = found?.index ?? 0;
  const span = { start, end: start + (found?.[0].length ?? 0) };
  return { names: new Map(pairs.map(([name, local = name]) => [name, local])), span };
}

interface RuntimeUse {
  readonly name: string;
  readonly node: TS.Node;
}

function usesOf(names: ReadonlyMap<string, string>, scopes: Scopes): RuntimeUse[] {
  return [...names].flatMap(([name, local]) =>
    scopes.referencesTo(scopes.root.values!.get(local)!).map((node) => ({ name, node })),
  );
}

export function runtimeUsesIn(file: TS.SourceFile): RuntimeUse[] {
  const { names } = runtimeImportIn(file.text);
  return names.size === 0 ? [] : usesOf(names, new Scopes(file));
}

/** Replaces the import of the runtime with local functions, and adds `others`. Functions are hoisted, so they go last. */
export function withHelpers(draft: Draft, file: TS.SourceFile, others: Map<string, string>, suffix: string): Draft {
  const { text } = draft;
  const imported = runtimeImportIn(text);
  const names = new Map([...others, ...imported.names]);
  if (names.size === 0) return draft;
  const [edits, scopes] = [new Edits(), new Scopes(file)];
  edits.replace(imported.span, "");
  for (const { name, node } of usesOf(imported.names, scopes)) {
    if (ts.isPropertyAccessExpression(node.parent)) edits.replace({ start: node.end, end: node.parent.end }, "");
    else if (isLazy(name)) edits.wrap(spanIn(node.parent), [semicolonBefore(node.parent), "[..."], "]");
  }
  if (!names.has(SORT_ORDER) && [...names.keys()].some((name) => standInFor(name).includes(SORT_ORDER)))
    names.set(SORT_ORDER, freeName(SORT_ORDER, suffix, scopes));
  edits.replace({ start: text.length, end: text.length }, definitions(names, text, scopes));
  return draft.edited(edits);
}
