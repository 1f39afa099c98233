import { renameSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { CASE_OPTIONS, CASES, filesOf, GLOBALS, PRELUDE } from "../support/cases.js";
import { type Outcome, PLUGIN, Project } from "../support/project.js";
import { printedBy, sectionsOf, sugarloop, tsc } from "./support.js";

const MODES = [{ flags: [] }, { flags: ["--loops"] }];

describe.each(MODES)("the language's cases, with $flags", ({ flags }) => {
  const cases = CASES.filter(({ prints }) => prints);
  const project = new Project(filesOf(cases), CASE_OPTIONS);
  let ejected: Outcome;
  let built: Outcome;
  let printed: Record<string, string>;

  beforeAll(async () => {
    ejected = await sugarloop(project, "eject", "--write", ...flags);
    built = await tsc(project);
    printed = await printedBy(
      project,
      cases.map(({ id }) => `out/${id}/main.js`),
    );
  });

  test("all are ejected, with progress shown, and stock tsc accepts them", () => {
    expect(ejected.stderr).not.toContain("left alone");
    expect(ejected.stderr).toMatch(/^Checking, round 1: (\d+)\/\1 files$/m);
    expect(ejected.status).toBe(0);
    expect(built).toMatchObject({ status: 0, stdout: "" });
  });

  test("the report says what is left to do", () => {
    expect(ejected.stderr).toContain('remove the sugarloop entry from "plugins" in tsconfig.json');
    expect(ejected.stderr).toMatch(/^ {2}src\/library-\d+\/main\.ts imports sugarloop\/runtime$/m);
  });

  test.each(cases)("$name", ({ id, main, files, prints }) => {
    expect(printed[`out/${id}/main.js`]).toBe(prints);
    const mentions = (text: string) => text.split("sugarloop").length;
    expect(mentions(project.read(`src/${id}/${main}`))).toBe(mentions(files[main]));
  });
});

const DECLARATORS = {
  "unless.cjs": `module.exports = require("sugarloop/api").defineDeclarator({
  keyword: "unless",
  position: "statement",
  expand: (reader) => reader.code\`if (!(\${reader.list()[0]})) \${reader.block()}\`,
});`,
  "twice.cjs": `module.exports = require("sugarloop/api").defineDeclarator({
  keyword: "twice",
  position: "expression",
  expand(reader) {
    const name = reader.fresh("once");
    return reader.code\`const \${name} = \${reader.list()[0]}; \${name} + \${name}\`;
  },
});`,
};

describe.each(MODES)("under the strictest options, with $flags", ({ flags }) => {
  const cases = sectionsOf("eject.cases", "methods.cases");
  const project = new Project(
    { "src/globals.d.ts": GLOBALS, "prelude.cjs": PRELUDE, ...DECLARATORS },
    {
      declaration: true,
      stableTypeOrdering: true,
      noUncheckedIndexedAccess: true,
      exactOptionalPropertyTypes: true,
      noPropertyAccessFromIndexSignature: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      noImplicitReturns: true,
      verbatimModuleSyntax: true,
      plugins: [{ ...PLUGIN, declarators: Object.keys(DECLARATORS).map((name) => `./${name}`) }],
    },
  );
  let outcomes: Outcome[];
  let printed: Record<string, string>;

  beforeAll(async () => {
    for (const { id, text, parts } of cases)
      project.write({ [`src/${id}/main.ts`]: text, [`src/${id}/lib.ts`]: parts["file lib.ts"] ?? "export {};" });
    outcomes = [await project.tspc()];
    renameSync(project.path("out"), project.path("before"));
    outcomes.push(await sugarloop(project, "eject", "--write", ...flags), await tsc(project));
    printed = await printedBy(
      project,
      cases.flatMap(({ id }) => [`before/${id}/main.js`, `out/${id}/main.js`]),
    );
  });

  test("the project builds before and after", () => {
    expect(outcomes[1].stderr).not.toContain("left alone");
    for (const outcome of outcomes) expect(outcome).toMatchObject({ status: 0, stdout: "" });
  });

  test.each(cases)("$name", ({ id, text, parts }) => {
    const result = project.read(`src/${id}/main.ts`);
    const lines = (part = "") => part.split("\n").filter(Boolean);
    const [has, lacks] = flags.length > 0 ? [parts["loops have"], parts["loops lack"]] : [parts.has, parts.lacks];
    for (const line of [...lines(has), ...(text.match(/\/\*.*?\*\/|\/\/.*/g) ?? [])]) expect(result).toContain(line);
    for (const line of [...lines(lacks), "sugarloop"]) expect(result).not.toContain(line);
    if (parts.becomes && flags.length === 0) expect(result).toBe(parts.becomes);
    expect(printed[`before/${id}/main.js`]).toMatch(/^(?!.*Error)./s);
    expect(printed[`out/${id}/main.js`]).toBe(printed[`before/${id}/main.js`]);
    const declared = (folder: string) => project.read(`${folder}/${id}/main.d.ts`).replace("export {};\n", "");
    expect(declared("out")).toBe(declared("before"));
  });
});

test("only the methods of the project's lib are written, in the project's own manner", async () => {
  const habits = "export const kept = [1].filter(n => n).map(n => n + 1);\n";
  const project = new Project(
    {
      "src/a.ts": `${habits}export function f(words: string[], word: string) {
  return [word in! words, words |> sort { $a.length - $b.length } |> grep { _ } |> first, last { _ > word } words];
}`,
    },
    { lib: ["es2015"] },
  );
  await sugarloop(project, "eject", "--write");
  expect(project.read("src/a.ts")).toContain(
    "[words.indexOf(word) !== -1, [...words].sort((a, b) => a.length - b.length).filter(w => w)[0], (() => {",
  );
  expect(await tsc(project)).toMatchObject({ status: 0, stdout: "" });
});

test("JSX stays in one piece", async () => {
  const head = `declare const h: any, pick: (id: number) => void;
declare global { namespace JSX { interface IntrinsicElements { [tag: string]: object } } }
export const list = (rows: { id: number; ok: boolean }[]) => `;
  const sugar = "<ul>{rows |> grep { _.ok } |> map { <li onClick={() => pick(_.id)}>{_.id}</li> }}</ul>;";
  const project = new Project({ "src/a.tsx": head + sugar }, { ...CASE_OPTIONS, lib: ["es2016"] });
  await sugarloop(project, "eject", "--write");
  expect(project.read("src/a.tsx")).toBe(
    `${head}<ul>{rows.filter((row) => row.ok).map((row) => <li onClick={() => pick(row.id)}>{row.id}</li>)}</ul>;`,
  );
});
