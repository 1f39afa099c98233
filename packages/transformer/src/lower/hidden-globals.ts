// A global that a variable hides where a keyword is pasted. It may be a script's `let` or `const`, which `globalThis`
// lacks, so a function at the top of the file reaches it:
//
//   limit    ("limit" in globalThis ? globalThis : limitHolder()).limit
import type { Span } from "../text/code.js";
import type { FileUnit } from "./file-unit.js";
import type { Header } from "./header.js";
import { isStandardGlobal } from "./inlining/safety.js";
import { primary, type Value } from "./value.js";

/** In no scope but the file's own. */
export const TOP_OF_FILE: Span = { start: -1, end: -1 };

/** An object that has the global as its property. */
export function holderOf(name: string, where: Span, unit: FileUnit, header: Header): Value {
  const seesGlobalThis = !unit.tree.scopes.valueAt("globalThis", where.start);
  if ((seesGlobalThis && isStandardGlobal(name)) || !unit.allowsHelper(name, where.start)) return primary("globalThis");
  const getter = `get ${name}() { return typeof ${name} === "undefined" ? void 0 : ${name}; }`;
  const setter = `set ${name}(${name}Value) { ${name} = ${name}Value; }`;
  const helper = header.helper(`${name}Holder`, where, () => `() { return { ${getter}, ${setter} }; }`);
  const test = seesGlobalThis ? `${JSON.stringify(name)} in globalThis ? globalThis : ` : "";
  return primary("(", test, helper.code, "())");
}
