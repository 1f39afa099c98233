import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { applyPatch, parsePatch } from "diff";
import { beforeAll, describe, expect, test } from "vitest";
import { StoredFile } from "../../packages/transformer/dist/project/stored-file.js";
import { COMPILER_OPTIONS, type Outcome, Project } from "../support/project.js";
import { sugarloop, tsc } from "./support.js";

const SMALL = { lib: ["es2016"] };
const SUGAR =
  "// é\r\nexport function big(xs: Set<number>, all: string | string[]) {\r\n\treturn [any { _ > 1 } xs, 'a' in! all];\r\n}\r\n";
const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

describe("files as people keep them", () => {
  const files = {
    "src/bom.ts": `\uFEFF${SUGAR}`,
    "src/little.ts": utf16(SUGAR),
    "src/big.ts": utf16(SUGAR).swap16(),
    "src/with space/tool.ts": `#!/usr/bin/env node\nexport const n = count {} [1];`,
    "elsewhere/target.ts": SUGAR,
    "src/latin.ts": Buffer.from(SUGAR, "latin1"),
    "src/plain.ts": "export const wrong: string = [1].some((x) => x > 0);\n",
    "src/mistyped.ts": "export const a = 1;\nexport const b = any { _.nmae } [{ name: a }];\n",
    "src/unclosed.ts": "export const a = any { _ > 1 [1];\n",
  };
  const project = new Project(files, SMALL);
  const bytes = (name: string) => readFileSync(project.path(name));
  let diffed: Outcome;
  let untouched: boolean;
  let written: Outcome;

  beforeAll(async () => {
    symlinkSync("../elsewhere/target.ts", project.path("src/link.ts"));
    chmodSync(project.path("src/with space/tool.ts"), 0o751);
    diffed = await sugarloop(project, "eject");
    untouched = Object.entries(files).every(([name, content]) => bytes(name).equals(Buffer.from(content)));
    written = await sugarloop(project, "eject", "--write");
  });

  test("without --write nothing changes, and the diff is what --write does", () => {
    expect(untouched).toBe(true);
    expect(diffed.stderr).toContain("Would rewrite 9 forms in 5 files. Left 3 files alone. Add --write");
    const patches = parsePatch(diffed.stdout);
    for (const name of ["src/bom.ts", "src/with space/tool.ts"] as const) {
      const patch = patches.find(({ oldFileName }) => oldFileName === `a/${name}`)!;
      expect(applyPatch(files[name], patch)).toBe(project.read(name));
    }
  });

  test("encodings and line ends are kept", () => {
    const text = project.read("elsewhere/target.ts");
    expect(text).toContain("// é\r\n");
    expect(text).toContain("\r\n\tfor (const ");
    expect(text).toContain("\r\n\tif (typeof list");
    expect(text).not.toMatch(/[^\r]\n/);
    expect(project.read("src/bom.ts")).toBe(`\uFEFF${text}`);
    expect(bytes("src/little.ts")).toEqual(utf16(text));
    expect(bytes("src/big.ts")).toEqual(utf16(text).swap16());
  });

  test("modes, links and shebangs are kept, and no temporary file is", () => {
    expect(statSync(project.path("src/with space/tool.ts")).mode & 0o777).toBe(0o751);
    expect(project.read("src/with space/tool.ts")).toMatch(
      /^#!.*\nexport const n = \[1\]\.filter\(Boolean\)\.length;$/,
    );
    expect(lstatSync(project.path("src/link.ts")).isSymbolicLink()).toBe(true);
    expect(readdirSync(project.path("src")).filter((name) => !name.endsWith(".ts"))).toEqual(["with space"]);
  });

  test("a file with errors is left alone, with the reason at its place", () => {
    expect(written.status).toBe(1);
    expect(written.stderr).toMatch(/^src\/latin\.ts:1:4: left alone: it is not valid UTF-8/m);
    expect(written.stderr).toMatch(/^src\/mistyped\.ts:2:26: left alone: it has an error\. TS2339: .*nmae/m);
    expect(written.stderr).toMatch(/^src\/unclosed\.ts:1:22: left alone: /m);
    expect(written.stderr).toContain("Keep the plugin");
    for (const name of ["src/latin.ts", "src/mistyped.ts", "src/unclosed.ts", "src/plain.ts"] as const)
      expect(bytes(name)).toEqual(Buffer.from(files[name]));
  });

  test("adopt leaves it alone too, and keeps to the files that it is given", async () => {
    const { status, stdout, stderr } = await sugarloop(project, "adopt", "src/plain.ts");
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(/^src\/plain\.ts:1:14: left alone: it has an error\. TS2322.*\n\nNothing was rewritten/);
  });

  test("a file that was edited meanwhile is not overwritten", () => {
    const stored = new StoredFile(project.path("src/unclosed.ts"));
    project.write({ "src/unclosed.ts": "newer" });
    expect(() => stored.replace("ours")).toThrow("changed since it was read");
    expect(project.read("src/unclosed.ts")).toBe("newer");
  });
});

test("referenced projects and scripts make the round trip without a build", async () => {
  const config = (options: object, references: object[] = []) =>
    JSON.stringify({
      compilerOptions: { ...COMPILER_OPTIONS, ...SMALL, plugins: [], composite: true, rootDir: ".", ...options },
      references,
    });
  const script = (name: string) => `const ${name} = [1, 2].find((n) => n > 1);\n`;
  const project = new Project({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }, { path: "scripts" }] }),
    "lib/tsconfig.json": config({}),
    "lib/ids.ts": "export const ids = [1, 2].filter((n) => n > 1).map((n) => `${n}`);\n",
    "app/tsconfig.json": config({}, [{ path: "../lib" }]),
    "app/main.ts": 'import { ids } from "../lib/ids.js";\nexport const has = ids.some((id) => id.length > 0);\n',
    "scripts/tsconfig.json": config({ module: "preserve" }),
    "scripts/a.ts": script("a"),
    "scripts/b.ts": script("b"),
  });
  const adopted = await sugarloop(project, "adopt", "--write");
  expect(adopted.stderr).toContain("Rewrote 4 sites in 4 files.");
  expect(adopted.stderr).toContain("There is no sugarloop entry in lib/tsconfig.json, app/tsconfig.json, scripts/");
  const ejected = await sugarloop(project, "eject", "--write", "-p", project.path("tsconfig.json"));
  expect(ejected.stderr).toContain("Rewrote 4 forms in 4 files.");
  expect(await tsc(project, "-b")).toMatchObject({ status: 0, stdout: "" });
});

test("a project on TypeScript 5 is checked with that version's defaults", async () => {
  const project = new Project(
    {
      "node_modules/typescript/package.json": '{ "version": "5.9.3" }',
      "node_modules/@types/limits/index.d.ts": "declare const LIMIT: number;",
      "src/a.ts": "export const big = (xs) => first { _ > LIMIT } xs;",
    },
    { ...SMALL, strict: undefined, types: undefined },
  );
  expect(await sugarloop(project, "eject")).toMatchObject({ status: 0, stdout: expect.stringContaining("+  for (") });
});

test("a command line that makes no sense is refused", async () => {
  const project = new Project({ "src/a.ts": "", "bad.json": '{ "compilerOptions": { "strikt": true } }' }, SMALL);
  const help = await sugarloop(project, "adopt", "--help");
  expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining("Usage: sugarloop adopt [--write]") });
  const mistakes = {
    "--wirte": "Unknown option '--wirte'",
    "--project=src": "there is no src/tsconfig.json",
    "--project=bad.json": "Unknown compiler option 'strikt'",
    "src/b.ts": "has no TypeScript source at src/b.ts",
  };
  for (const [argument, message] of Object.entries(mistakes))
    expect(await sugarloop(project, "eject", argument)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
});
