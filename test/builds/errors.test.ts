import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { errorsIn, PLUGIN } from "../support/project.js";
import { Build, COMPILERS, inFolder, NEWER, placeOf, summaryOf, tsconfig } from "./support.js";

const TYPE_ERRORS = `export const users = [{ name: "a", age: 1 }];
export const a = any < _.age > 1 > users, b = first { _.nmae === "a" } users;
export const c = count { _.age } users; export function need(size: number) { return size; }
export const d = map { need() } users;
export const e: string = all { _.age > 1 } users;
export const f = "x" in! [1, 2];
export const g = any {
  // @ts-expect-error: there is no such field
  _.height > 1
} users;
// @ts-expect-error: nothing is wrong here
export const h = any { _.age > 1 } users;
`;

const SAVED = `export const größe = any {\t"😀".length > _.länge } [1];\n`;

const MEMBER = `console.log("ran"); const key: any = "a", keys: any = ["a"];\nexport const found = key in! keys;\nconsole.log(found);\n`;

describe.each(COMPILERS)("$name", (compiler) => {
  test("type errors have the user's own line, column and text, with --pretty and in related places too", async () => {
    const project = new Build(compiler, {
      "src/main.ts": TYPE_ERRORS,
      "src/plain.ts": `import { need } from "./main.js";\nneed();\n`,
      "src/saved/crlf.ts": `\ufeff\r\n${SAVED.replace("\n", "\r\n")}`,
      "src/saved/utf16.ts": Buffer.from(`\ufeff\n${SAVED}`, "utf16le"),
    });
    const { status, stdout } = await project.tspc("--pretty", "--noEmit");
    const shown = stripVTControlCharacters(stdout);
    const found = [...shown.matchAll(/^(\S+):(\d+):(\d+) - error TS(\d+)/gm)].map(
      (m) => `${m[1]}(${m[2]},${m[3]}) ${m[4]}`,
    );
    const { column } = placeOf(SAVED, "länge");
    expect(found).toEqual([
      project.at("src/main.ts", "nmae", 2339),
      project.at("src/main.ts", "need()", 2554),
      project.at("src/main.ts", "e: string", 2322),
      project.at("src/main.ts", '"x"', 71032),
      project.at("src/main.ts", "// @ts-expect-error: nothing", 2578),
      project.at("src/plain.ts", "need()", 2554),
      `src/saved/crlf.ts(2,${column}) 2339`,
      `src/saved/utf16.ts(2,${column}) 2339`,
    ]);
    const lines = TYPE_ERRORS.split("\n");
    expect(shown).toContain(`2 ${lines[1]}\n  ${" ".repeat(lines[1].indexOf("nmae"))}~~~~\n`);
    const indent = lines[2].indexOf("size");
    const related = `src/main.ts:3:${indent + 1}\n    3 ${lines[2]}\n      ${" ".repeat(indent)}~~~~~~~~~~~~\n`;
    expect(shown.split(related)).toHaveLength(3);
    expect(shown).toMatch(/5 {2}src\/main\.ts:2\n/);
    expect(shown).not.toMatch(/\$sugar|helpers|\?source/);
    expect([status > 0, project.has("out")]).toEqual([true, false]);
  });

  test("a file with an error in its sugar is written as one that throws the error", async () => {
    const project = new Build(compiler, {
      "src/lib/only-here.ts": "export const xs = [1];",
      "src/bang.ts": `import { xs } from "./lib/only-here.js";\nconsole.log("ran", 1 !in! xs);`,
      "src/open.cts": `console.log("ran");\nconst ok = any < _ > 1;`,
      "tsconfig.json": tsconfig({ sourceMap: true, declaration: true }, { include: ["src/*"] }),
    });
    const { stdout } = await project.tspc();
    expect(summaryOf(stdout)).toEqual([
      project.at("src/bang.ts", "!in!", 71005),
      project.at("src/open.cts", "<", 71001),
    ]);
    expect(project.has("out/lib/only-here.js")).toBe(true);
    for (const [index, name] of ["bang.js", "open.cjs"].entries()) {
      const ran = await project.node(`out/${name}`);
      expect(ran).toMatchObject({ status: 1, stdout: "" });
      expect(ran.stderr).toContain(errorsIn(stdout)[index].message);
    }
  });

  test("mistakes in the plugin's entry are errors at the entry", async () => {
    const main = { "main.ts": MEMBER };
    const later = { transform: "../later.cjs", transformProgram: true };
    const project = new Build(compiler, {
      ...inFolder("bad", main, { plugins: [{ ...PLUGIN, runtime: 1 }] }),
      ...inFolder(
        "declarator",
        { ...main, "other.ts": "export {};" },
        { plugins: [{ ...PLUGIN, declarators: ["./gone.js"] }] },
      ),
      ...inFolder("extended", main, { plugins: undefined }, { extends: "../unknown/tsconfig.json" }),
      ...inFolder("later", main, { plugins: [PLUGIN, later] }),
      ...inFolder("missing", { "main.ts": "export {};" }, { plugins: [{ transform: "sugarloop" }] }),
      ...inFolder("typo", main, { strcit: true }),
      ...inFolder(
        "unknown",
        { "main.ts": "export {};" },
        {
          plugins: [
            { name: "other", runtmie: 1 },
            { ...PLUGIN, runtmie: "x" },
          ],
        },
      ),
      "later.cjs": `module.exports = (program, host, _, { ts }) => ts.createProgram(program.getRootFileNames(), program.getCompilerOptions(), host);`,
    });
    const { stdout } = await project.tspc("-b", "bad", "declarator", "extended", "later", "missing", "typo", "unknown");
    expect(summaryOf(stdout)).toEqual([
      project.at("bad/tsconfig.json", '"runtime"', 71061),
      project.at("declarator/tsconfig.json", '"declarators"', 71055),
      project.at("later/tsconfig.json", '"../later.cjs"', 71064),
      project.at("missing/tsconfig.json", '"sugarloop"', 71062),
      project.at("typo/tsconfig.json", '"strcit"', 5025),
      project.at("unknown/tsconfig.json", '"runtmie": "x"', 71060),
    ]);
    expect(stdout).toMatch(/^error TS71060: .*'runtmie'/m);
  });
});

test("an entry without transformProgram is an error on every run until it is mended", async () => {
  const files = { "src/main.ts": MEMBER, "src/plain.ts": "export {};" };
  const project = new Build(NEWER, files, { plugins: [{ name: "sugarloop", transform: "sugarloop" }] });
  for (const flag of ["--noEmit", "--incremental", "--incremental"])
    expect((await project.tspc(flag)).stdout.match(/error TS71062/g)).toHaveLength(1);
  const ran = await project.node("out/main.js");
  expect(ran).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining('"transformProgram": true') });

  project.write({ "tsconfig.json": tsconfig() });
  await project.build("--incremental");
  expect(await project.prints("out/main.js")).toBe("ran\ntrue");
});
