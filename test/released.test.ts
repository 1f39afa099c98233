// What version 0.1.0 exported. Programs are written against these names, so the lists only grow.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { Project, ROOT } from "./support/project.js";

const RUNTIME =
  `after afterIncl after_incl all any apply before beforeIncl before_incl count distinct eachArray each_array
  each_arrayref filter first firstIndex first_index first_value firstidx firstval flatMap fold grep indexes insertAfter
  insertAfterString insert_after insert_after_string isIn last lastIndex last_index last_value lastidx lastval map max
  maxstr mesh min minmax minstr natatime none notAll notall one pairwise part product range reduce shuffle sum uniq
  uniq_by zip`.split(/\s+/);

/** The functions and objects of each entry point. */
const VALUES: Record<string, string[]> = {
  sugarloop: ["default"],
  "sugarloop/api": ["defineDeclarator", "transform"],
  "sugarloop/runtime": RUNTIME,
  "sugarloop/test": ["isAny"],
  "sugarloop/vite": ["default"],
  "sugarloop/rollup": ["default"],
  "sugarloop/rolldown": ["default"],
  "sugarloop/esbuild": ["default"],
  "sugarloop/webpack": ["default"],
  "sugarloop/rspack": ["default"],
  "sugarloop/prettier": ["parsers", "printers"],
  "sugarloop/eslint": ["default"],
  "@sugarloop/runtime": RUNTIME,
};

/** The types of sugarloop/api, each with its members. */
const TYPES: Record<string, string[]> = {
  Code: [],
  CodePart: [],
  Declarator: ["keyword", "position", "expand"],
  Diagnostic: ["code", "message", "fileName", "line", "column", "start", "length"],
  Piece: ["text"],
  Reader: ["keyword", "peek", "take", "expression", "list", "block", "enter", "fresh", "code", "decline", "error"],
  SourceMap: ["version", "file", "sources", "sourcesContent", "names", "mappings"],
  Token: ["text", "kind", "startsLine"],
  TransformOptions: ["fileName", "runtime", "declarators"],
  TransformResult: ["code", "map", "diagnostics"],
};

const project = new Project();
project.link("@sugarloop/runtime", join(ROOT, "packages/runtime"));

test("every value loads by import and by require", async () => {
  project.write({
    "load.js": `import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      const kinds = (value) => (Array.isArray(value) ? "array" : typeof value);
      const found = {};
      for (const [entry, names] of Object.entries(${JSON.stringify(VALUES)})) {
        const [imported, required] = [await import(entry), require(entry)];
        for (const name of names) {
          found[entry + " " + name] = [imported[name], name === "default" ? required : required[name]].map(kinds);
        }
      }
      require("sugarloop/package.json");
      require("@sugarloop/runtime/package.json");
      await import("sugarloop/register");
      console.log(JSON.stringify(found));`,
  });
  const { status, stdout, stderr } = await project.node("load.js");
  expect(status, stderr).toBe(0);
  const expected = Object.entries(VALUES).flatMap(([entry, names]) => {
    const kind = { "sugarloop/prettier": "object", "sugarloop/eslint": "array" }[entry] ?? "function";
    return names.map((name) => [`${entry} ${name}`, [kind, kind]]);
  });
  expect(JSON.parse(stdout)).toEqual(Object.fromEntries(expected));
});

test.each([
  ["main.mts", "nodenext", Object.keys(VALUES)],
  ["main.cts", "nodenext", Object.keys(VALUES)],
  ["main.ts", "node10", ["sugarloop", "sugarloop/api", "sugarloop/runtime", "sugarloop/test", "@sugarloop/runtime"]],
])("every value and type is declared for %s under %s", (file, moduleResolution, entries) => {
  const values = entries.map(
    (entry) =>
      `export { ${VALUES[entry].map((name) => `${name} as ${name}_${entry.replace(/\W/g, "_")}`)} } from "${entry}";`,
  );
  const types = Object.entries(TYPES).map(
    ([name, members]) => `export type ${name} = [Api.${name}, ${members.map((member) => `Api.${name}["${member}"]`)}];`,
  );
  project.write({ [file]: ['import type * as Api from "sugarloop/api";', ...values, ...types].join("\n") });
  const module = moduleResolution === "node10" ? "commonjs" : "nodenext";
  const settings = { module, moduleResolution, strict: true, lib: ["es2023"], types: [] };
  const { options } = ts.convertCompilerOptionsFromJson(settings, project.folder);
  const program = ts.createProgram([project.path(file)], options);
  const main = program.getSourceFile(project.path(file));
  const errors = [...program.getSyntacticDiagnostics(main), ...program.getSemanticDiagnostics(main)];
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

test("the command is there, and so is the main file for tools that do not read `exports`", () => {
  const { bin, main } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect([bin.sugarloop, main].filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});
