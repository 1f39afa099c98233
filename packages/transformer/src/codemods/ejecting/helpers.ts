// Typed functions that an ejected file gets in place of those that compiled code imports from the runtime.
import type * as TS from "typescript";
import { RUNTIME_SOURCES } from "../../embedded.generated.js";
import { isReference, walk } from "../../ast/nodes.js";
import { Scopes } from "../../ast/scopes.js";
import { ts } from "../../typescript.js";
import { Edits } from "../../text/edits.js";
import { type Draft, spanIn } from "../draft.js";

/** The specifier that the lowering is told to import from, so that its import cannot be taken for the user's. */
export const PLACEHOLDER = "sugarloop:ejected";

const WRITTEN: Readonly<Record<string, string>> = {
  isIn: `/** Whether \`value\` is an item of an iterable, a key of a Map, a substring, or a value of an enum or object. */
function NAME(value: unknown, list: string | object): boolean {
  if (typeof list === "string") return typeof value === "string" && list.includes(value);
  if (Object(list) !== list) throw new TypeError(\`isIn: expected a list, got \${String(list)}\`);
  const table = list as { [key: string | symbol]: unknown };
  const tag = table[Symbol.toStringTag];
  if (tag === "Set" || tag === "Map") return (list as { has(key: unknown): boolean }).has(value);
  // A numeric enum also maps each number back to its name.
  const isReverse = (key: string, name: unknown): boolean =>
    typeof name === "string" && typeof table[name] === "number" && \`\${table[name]}\` === key;
  const members = table[Symbol.iterator]
    ? (list as Iterable<unknown>)
    : Object.keys(table)
        .map((key) => [key, table[key]] as const)
        .filter(([key, member]) => !isReverse(key, member))
        .map(([, member]) => member);
  for (const member of members) if (member === value || Object.is(member, value)) return true;
  return false;
}`,
  isOneOf: `function NAME<const T>(value: unknown, list: readonly T[] | Iterable<T>): value is T {
  for (const item of list) if (item === value || Object.is(item, value)) return true;
  return false;
}`,
  isKeyOf: `function NAME<T>(value: unknown, collection: { has(key: T): boolean }): value is T {
  return collection.has(value as T);
}`,
  range: `/** The integers from \`lo\` to \`hi\`, both included. */
function NAME(lo: number, hi: number): Iterable<number> {
  return {
    *[Symbol.iterator]() {
      // Adding 0 turns -0 into 0.
      for (let n = Math.ceil(lo) + 0; n <= hi; n++) yield n;
    },
  };
}`,
};

/** The types of the runtime's generators, whose bodies are embedded without any. */
function signatureOf(name: string): string {
  const block = (result: string): string => `list: Iterable<T>, block: (item: T, index: number) => ${result}`;
  if (name === "pairwise")
    return "<A, B, U>(list: Iterable<A>, others: Iterable<B>, block: (a: A, b: B) => U): Iterable<U>";
  if (name === "map" || name === "flatMap")
    return `<T, U>(${block(name === "map" ? "U" : "Iterable<U>")}): Iterable<U>`;
  return `<T>(${block("unknown")}): Iterable<${name === "indexes" ? "number" : "T"}>`;
}

function generatorOf(name: string): string {
  const [head, ...body] = RUNTIME_SOURCES[name].split("\n").filter((line) => !/^\s*check\w*\(/.test(line));
  if (!head.startsWith("function*")) throw new Error(`'${name}' has no stand-in`);
  const lines = body.map((line) => line.replace(/^(?: {4})+/, (margin) => margin.slice(margin.length / 2)));
  return [`function* NAME${signatureOf(name)} {`, ...lines].join("\n");
}

/** The helpers at the end of a file, written as it is. `names` has each one's local name. */
function definitions(names: ReadonlyMap<string, string>, text: string, scopes: Scopes): string {
  const lineBreak = /\r?\n/.exec(text)?.[0] ?? "\n";
  const step = /^(?:\t| {2}(?: {2})?)(?=[^\s*])/m.exec(text)?.[0] ?? "  ";
  const functions = [...names].map(([name, local]) =>
    (WRITTEN[name] ?? generatorOf(name))
      .replace(/\b(?:Array|Math|Object|Set|String|Symbol|TypeError)(?=[.(])|\bIterable(?=<)/g, (global) =>
        scopes.root.values?.has(global) || scopes.root.types?.has(global) ? `globalThis.${global}` : global,
      )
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
export function withHelpers(draft: Draft, file: TS.SourceFile, others: ReadonlyMap<string, string>): Draft {
  const imported = runtimeImportOf(file);
  if (!imported && others.size === 0) return draft;
  const { text } = draft;
  const edits = new Edits();
  if (imported) {
    const { start, end } = spanIn(imported.statement);
    edits.replace({ start, end: end + (/^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0) }, "");
    for (const { node } of imported.uses)
      if (ts.isPropertyAccessExpression(node.parent)) edits.replace({ start: node.end, end: node.parent.end }, "");
  }
  const names = new Map([...others, ...(imported?.names ?? [])]);
  edits.replace({ start: text.length, end: text.length }, definitions(names, text, new Scopes(file)));
  return draft.edited(edits);
}
