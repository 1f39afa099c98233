import { describe, expect, test } from "vitest";
import { CliProject } from "../cli/support.js";
import { marksIn, MISTAKE_FILES, MISTAKE_OPTIONS, MISTAKES, unmarked } from "../support/mistakes.js";
import { Build, COMPILERS, NEWER, OLDER, summaryOf } from "./support.js";

const sorted = (output: string) => summaryOf(output).sort();

describe("one build reports every mistake once", () => {
  test.each(COMPILERS)("$name", async (compiler) => {
    const project = new Build(compiler, MISTAKE_FILES, MISTAKE_OPTIONS);
    const { status, stdout } = await project.tspc();
    expect(sorted(stdout)).toEqual(MISTAKES);
    expect(status).toBe(2);
    expect(project.read("out/sample-0.js")).toMatch(/^throw new SyntaxError\("sample-0.ts:2:27: 'some' is not/);
  });

  test("TypeScript 7", async () => {
    const project = new CliProject("7", MISTAKE_FILES, MISTAKE_OPTIONS);
    const { status, stdout } = await project.sugarloop("build");
    expect(sorted(stdout)).toEqual(MISTAKES);
    expect(status).toBe(2);
    expect(project.read("out/sample-0.js")).toMatch(/^throw new SyntaxError\("sample-0.ts:2:27: 'some' is not/);
  });
});

const SLIP = "// @ts-nocheck\nexport const a = «71016»some { _ > 1 } [1];\n";
const WRONG = "export const «2322»b: string = 1;\n";
const BROKEN = "export const b = «1109»;\n";
const SOUND = "export const b = 1;\n";
const SMALL = { lib: ["es2015"] };

function sources(a: string, b: string) {
  return {
    files: { "src/a.ts": unmarked(a), "src/b.ts": unmarked(b) },
    errors: [...marksIn("src/a.ts", a), ...marksIn("src/b.ts", b)],
  };
}

describe("an error in a form fails the build", () => {
  test("with --incremental and --noEmitOnError, also after another file's syntax error is mended", async () => {
    const project = new Build(NEWER, { "src/a.ts": unmarked(SLIP) }, SMALL);
    for (const other of [BROKEN, SOUND]) {
      project.write({ "src/b.ts": unmarked(other) });
      const { status, stdout } = await project.tspc("--incremental", "--noEmitOnError");
      expect([sorted(stdout), status, project.has("out/b.js")]).toEqual([sources(SLIP, other).errors, 1, false]);
    }
  });

  test("on each run of -b", async () => {
    const { files, errors } = sources(SLIP, SOUND);
    const project = new Build(OLDER, files, SMALL);
    for (let run = 0; run < 2; run++) {
      const { status, stdout } = await project.tspc("-b");
      expect([sorted(stdout), status > 0]).toEqual([errors, true]);
    }
  });

  test("when watching, until it is mended", async () => {
    const { files, errors } = sources(SLIP, WRONG);
    const project = new Build(NEWER, files, SMALL);
    await project.watch(["--noEmit"], async (save, first) => {
      expect(sorted(first)).toEqual(errors);
      expect(sorted(await save({ "src/b.ts": SOUND }))).toEqual(errors.slice(0, 1));
      expect(await save({ "src/a.ts": unmarked(SLIP).replace("some", "any") })).toContain("Found 0 errors");
    });
  });

  test("with --noCheck", async () => {
    const { files, errors } = sources(SLIP, SOUND);
    const { status, stdout } = await new Build(NEWER, files, SMALL).tspc("--noCheck", "--incremental");
    expect([sorted(stdout), status]).toEqual([errors, 2]);
  });

  test("beside a syntax error in its file, which stops the checking of types as it does for tsc", async () => {
    const garbled = `${SLIP}${BROKEN}export const c = any { «71021»var n = _; n } [1];\n`;
    const { files, errors } = sources(garbled, unmarked(WRONG));
    const native = new CliProject("7", files, { ...SMALL, noEmitOnError: true });
    for (const { status, stdout } of [await new Build(NEWER, files, SMALL).tspc(), await native.sugarloop("build")])
      expect([sorted(stdout), status > 0]).toEqual([errors, true]);
  });
});
