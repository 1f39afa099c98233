// Tokenizes as VS Code does: its engine, and its grammars for TypeScript with or without ours.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type Grammar, grammars } from "../../editors/vscode/grammar.mjs";
import { BUILT_IN, JUNCTION_WORDS } from "../../packages/transformer/dist/keywords/built-in.js";
import { ROOT } from "../support/project.js";

const tools = join(ROOT, "test/tools/vscode/node_modules");
const require = createRequire(tools);
const textmate = require("vscode-textmate");
const oniguruma = require("vscode-oniguruma");
await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));

export interface Token {
  text: string;
  scopes: string;
}

async function tokenizer(injected: Grammar[]) {
  const own = ["typescript", "tsx"].map((name) => require(join(tools, `tm-grammars/grammars/${name}.json`)));
  const registry = new textmate.Registry({
    onigLib: oniguruma,
    loadGrammar: async (scope: string) => [...own, ...injected].find(({ scopeName }) => scopeName === scope),
    getInjections: (scope: string) =>
      injected.filter((one) => one.injectTo.includes(scope)).map((one) => one.scopeName),
  });
  const [ts, tsx] = [await registry.loadGrammar("source.ts"), await registry.loadGrammar("source.tsx")];
  return (text: string, fileName = "main.ts"): Token[][] => {
    let state = textmate.INITIAL;
    return text.split("\n").map((line) => {
      const { tokens, ruleStack } = (fileName.endsWith("x") ? tsx : ts).tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex),
        scopes: scopes.join(" "),
      }));
    });
  };
}

export const usual = await tokenizer([]);
export const ours = await tokenizer(grammars(BUILT_IN, [...JUNCTION_WORDS]));
