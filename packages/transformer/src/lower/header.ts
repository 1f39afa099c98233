import { at, type Code, NEWLINE, type Span } from "../text/code.js";
import type { Names } from "./names.js";
import { item, literal, primary, type Value } from "./value.js";

/** What the lowering adds at the top of a file. */
export class Header {
  /** The first form that needed the runtime. */
  runtimeUse: Span | undefined;
  private readonly imported = new Map<string, string>();
  private readonly caches: string[] = [];
  private readonly constants: Code[] = [];
  private readonly helperNames = new Map<string, string>();
  private readonly helpers: Code[] = [];

  constructor(private readonly names: Names) {}

  runtime(name: string, where: Span): Value {
    this.runtimeUse ??= where;
    if (!this.imported.has(name)) this.imported.set(name, this.names.freshForFile(name));
    return literal(this.imported.get(name)!);
  }

  /** A function that is declared once, and so exists even before the module has run. `write` gives what follows its name. */
  helper(base: string, where: Span, write: () => Code): Value {
    if (!this.helperNames.has(base)) {
      const name = this.names.freshForFile(base);
      this.helperNames.set(base, name);
      this.helpers.push(at(where, [`function ${name}`, write()]), NEWLINE);
    }
    return literal(this.helperNames.get(base)!);
  }

  /** A value that is made as the module starts. The engine can build it into the code that uses it. */
  constant(base: string, value: Value): Value {
    const name = this.names.freshForFile(base);
    this.constants.push(`const ${name} = /* @__PURE__ */ `, item(value), ";", NEWLINE);
    return literal(name);
  }

  /** A value that is made on first use. Its `var` exists even before the module has run. */
  lazy(base: string, value: Value): Value {
    const name = this.names.freshForFile(base);
    this.caches.push(name);
    return primary(`(${name} ??= `, item(value), ")");
  }

  /** `import` is not allowed in every CommonJS file, so those that are sure to be one use `require`. */
  toCode(specifier: string, usesRequire: boolean): Code {
    const names = [...this.imported].map(([name, local]) =>
      name === local ? name : `${name}${usesRequire ? ":" : " as"} ${local}`,
    );
    const [list, quoted] = [`{ ${names.join(", ")} }`, JSON.stringify(specifier)];
    const load = usesRequire ? `const ${list} = require(${quoted});` : `import ${list} from ${quoted};`;
    return [
      names.length > 0 ? [load, NEWLINE] : "",
      this.caches.length > 0 ? [`var ${this.caches.join(", ")};`, NEWLINE] : "",
      this.constants,
      this.helpers,
    ];
  }
}
