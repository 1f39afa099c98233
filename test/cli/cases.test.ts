import { transform } from "sugarloop/api";
import { beforeAll, describe, expect, test } from "vitest";
import { type Case, CASE_OPTIONS, CASES, filesOf } from "../support/cases.js";
import { errorsIn, type Reported } from "../support/project.js";
import { CliProject } from "./support.js";

/** Runs the cases in one process, each after the one before has nothing left to do. */
const RUNNER = `import { once } from "node:events";
import "./prelude.cjs";
const printed = {};
for (const id of process.argv.slice(2)) {
  trace();
  const lines = (printed[id] = []);
  console.log = (...values) => lines.push(values.join(" "));
  await import("./out/" + id + "/main.js").catch((error) => lines.push(String(error)));
  setImmediate(() => {});
  await once(process, "beforeExit");
}
process.stdout.write(JSON.stringify(printed));
`;

describe("through build on TypeScript 7", () => {
  const printing = CASES.filter((one) => one.prints);
  const failing = CASES.filter((one) => one.fails);
  const project = new CliProject("7", { ...filesOf(printing), "runner.js": RUNNER }, CASE_OPTIONS);
  const reported: Reported[] = [];
  const errorsOf = ({ id }: Case) => reported.filter(({ file }) => file.startsWith(`src/${id}/`));
  let printed: Record<string, string[]>;

  beforeAll(async () => {
    // No types are checked while any file has a syntax error, so those cases get a build of their own.
    const all = new CliProject("7", filesOf(failing));
    const hasSyntaxError = ({ files, main, id }: Case) =>
      transform(files[main], { fileName: all.path("src", id, main) }).diagnostics.length > 0;
    const groups = [true, false].map((wanted) => failing.filter((one) => hasSyntaxError(one) === wanted));
    const projects = [project, ...groups.map((group) => new CliProject("7", filesOf(group), CASE_OPTIONS))];
    const outcomes = await Promise.all(projects.map((one) => one.sugarloop("build")));
    for (const { stdout, stderr } of outcomes) {
      expect(stderr).toBe("");
      reported.push(...errorsIn(stdout));
    }
    printed = JSON.parse((await project.node("runner.js", ...printing.map(({ id }) => id))).stdout);
  });

  test.each(printing)("$name", (one) => {
    const script = project.read(`out/${one.id}/main.js`);
    expect(errorsOf(one)).toEqual([]);
    expect(printed[one.id].join("\n").trim(), script).toBe(one.prints);
    if (one.name.includes("[inline]")) expect(script).not.toContain("sugarloop/");
  });

  test.each(failing)("$name", (one) => {
    const { line, column, pattern } = one.fails!;
    expect(errorsOf(one)).toContainEqual(
      expect.objectContaining({ line, ...(column && { column }), message: expect.stringMatching(pattern) }),
    );
    for (const { message } of errorsOf(one)) expect(message).not.toContain("$sugar");
  });
});
