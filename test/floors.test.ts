// The linter keeps each folder of the compiler to the floors below it. These are imports that it must refuse.
import { readdirSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "./support/project.js";

const SOURCE = join(ROOT, "packages/transformer/src");
const eslint = new ESLint({ cwd: ROOT, ruleFilter: ({ ruleId }) => ruleId === "no-restricted-syntax" });

/** The lines that the linter would refuse in a file of the source. */
async function refused(file: string, ...lines: string[]) {
  const [{ messages }] = await eslint.lintText(lines.join("\n"), { filePath: join(SOURCE, file) });
  expect(messages.filter(({ ruleId }) => !ruleId)).toEqual([]);
  return lines.filter((_, index) => messages.some(({ line }) => line === index + 1));
}

const waysToLoad = (path: string) => [
  `import { a } from "${path}";`,
  `import "${path}";`,
  `import type { B } from "${path}";`,
  `import { type C } from "${path}";`,
  `import d = require("${path}");`,
  `export { e } from "${path}";`,
  `export type { F } from "${path}";`,
  `export * from "${path}";`,
  `type G = import("${path}").G;`,
  `type H = typeof import("${path}");`,
  `void import("${path}");`,
  `void import(\`${path}\`);`,
  `require("${path}");`,
];

test.each([
  ["syntax/a.ts", "../facts/b.js"],
  ["view/a.ts", "../lower/b.js"],
  ["lower/forms/a.ts", "../../view/b.js"],
  ["hosts/a.ts", "../syntax/b.js"],
  ["hosts/node/a.mts", "../../syntax/b.js"],
  ["project/a.ts", "../extensions/keywords/b.js"],
  ["cli/a.ts", "../lower/b.js"],
  ["api.ts", "./syntax/b.js"],
  ["options.ts", "./project/b.js"],
  ["options.ts", "./api.js"],
  ["text/a.ts", "../api.js"],
  ["text/a.ts", "../unlisted/b.js"],
  ["text/a.ts", "sugarloop/api"],
  ["text/a.ts", "./../cli/b.js"],
  ["text/a.ts", "../text/../cli/b.js"],
  ["text/a.ts", "../../src/cli/b.js"],
  ["options.ts", "../src/cli/b.js"],
])("%s cannot load %s in any way", async (file, path) => {
  expect(await refused(file, ...waysToLoad(path))).toEqual(waysToLoad(path));
});

test.each([
  ["facts/a.ts", "../syntax/b.js"],
  ["hosts/node/a.ts", "../../compiler/b.js"],
  ["hosts/node/a.ts", "../tsc/b.js"],
  ["extensions/declarators/a.ts", "../keywords/b.js"],
  ["text/a.ts", "../diagnostics.js"],
  ["options.ts", "./text/b.js"],
  ["api.ts", "./project/b.js"],
  ["cli/a.ts", "node:fs"],
])("%s can load %s", async (file, path) => {
  expect(await refused(file, ...waysToLoad(path))).toEqual([]);
});

test("every file of the source is on a floor, however deep it is", async () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /(?<!\.generated)\.[cm]?tsx?$/.test(path));
  expect(files).toContain("hosts/node/register.mts");
  const unguarded = [];
  for (const file of files) {
    const outOfReach = file.startsWith("cli/") ? "syntax/a.js" : "cli/a.js";
    const path = posix.relative(posix.dirname(file), outOfReach).replace(/^(?!\.)/, "./");
    if ((await refused(file, `import "${path}";`)).length === 0) unguarded.push(file);
  }
  expect(unguarded).toEqual([]);
});
