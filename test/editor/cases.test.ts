// The cases of the language, in a real tsserver.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "sugarloop/api";
import * as runtime from "sugarloop/runtime";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Case, CASE_OPTIONS, CASES, filesOf } from "../support/cases.js";
import { Project, ROOT } from "../support/project.js";
import { edited, placeOf, Server } from "./server.js";

const GENERATED = /\$sugar|__sugarloop|helpers\.d\.ts|packages\/transformer/;

/** Suggestions that are true of some case's own text: a name, a label or an `await` that is not needed. */
const UNNEEDED = new Set([6133, 6196, 7028, 80007]);

const helpers = readFileSync(join(ROOT, "packages/transformer/dist/view/helpers.d.ts"), "utf8");
const VIEWS_FUNCTIONS = new Set([...helpers.match(/(?<=declare function )\w+/g)!, ...Object.keys(runtime)]);

const project = new Project(filesOf(CASES), CASE_OPTIONS);
const nameOf = ({ id, main }: Case) => `${id}/${main}`;
const printing = CASES.filter((one) => one.prints);
/** These have every keyword and operator between them. */
const sample = printing.filter(({ id }) => /^(?:core|library|keywords)-/.test(id));
let server: Server;

beforeAll(async () => {
  server = new Server(project);
  await server.send("configure", {
    formatOptions: { indentSize: 8, insertSpaceAfterOpeningAndBeforeClosingNonemptyParenthesis: true },
    preferences: {
      includeInlayParameterNameHints: "all",
      includeInlayFunctionParameterTypeHints: true,
      includeInlayVariableTypeHints: true,
      includeInlayFunctionLikeReturnTypeHints: true,
    },
  });
  await server.show(nameOf(CASES[0]));
});
afterAll(() => server.stop());

test.each(printing)("no false error in $name", async (one) => {
  for (const name of Object.keys(one.files).map((file) => `${one.id}/${file}`)) {
    if (!/\.[cm]?tsx?$/.test(name) || name.includes("node_modules")) continue;
    const found = await server.diagnostics(name);
    const isTrue = ({ category, code, text, ...range }: any) => {
      const word = /^'(.*?)'/.exec(text)?.[1] ?? "";
      // Some cases do on purpose what a warning is about.
      if (category === "warning") return true;
      return category === "suggestion" && UNNEEDED.has(code) && server.slice(name, range).includes(word);
    };
    expect(found.filter((diagnostic) => !isTrue(diagnostic))).toEqual([]);
  }
});

test.each(CASES.filter((one) => one.fails))("the error is in place in $name", async (one) => {
  const { line, column, pattern } = one.fails!;
  const found = await server.diagnostics(nameOf(one));
  const start = expect.objectContaining({ line, ...(column && { offset: column }) });
  expect(found).toContainEqual(expect.objectContaining({ start, text: expect.stringMatching(pattern) }));
  expect(JSON.stringify(found)).not.toMatch(GENERATED);
});

test.each(sample)("nothing generated shows in $name", async (one) => {
  const name = nameOf(one);
  const text = server.textOf(name);
  const answers = [
    server.ask("navtree", name),
    server.ask("getOutliningSpans", name),
    server.ask("provideInlayHints", name, { start: 0, length: text.length }),
  ];
  const callees: Promise<string | undefined>[] = [];
  for (const { index } of text.matchAll(/(?<![\w$])(?:_|\$[ab])(?![\w$])|\w+(?= [{<=])|(?<=in! )/g)) {
    const request = { ...placeOf(text, index), triggerReason: { kind: "invoked" } };
    answers.push(server.ask("quickinfo", name, request));
    callees.push(server.ask("signatureHelp", name, request).then((help) => help?.items[0].prefixDisplayParts[0].text));
  }
  const isWritten = (callee: string) => new RegExp(`\\b${callee} ?[(<]`).test(Object.values(one.files).join());
  expect(
    (await Promise.all(callees)).filter((callee = "") => VIEWS_FUNCTIONS.has(callee) && !isWritten(callee)),
  ).toEqual([]);
  expect(JSON.stringify(await Promise.all(answers))).not.toMatch(GENERATED);
});

test.each(sample)("formatting keeps the meaning of $name", async (one) => {
  const name = nameOf(one);
  const text = server.textOf(name);
  const end = placeOf(text, text.length);
  const edits = await server.ask("format", name, { line: 1, offset: 1, endLine: end.line, endOffset: end.offset });
  const compiled = (source: string) => transform(source, { fileName: server.path(name) }).code.replace(/\s/g, "");
  expect(edits.length).toBeGreaterThan(0);
  expect(compiled(edited(text, edits))).toBe(compiled(text));
});
