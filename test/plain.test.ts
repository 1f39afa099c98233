// Valid TypeScript keeps its meaning: checked on the source that some npm packages ship.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "sugarloop/api";
import { expect, test } from "vitest";
import { ROOT } from "./support/project.js";

const folder = join(ROOT, "test/tools/corpus/node_modules");

// The names leave node_modules out, since files under it are never looked at.
const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => /(?<!\.d)\.tsx?$/.test(name) && !name.includes("node_modules"))
  .map((fileName) => ({ fileName, text: readFileSync(join(folder, fileName), "utf8") }));

test("the corpus has at least 100,000 lines, JSX among them", () => {
  expect(files.reduce((lines, { text }) => lines + text.split("\n").length, 0)).toBeGreaterThanOrEqual(100_000);
  expect(files.filter(({ fileName }) => fileName.endsWith(".tsx")).length).toBeGreaterThan(10);
});

test("each file comes back identical, with no diagnostics", () => {
  const changed = files.filter(({ text, fileName }) => {
    const { code, diagnostics } = transform(text, { fileName });
    return code !== text || diagnostics.length > 0;
  });
  expect(changed.map(({ fileName }) => fileName)).toEqual([]);
});

test("forms appended to each file are found, and the rest keeps its text", () => {
  const appended = "\n;probe = [any < x => x > 1 > [2], none { _ } [0], 1 in! [1, 2]];\n";
  const missed = files.filter(({ text, fileName }) => {
    const { code, diagnostics } = transform(text + appended, { fileName });
    const tail = code.slice(text.length);
    const isLowered = tail.match(/\bfor \(/g)?.length === 2 && tail.includes("1 === 1 || 1 === 2");
    return diagnostics.length > 0 || !code.startsWith(text) || !isLowered;
  });
  expect(missed.map(({ fileName }) => fileName)).toEqual([]);
});
