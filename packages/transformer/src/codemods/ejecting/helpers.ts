// Typed functions that an ejected file gets in place of those that compiled code imports from the runtime.
import type * as TS from "typescript";
import { isReference, walk } from "../../ast/nodes.js";
import { Scopes } from "../../ast/scopes.js";
import { ts } from "../../typescript.js";
import { Edits } from "../../text/edits.js";
import { type Draft, semicolonBefore, spanIn } from "../draft.js";
import { isLazy, standInFor } from "./stand-ins.js";

/** The specifier that the lowering is told to import from, so that its import cannot be taken for the user's. */
export const PLACEHOLDER = "sugarloop:ejected";

/** Pasted loops call this wherever they stand. Other calls are a sign that there was no room for a loop. */
export const SORT_ORDER = "sortOrder";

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
      .replace(
        /\b(?:Array|Math|Number|Object|RangeError|Set|String|Symbol|TypeError)(?=[.(])|\bIterable(?=<)/g,
        (global) =>
          scopes.root.values?.has(global) || scopes.root.types?.has(global) ? `globalThis.${global}` : global,
      )
      .replace(`${SORT_ORDER}(`, () => `${names.get(SORT_ORDER)}(`)
      .replace("NAME", () => local)
      .replace(/^(?: {2})+/gm, (margin) => step.repeat(margin.length / 2)),
  );
  return `${text.endsWith("\n") ? "" : "\n"}\n${functions.join("\n\n")}\n`.replaceAll("\n", lineBreak);
}

export interface RuntimeImport {
  readonly statement: TS.Statement;
  /** The local names, by the runtime's. */
  readonly names: Map<string, string>;
  readonly uses: { readonly name: string; readonly node: TS.Identifier }[];
}

export function runtimeImportOf(file: TS.SourceFile): RuntimeImport | undefined {
  const statement = file.statements.find((one) =>
    /^(?:import|const) \{[^\n]*\W"sugarloop:ejected"\)?;$/.test(one.getText()),
  );
  if (!statement) return undefined;
  const names = new Map<string, string>();
  const uses: RuntimeImport["uses"] = [];
  const byLocal = new Map<string, string>();
  walk(file, (node) => {
    if (
      (ts.isImportSpecifier(node) || ts.isBindingElement(node)) &&
      node.pos > statement.pos &&
      node.end < statement.end
    ) {
      const [name, local] = [(node.propertyName ?? node.name).getText(), node.name.getText()];
      names.set(name, local);
      byLocal.set(local, name);
    } else if (ts.isIdentifier(node) && byLocal.has(node.text) && isReference(node))
      uses.push({ name: byLocal.get(node.text)!, node });
  });
  return { statement, names, uses };
}

/** Replaces the import of the runtime with local functions, and adds `others`. Functions are hoisted, so they go last. */
export function withHelpers(
  draft: Draft,
  file: TS.SourceFile,
  others: ReadonlyMap<string, string>,
  suffix: string,
): Draft {
  const imported = runtimeImportOf(file);
  if (!imported && others.size === 0) return draft;
  const { text } = draft;
  const edits = new Edits();
  if (imported) {
    const { start, end } = spanIn(imported.statement);
    edits.replace({ start, end: end + (/^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0) }, "");
    for (const { name, node } of imported.uses) {
      if (ts.isPropertyAccessExpression(node.parent)) edits.replace({ start: node.end, end: node.parent.end }, "");
      else if (isLazy(name)) edits.wrap(spanIn(node.parent), [semicolonBefore(node.parent), "[..."], "]");
    }
  }
  const names = new Map([...others, ...(imported?.names ?? [])]);
  const scopes = new Scopes(file);
  if (!names.has(SORT_ORDER) && [...names.keys()].some((name) => standInFor(name).includes(SORT_ORDER)))
    names.set(SORT_ORDER, freeName(SORT_ORDER, suffix, scopes));
  edits.replace({ start: text.length, end: text.length }, definitions(names, text, scopes));
  return draft.edited(edits);
}
