import type * as TS from "typescript";
import type { CheckedFacts } from "../facts/lists.js";
import type { Reading } from "../syntax/read.js";
import type { Tree } from "../syntax/tree.js";
import type { Span } from "../text/code.js";
import { render, type Rendered } from "../text/render.js";
import type { Context } from "./context.js";
import { FileUnit } from "./file-unit.js";
import { Header } from "./header.js";
import type { Template } from "./inlining/template.js";
import { templateOf } from "./inlining/user-templates.js";
import { Names } from "./names.js";
import { headOfFile, rewrite } from "./rewrite.js";

export const DEFAULT_RUNTIME = "sugarloop/runtime";

export interface LowerOptions {
  readonly facts?: CheckedFacts;
  /** The specifier to import the runtime from. */
  readonly runtime?: string;
  /** For a script: ends each new top-level name, as those share one scope with every other script's. */
  readonly scriptSuffix?: string;
  /** The output will be checked and kept as source, so shapes that trade their type for speed are left out. */
  readonly staysTyped?: boolean;
  /** An array is walked by `for…of`, which reads better than an index. This may give a LIST's items a name. */
  readonly byHand?: (list: TS.Expression) => string | undefined;
  /** The text is a keyword's body, which will be pasted without anything that is added above it. */
  readonly isPasted?: boolean;
  /** The host will not compile the file again when a keyword that it imports is edited, so those stay calls if they can. */
  readonly callsImported?: boolean;
  /** The file is CommonJS for certain, and an `import` would change it. */
  readonly usesRequire?: boolean;
}

export interface LoweredFile extends Rendered {
  /** The first form that needed the runtime. */
  readonly runtimeUse: Span | undefined;
}

/** The names that the keywords which are pasted into the file rely on. */
function namesOfKeywords(tree: Tree): string[] {
  const templates = tree
    .allStages()
    .map(({ keyword }) => (keyword.origin === "user" ? templateOf(keyword) : undefined));
  // JSX calls a factory that no text here need name, so a keyword's variable must not keep a name that could be it.
  const kept = (template: Template): Iterable<string> =>
    tree.skeleton.jsx.length > 0
      ? template.scopes.identifiers.keys()
      : [...template.globals, ...template.functionNames];
  return [...new Set(templates)].flatMap((one) => (one ? [...kept(one)] : []));
}

/** Writes a file that has no errors as plain TypeScript. */
export function lower(reading: Reading, options: LowerOptions = {}): LoweredFile {
  const { tree } = reading;
  const names = Names.forFile(tree.scopes.identifiers.keys(), namesOfKeywords(tree), options.scriptSuffix);
  const header = new Header(names);
  const context: Context = { unit: new FileUnit(reading, header, options), names, out: [], room: false };
  const body = rewrite(tree.file, context);
  const top = header.toCode(
    options.runtime ?? DEFAULT_RUNTIME,
    options.usesRequire || tree.file.fileName.endsWith(".cts"),
  );
  return { ...render([{ start: 0, end: headOfFile(context) }, top, body], tree.text), runtimeUse: header.runtimeUse };
}
