// Building again after an edit. Each edit here leaves main.ts as it is, and yet must change what it does.
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { Build, COMPILERS, inFolder, summaryOf, tsconfig } from "./support.js";

const keyword = (factor: number) =>
  `/** @keyword */\nexport function scaled(block: () => number): number { return ${factor} * block(); }\n`;

const MAIN = `import { list } from "./index.js";
import { scaled } from "./scaled.js" with { type: "keyword" };
console.log(any { _ > 1 } list, 2 in! list, scaled { 2 });
`;

const FILES = {
  "src/list.ts": "export const list = [1, 2];\n",
  "src/index.ts": 'export * from "./list.js";\n',
  "src/scaled.ts": keyword(1),
  "src/main.ts": MAIN,
};

const AS_SET = "export const list = new Set([1, 2]);\n";
const FAULTY = `export function need(size: number) { return size; }\nexport const a = any { _ > 1 } [1], b = map { need() } 1..2;\n`;

describe.each(COMPILERS)("$name", (compiler) => {
  test("--incremental", async () => {
    const project = new Build(compiler, {
      ...FILES,
      "src/faulty.ts": FAULTY,
      "src/calm.ts": "export const n = sum {} 1..3;",
      "src/scaling.ts": 'import { scaled } from "./scaled.js" with { type: "keyword" };\nconsole.log(scaled { 1 });',
      "src/search.ts": 'import { list } from "./index.js";\nconsole.log(any { _ > 1 } list);',
    });
    const build = async () => {
      const { stdout } = await project.tspc("--incremental", "--pretty", "--listEmittedFiles");
      const written = [...stdout.matchAll(/^TSFILE: .*\/(\w+)\.js$/gm)].map(([, name]) => name).sort();
      return { written, errors: stripVTControlCharacters(stdout.replace(/^TSFILE: .*\n/gm, "")) };
    };
    const first = await build();
    expect(first.errors).toContain(`src/faulty.ts:2:${FAULTY.split("\n")[1].indexOf("need") + 1} - error TS2554`);
    expect(project.read("out/search.js")).toContain(".length; i++");
    expect(project.read("out/scaling.js")).not.toContain("scaled(");

    project.write({ "src/list.ts": AS_SET, "src/scaled.ts": keyword(10) });
    const second = await build();
    expect(second).toEqual({ errors: first.errors, written: ["index", "list", "main", "scaled", "scaling", "search"] });
    expect(await project.prints("out/main.js")).toBe("true true 20");
  });

  test("--watch", async () => {
    const project = new Build(compiler, FILES, { declaration: true });
    await project.watch([], async (save, first) => {
      const expectAfter = async (files: Record<string, string>, printed: string) => {
        expect(await save(files)).toContain("Found 0 errors");
        expect(await project.prints("out/main.js")).toBe(printed);
      };
      expect(first).toContain("Found 0 errors");
      await expectAfter({ "src/list.ts": AS_SET }, "true true 2");
      await expectAfter({ "src/scaled.ts": keyword(10) }, "true true 20");

      const output = await save({ "src/main.ts": MAIN.replace("_ > 1", "_.size > 1") });
      expect(summaryOf(output)).toEqual([project.at("src/main.ts", "size", 2339)]);
      const unclosed = await save({ "src/main.ts": "console.log(any < _ > 1);" });
      expect(summaryOf(unclosed)).toEqual([project.at("src/main.ts", "<", 71001)]);

      await expectAfter({ "src/main.ts": 'console.log("plain");' }, "plain");
      await expectAfter({ "src/main.ts": "console.log(2 in! [1, 2]);" }, "true");

      expect(await save({ "tsconfig.json": tsconfig({ plugins: [{ transform: "sugarloop" }] }) })).toContain("TS71062");
      await expectAfter({ "tsconfig.json": tsconfig() }, "true");
    });
  });

  test("-b with references", async () => {
    const composite = { composite: true };
    const refer = (...folders: string[]) => ({ references: folders.map((folder) => ({ path: `../${folder}` })) });
    // A project's sources import another's by their outputs' paths, which are right at run time too.
    const mainOver = (folder: string) =>
      MAIN.replace("./index", `../../${folder}/out/index`).replace("./scaled", "../../tools/out/scaled");
    const project = new Build(compiler, {
      ...inFolder("data", { "index.ts": "export const list = map { _ } 1..2;" }, composite),
      ...inFolder(
        "tools",
        {
          "scaled.ts": keyword(1),
          "main.ts": 'import { scaled } from "./scaled.js" with { type: "keyword" };\nconsole.log(scaled { 3 });',
        },
        composite,
      ),
      ...inFolder("middle", { "index.ts": 'export * from "../../data/out/index.js";' }, composite, refer("data")),
      ...inFolder("near", { "main.ts": mainOver("data") }, composite, refer("data", "tools")),
      ...inFolder("far", { "main.ts": mainOver("middle") }, composite, refer("middle", "tools")),
      ...inFolder(
        "by-source",
        {
          "main.ts":
            'import { scaled } from "../../tools/src/scaled.js" with { type: "keyword" };\nexport const n = scaled { 2 };',
        },
        composite,
        refer("tools"),
      ),
    });
    const printed = () =>
      Promise.all(["tools", "near", "far"].map((folder) => project.prints(`${folder}/out/main.js`)));
    await project.build("-b", "near", "far", "by-source");
    expect(await printed()).toEqual(["3", "true true 2", "true true 2"]);
    expect(project.read("near/out/main.js")).toContain(".length; i++");
    expect(project.read("by-source/out/main.js")).toContain("scaled(");

    project.write({
      "data/src/index.ts": "export const list = new Set(map { _ } 1..2);",
      "tools/src/scaled.ts": keyword(10),
    });
    await project.build("-b", "near", "far", "by-source");
    expect(await printed()).toEqual(["30", "true true 20", "true true 20"]);
  });
});
