import { rmSync } from "node:fs";
import { transform } from "sugarloop/api";
import { describe, expect, test } from "vitest";
import { Build, COMPILERS, CONSOLE, NEWER, placeOf, summaryOf } from "../builds/support.js";
import { CliProject } from "../cli/support.js";
import { Project } from "../support/project.js";
import { answering, OPTIONS, SYNTAX } from "./support.js";

const THROWS = `function fail(): never { throw new Error("here"); }
class Shop {
  method sell(item: string,
      pattern: RegExp = item matches /^a/ ? /b/ : item
        + "s" matches fail() ? /c/ : /d/) { return pattern; }
}
new Shop().sell("x");
export {};
`;
const WRONG = "export const shop = { method sell(item: Itme) { return 'a'\n  + item matches nothing; } };\n";
const FILES = { ...SYNTAX, "src/console.d.ts": CONSOLE, "src/throws.ts": THROWS, "src/wrong.ts": WRONG };
const PRINTS = { ...SYNTAX, "src/console.d.ts": CONSOLE, "src/main.ts": "console.log(answer);\n" };

describe("errors and stack traces lead into pieces", () => {
  const { line, column } = placeOf(THROWS, "fail() ?");
  const frame = `throws.ts:${line}:${column}`;
  const errors = ["src/wrong.ts(1,41) 2304", "src/wrong.ts(2,18) 2304"];

  test("with tspc", async () => {
    const project = new Build(NEWER, FILES, OPTIONS);
    expect(summaryOf((await project.tspc()).stdout)).toEqual(errors);
    expect(await project.prints("--enable-source-maps", "out/throws.js")).toContain(frame);
  });

  test("with TypeScript 7, and with the loader", async () => {
    const project = new CliProject("7", FILES, OPTIONS);
    expect(summaryOf((await project.sugarloop("build")).stdout)).toEqual(errors);
    expect((await project.node("--enable-source-maps", "out/throws.js")).stderr).toContain(frame);
    expect((await project.node("--import", "sugarloop/register", "src/throws.ts")).stderr).toContain(frame);
  });
});

describe("an edit to a module that a declarator imports", () => {
  test.each([
    [COMPILERS[0], {}],
    [COMPILERS[1], { composite: true }],
  ])("is built by tspc -b, with $0.name", async (compiler, options) => {
    const project = new Build(compiler, PRINTS, { ...OPTIONS, ...options });
    await project.build("-b");
    project.write(answering("2"));
    await project.build("-b");
    expect(await project.prints("out/main.js")).toBe("2");
  });

  test.each([[[]], [["-b"]]])("is built by tspc %s --watch", async (args) => {
    const project = new Build(NEWER, { ...PRINTS, "src/main.ts": "const reply = 0;\nconsole.log(reply);\n" }, OPTIONS);
    await project.watch(args, async (save) => {
      // Until now no file had sugar.
      await save({ "syntax/answer.js": SYNTAX["syntax/answer.js"].replace('"answer"', '"reply"') });
      expect(await project.prints("out/main.js")).toBe("1");
      expect(await save({ "syntax/value.js": "export const value =" })).toContain("TS71055");
      expect(await save(answering("2"))).toContain("Found 0 errors");
      expect(await project.prints("out/main.js")).toBe("2");
    });
  });

  test("is built by sugarloop build --watch on TypeScript 7", async () => {
    const project = new CliProject("7", PRINTS, OPTIONS);
    const running = project.start("build", "--watch");
    await running.until(/Watching for file changes/);
    project.write(answering("2"));
    await running.until(/Watching for file changes/);
    expect((await project.node("out/main.js")).stdout).toBe("2\n");
  });

  test("is seen by transform, however the modules load each other", () => {
    const project = new Project({
      "all.js": `import { createRequire } from "node:module";
        import { round } from "./round.js"; import old from "./old.cjs"; import data from "./data.json" with { type: "json" };
        const require = createRequire(import.meta.url);
        export const own = 10;
        export default { keyword: "all", position: "expression", expand: (r) => r.code\`\${[round(), old, data, require("./more.cjs")].join()}\` };`,
      "round.js": 'import { own } from "./all.js"; import { n } from "./n.js"; export const round = () => own + n;',
      "n.js": "export const n = 1;",
      "old.cjs": 'module.exports = require("./m" + ".js").m;',
      "m.js": "export const m = 1;",
      "data.json": "1",
      "more.cjs": "module.exports = 1;",
    });
    const after = (files: Record<string, string>) => {
      project.write(files);
      return transform("all", { fileName: "a.ts", declarators: [project.path("all.js")] });
    };
    expect(after({})).toMatchObject({
      code: "(11,1,1,1)",
      dependencies: expect.arrayContaining([project.path("n.js")]),
    });
    expect(after({ "n.js": "export const n = 20;" }).code).toBe("(30,1,1,1)");
    expect(after({ "m.js": "export const m = 20;" }).code).toBe("(30,20,1,1)");
    expect(after({ "data.json": "20", "more.cjs": "module.exports = 20;" }).code).toBe("(30,20,20,20)");
    expect(after({ "m.js": "export const m = 300;" }).code).toBe("(30,300,20,20)");
    rmSync(project.path("n.js"));
    expect(after({})).toMatchObject({ diagnostics: [{ code: 71055 }], missing: [project.path("n.js")] });
    expect(after({ "n.js": "export const n = 3;" }).code).toBe("(13,300,20,20)");
  });
});
