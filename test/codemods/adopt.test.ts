import { transformSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { transform } from "../../packages/transformer/dist/api.js";
import { GLOBALS, PRELUDE } from "../support/cases.js";
import { type Outcome, Project } from "../support/project.js";
import { printedBy, sectionsOf, sugarloop } from "./support.js";

const HEAD = `export const xs = [1, 2, 3];
export const users = [{ id: 1, name: "ann" }, { id: 2, name: "bo" }];
`;

const cases = sectionsOf("adopt.cases");
const project = new Project({ "src/globals.d.ts": GLOBALS, "prelude.cjs": PRELUDE });
let adopted: Outcome;
let built: Outcome;
let printed: Record<string, string>;

beforeAll(async () => {
  for (const { id, name, text } of cases) {
    const plain = name.includes("[sugar]") ? transform(HEAD + text, { fileName: `${id}.ts` }).code : HEAD + text;
    project.write({ [`src/${id}.ts`]: HEAD + text, [`before/${id}.js`]: transformSync(plain, { loader: "ts" }).code });
  }
  const filesFor = (flagged: boolean) =>
    cases.filter(({ name }) => name.includes("[keyword-first]") === flagged).map(({ id }) => `src/${id}.ts`);
  adopted = await sugarloop(project, "adopt", "--write", ...filesFor(false));
  await sugarloop(project, "adopt", "--write", "--keyword-first", ...filesFor(true));
  built = await project.tspc();
  printed = await printedBy(
    project,
    cases.flatMap(({ id }) => [`before/${id}.js`, `out/${id}.js`]),
  );
});

test("the adopted project builds, and the report states what is assumed", () => {
  expect(built.stdout).toBe("");
  expect(adopted).toMatchObject({ status: 0, stdout: "" });
  expect(adopted.stderr).toMatch(/^Rewrote \d+ sites in \d+ files\. Skipped \d+ sites\.$/m);
  expect(adopted.stderr).toContain("arrays have no holes");
});

test.each(cases)("$name", ({ id, text, parts }) => {
  expect(project.read(`src/${id}.ts`)).toBe(HEAD + (parts.becomes ?? text));
  const reasons = adopted.stderr.split("\n").filter((line) => line.startsWith(`src/${id}.ts:`));
  expect(reasons).toEqual((parts.skips?.trimEnd().split("\n") ?? []).map((part) => expect.stringContaining(part)));
  expect(printed[`before/${id}.js`]).toMatch(/^(?!.*Error)./s);
  expect(printed[`out/${id}.js`]).toBe(printed[`before/${id}.js`]);
});
