import { transform } from "sugarloop/api";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { type Case, CASE_OPTIONS, CASES, filesOf } from "./support/cases.js";
import { errorsIn, Project, type Reported } from "./support/project.js";

const printing = CASES.filter((one) => one.prints);
const failing = CASES.filter((one) => one.fails);

function countNodes(script: string, wanted: (node: ts.Node) => boolean) {
  let count = 0;
  const visit = (node: ts.Node) => {
    if (wanted(node)) count++;
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("main.js", script, ts.ScriptTarget.Latest));
  return count;
}

function expectShape({ name, files, main }: Case, script: string) {
  const loops = /\[loops=(\d+)\]/.exec(name);
  if (loops)
    expect(
      countNodes(script, (node) => ts.isIterationStatement(node, false)),
      script,
    ).toBe(Number(loops[1]));
  if (!name.includes("[inline]")) return;
  const allowed = Number(/\[functions=(\d+)\]/.exec(name)?.[1] ?? files[main].match(/=>|\bfunction\b/g)?.length ?? 0);
  const isFunction = (node: ts.Node) =>
    ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node);
  expect(countNodes(script, isFunction), script).toBeLessThanOrEqual(allowed);
  expect(script).not.toContain("sugarloop/");
}

async function expectPrints(project: Project, one: Case) {
  const { stdout, stderr } = await project.node("-r", "./prelude.cjs", `out/${one.id}/main.js`);
  expect(stdout.trim() + stderr, project.read(`out/${one.id}/main.js`)).toBe(one.prints);
}

function expectFailure({ fails }: Case, reported: Pick<Reported, "line" | "column" | "message">[]) {
  const { line, column, pattern } = fails!;
  expect(reported).toContainEqual(
    expect.objectContaining({ line, ...(column && { column }), message: expect.stringMatching(pattern) }),
  );
  for (const { message } of reported) expect(message).not.toContain("$sugar");
}

const hasSyntaxError = ({ files, main }: Case, project: Project, id: string) =>
  transform(files[main], { fileName: project.path("src", id, main) }).diagnostics.length > 0;

describe("through tspc", () => {
  const project = new Project(filesOf(printing), CASE_OPTIONS);
  const reported: Reported[] = [];
  const errorsOf = ({ id }: Case) => reported.filter(({ file }) => file.startsWith(`src/${id}/`));

  beforeAll(async () => {
    // tsc checks no types while any file has a syntax error, so those cases get a build of their own.
    const all = new Project(filesOf(failing));
    const groups = [true, false].map((wanted) => failing.filter((one) => hasSyntaxError(one, all, one.id) === wanted));
    const projects = [project, ...groups.map((group) => new Project(filesOf(group), CASE_OPTIONS))];
    for (const { stdout, stderr } of await Promise.all(projects.map((one) => one.tspc()))) {
      expect(stderr).toBe("");
      reported.push(...errorsIn(stdout));
    }
  });

  test.concurrent.each(printing)("$name", async (one) => {
    expect(errorsOf(one)).toEqual([]);
    await expectPrints(project, one);
    expectShape(one, project.read(`out/${one.id}/main.js`));
  });

  test.each(failing)("$name", (one) => expectFailure(one, errorsOf(one)));
});

describe("through tspc for ES2015, where TypeScript's own transforms run after ours", () => {
  // A statement that awaits, outside any function, needs a later target.
  const awaitsAtTop = ({ files, main }: Case) => /^(?! |.*\basync\b.*\{$).*\bawait\b/m.test(files[main]);
  const cases = printing.filter((one) => /^(?:order|positions|speed):/.test(one.name) && !awaitsAtTop(one));
  const project = new Project(filesOf(cases), { ...CASE_OPTIONS, target: "es2015" });

  beforeAll(async () => expect((await project.tspc()).stdout).toBe(""));

  test.concurrent.each(cases)("$name", (one) => expectPrints(project, one));
});

describe("through transform", () => {
  const project = new Project(filesOf(CASES));
  const compilerOptions = {
    ...CASE_OPTIONS,
    jsx: ts.JsxEmit.React,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
  };
  const compile = (one: Case, name: string) =>
    transform(one.files[name], { fileName: project.path("src", one.id, name) });

  test.concurrent.each(printing.filter(({ name }) => !name.includes("[typed]")))("$name", async (one) => {
    for (const name of Object.keys(one.files).filter((file) => !file.endsWith(".d.ts"))) {
      const { code, diagnostics } = compile(one, name);
      expect(diagnostics).toEqual([]);
      const output = ts.transpileModule(code, { fileName: name, compilerOptions, reportDiagnostics: true });
      expect(
        output.diagnostics!.map(({ messageText }) => messageText),
        code,
      ).toEqual([]);
      project.write({ [`out/${one.id}/${name.replace(/\.tsx?$/, ".js")}`]: output.outputText });
    }
    await expectPrints(project, one);
  });

  test.each(failing.filter((one) => hasSyntaxError(one, project, one.id)))("$name", (one) => {
    const { code, diagnostics } = compile(one, one.main);
    expectFailure(one, [...diagnostics]);
    expect(() => new Function(code)()).toThrow(diagnostics[0].message);
  });
});
