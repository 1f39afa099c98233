import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PLUGIN, ROOT } from "../support/project.js";

const example = (name: string) => readFileSync(join(ROOT, "examples/own-syntax/syntax", name), "utf8");

/** The example's `method` and `matches`, and declarators that paste a piece twice and that import a module. */
export const SYNTAX = {
  "syntax/method.js": example("method.js"),
  "syntax/matches.js": example("matches.js"),
  "syntax/func.js": `export default { keyword: "func", position: "statement", expand(r) {
    const [name, [one]] = [r.take(), r.parameters()];
    return r.code\`\${r.modifiers}function \${name}(\${one}) {
      if (typeof \${one.name} !== "\${one.type.text}") throw new TypeError(String(\${one.name})); \${r.statement()} }\`;
  } };`,
  "syntax/answer.js": `import { value } from "./middle.js";
    export default { keyword: "answer", position: "expression", expand: (r) => r.code\`\${value}\` };`,
  "syntax/middle.js": 'export * from "./value.js";',
  "syntax/value.js": 'export const value = "1";',
};

export const answering = (value: string) => ({ "syntax/value.js": `export const value = ${JSON.stringify(value)};` });

const declarators = ["method", "matches", "func", "answer"].map((name) => `./syntax/${name}.js`);
export const OPTIONS = { lib: ["es2018"], sourceMap: true, plugins: [{ ...PLUGIN, declarators }] };
