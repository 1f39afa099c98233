// After `ts-patch install`, the project's own typescript runs the plugin for every tool that loads it.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters as plain } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { run } from "../support/project.js";
import { Build, COMPILERS, inFolder, placeOf, TOOLS } from "./support.js";

const keyword = (factor: number) =>
  `/** @keyword */\nexport const scaled = (block: () => number) => ${factor} * block();\n`;

const SOURCES = {
  "jest.d.ts":
    "declare function test(name: string, body: () => void): void;\ndeclare function expect(value: unknown): any;",
  "list.ts": "export const list = [1, 2];",
  "index.ts": 'export * from "./list";\nexport * from "./scaled";',
  "scaled.ts": keyword(1),
  "main.test.ts": `import { list } from "./index";
import { scaled } from "./index" with { type: "keyword" };
test("values", () => expect([any { _ > 1 } list, 2 in! list, scaled { 2 }]).toEqual([true, true, 2]));
test("place", () => void map { if (_ > 1) throw new Error("inside"); _ } list);
`,
  "faulty.test.ts": 'export const a = any { _ > 1 } [1], b = all { _.size } [1];\ntest("runs", () => {});\n',
  "unclosed.test.ts": "export const a = any < _ > 1;\n",
};

const MODES = {
  checked: { module: "commonjs" },
  isolated: { module: "nodenext", isolatedModules: true },
};

interface Suite {
  name: string;
  message: string;
  assertionResults: { title: string; status: string; failureMessages: string[] }[];
}

describe.each(COMPILERS)("$name", (compiler) => {
  const jestProject = (folder: string) => ({
    rootDir: folder,
    transform: { "\\.ts$": ["ts-jest", { tsconfig: "<rootDir>/tsconfig.json" }] },
  });
  const project = new Build(compiler, {
    "package.json": JSON.stringify({ jest: { projects: Object.keys(MODES).map(jestProject) } }),
    "src/main.ts": "console.log(2 in! [1, 2], sum { _ } 1..3);",
    ...inFolder("checked", SOURCES, MODES.checked),
    ...inFolder("isolated", SOURCES, MODES.isolated),
  });

  beforeAll(async () => {
    cpSync(join(compiler.modules, "typescript"), project.path("node_modules/typescript"), { recursive: true });
    // A copy, so that it finds the patched compiler.
    cpSync(join(TOOLS, "ts-jest"), project.path("node_modules/ts-jest"), { recursive: true });
    const command = [
      join(compiler.modules, "ts-patch/bin/ts-patch.js"),
      "install",
      "--dir",
      project.path("node_modules/typescript"),
    ];
    const outcome = await run(process.execPath, command, project.folder, { TSP_CACHE_DIR: project.path("cache") });
    expect(outcome.status, outcome.stdout + outcome.stderr).toBe(0);
  });

  test("tsc compiles sugar", async () => {
    expect(await project.node("node_modules/typescript/bin/tsc")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(await project.prints("out/main.js")).toBe("true 6");
  });

  test("ts-jest runs sugar with and without isolatedModules, and its cache keeps no old loop or keyword", async () => {
    const jest = async (...args: string[]) => {
      const command = [join(TOOLS, "jest/bin/jest.js"), "--json", "--runInBand", "--no-watchman", ...args];
      const { stdout, stderr } = await run(process.execPath, command, project.folder, {
        NODE_PATH: TOOLS,
        TMPDIR: project.path("cache"),
      });
      expect(stdout, stderr).toMatch(/^\{/);
      const suites: Suite[] = JSON.parse(stdout).testResults;
      return (folder: string, name: string) =>
        suites.find((suite) => suite.name.endsWith(`${folder}/src/${name}.test.ts`))!;
    };
    const at = (name: keyof typeof SOURCES, part: string) => {
      const { line, column } = placeOf(SOURCES[name], part);
      return `${name}:${line}:${column}`;
    };

    const first = await jest();
    for (const folder of Object.keys(MODES)) {
      const { assertionResults, message } = first(folder, "main");
      expect(
        assertionResults.map(({ status }) => status),
        message,
      ).toEqual(["passed", "failed"]);
      expect(assertionResults[1].failureMessages[0]).toContain(at("main.test.ts", "new Error"));
      expect(plain(first(folder, "unclosed").message)).toContain(`${at("unclosed.test.ts", "<")} - error TS71001`);
      project.write({
        [`${folder}/src/list.ts`]: "export const list = new Set([1, 2]);",
        [`${folder}/src/scaled.ts`]: keyword(10),
      });
    }
    expect(plain(first("checked", "faulty").message)).toContain(`${at("faulty.test.ts", "size")} - error TS2339`);

    const second = await jest("main");
    for (const folder of Object.keys(MODES)) {
      const changes = plain(second(folder, "main").assertionResults[0].failureMessages[0]).match(/^[-+] {3}.*/gm);
      expect(changes).toEqual(["-   2,", "+   20,"]);
    }
  });
});
