import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { CliProject, utf16 } from "./support.js";

const ENTRY = '{ "name": "sugarloop", "transform": "sugarloop", "transformProgram": true }';
const PLUGINS = `"plugins": [${ENTRY}]`;

/** Each text stands for two: «old→new» is a change, and «new» an insertion. */
const CONFIGS: Record<string, string> = {
  comments: `// top\n{\n  "compilerOptions": {\n    "strict": true«,» // why\n«    ${PLUGINS}\n»    // "noEmit": true\n  }\n}\n`,
  "tabs, CRLF and a trailing comma": `{\r\n\t"compilerOptions": {\r\n\t\t"strict": true, /* why */\r\n«\t\t${PLUGINS},\r\n»\t},\r\n}`,
  "one line": `{"compilerOptions":{"strict":true«, ${PLUGINS}»}}`,
  "no compilerOptions": `{\n    "include": ["src"]«,\n    "compilerOptions": {\n        ${PLUGINS}\n    }»\n}\n`,
  "only comments in compilerOptions": `{\n  "compilerOptions": {\n«    ${PLUGINS}\n»    // none\n  }\n}`,
  "an empty object": `{«\n  "compilerOptions": {\n    ${PLUGINS}\n  }\n»}\n`,
  "no object": `// nothing«\n{\n  "compilerOptions": {\n    ${PLUGINS}\n  }\n}\n»`,
  "a comment before the closer": `{ "compilerOptions": { "strict": true«,» // why«\n  ${PLUGINS}»\n} }`,
  "other plugins": `{ "compilerOptions": { "plugins": [\n  { "name": "other" }«,\n  ${ENTRY}»\n] } }`,
  "null plugins": `{ "compilerOptions": { "plugins": «null→[${ENTRY}]» } }`,
  "two compilerOptions": `{ "compilerOptions": {}, "compilerOptions": { "plugins": [«${ENTRY}»] } }`,
  "half an entry": `{ "compilerOptions": { "plugins": [{ "transform": "sugarloop", "runtime": "x"«, "name": "sugarloop", "transformProgram": true» }] } }`,
  "transformProgram off": `{ "compilerOptions": { ${PLUGINS.replace("true", "«false→true»")} } }`,
  "inherited plugins": `{ "extends": "../others.json"«, "compilerOptions": { "plugins": [{ "name": "other", "on": [1] }, ${ENTRY}] }» }`,
  "an inherited entry": '{ "extends": "../ours.json" }',
  "a byte-order mark": `\ufeff{ "compilerOptions": { "plugins": [«${ENTRY}»] } } // é`,
};

const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-16": (text) => utf16(text),
  "big-endian UTF-16": (text) => utf16(text, "big"),
};

const version = (text: string, which: "$1" | "$2") => text.replace(/«(?:([^»]*)→)?([^»]*)»/g, which);

describe("in each project of a solution", () => {
  const accented = CONFIGS["a byte-order mark"].slice(1);
  const samples = [
    ...Object.entries(CONFIGS).map(([name, text]) => ({ name, text, encode: (one: string) => Buffer.from(one) })),
    ...Object.entries(ENCODINGS).map(([name, encode]) => ({ name, text: accented, encode })),
  ];
  const root = JSON.stringify({
    files: [],
    references: [...samples, { name: "link" }].map(({ name }) => ({ path: name })),
  });
  const project = new CliProject("7", {
    ...Object.fromEntries(
      samples.map(({ name, text, encode }) => [`${name}/tsconfig.json`, encode(version(text, "$1"))]),
    ),
    "others.json": '{ "compilerOptions": { "plugins": [{ "name": "other", "on": [1] }] } }',
    "ours.json": `{ "compilerOptions": { ${PLUGINS} } }`,
    "link/real.json": "{}",
    "tsconfig.json": root,
  });
  let outputs: string[];

  beforeAll(async () => {
    symlinkSync("real.json", project.path("link/tsconfig.json"));
    chmodSync(project.path("link/real.json"), 0o640);
    outputs = [(await project.sugarloop("init")).stdout, (await project.sugarloop("init")).stdout];
  });

  test.each(samples)("adds the entry once, given $name", ({ name, text, encode }) => {
    const written = readFileSync(project.path(name, "tsconfig.json"), "latin1");
    expect(written).toBe(encode(version(text, "$2")).toString("latin1"));
    expect(readdirSync(project.path(name))).toEqual(["tsconfig.json"]);
  });

  test("keeps a link and its file's permissions", () => {
    expect(project.read("link/real.json")).toContain(ENTRY);
    expect(lstatSync(project.path("link/tsconfig.json")).isSymbolicLink()).toBe(true);
    expect(statSync(project.path("link/real.json")).mode & 0o777).toBe(0o640);
  });

  test("leaves the solution's own config, and says what it did", () => {
    expect(project.read("tsconfig.json")).toBe(root);
    expect(outputs[0]).toContain("Added the sugarloop entry to comments/tsconfig.json.");
    expect(outputs[1]).not.toContain("Added");
    for (const output of outputs) expect(output).toMatch(/TypeScript 7\.[^]*\n {2}npx sugarloop build -b\n$/);
  });
});

test("creates a config that builds", async () => {
  const project = new CliProject("7", { "src/main.ts": "console.log(2 in! 1..3);" });
  rmSync(project.path("tsconfig.json"));
  expect((await project.sugarloop("init")).stdout).toMatch(/^Created tsconfig\.json[^]* npx sugarloop build\n$/);
  expect(await project.sugarloop("build")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect((await project.node("dist/main.js")).stdout).toBe("true\n");
});

test.each(["6", "7"] as const)(
  "in an empty folder on TypeScript %s, the steps that it prints work",
  async (version) => {
    const project = new CliProject(version);
    for (const name of ["tsconfig.json", "package.json"]) rmSync(project.path(name));
    const { stdout } = await project.sugarloop("init");
    const outputs = [];
    for (const [, program, line] of stdout.matchAll(/^ {2}(node|npx sugarloop) (.*)/gm))
      outputs.push(await project[program === "node" ? "node" : "sugarloop"](...line.split(" ")));
    expect(outputs).toEqual(
      ["", "Revenue: 42\n", "Revenue: 42\n"].map((stdout) => ({ status: 0, stdout, stderr: "" })),
    );
    const settings = JSON.parse(/^ {2}(\{.*)/m.exec(stdout)![1]);
    expect(existsSync(project.path(settings["js/ts.tsdk.path"], "tsserver.js"))).toBe(true);
    expect(stdout.includes("sugarloop lsp")).toBe(version === "7");
    expect(stdout).toContain('put "type": "module" in package.json');
  },
);

test("a new project of ES modules builds with Node's types and top-level await", async () => {
  const project = new CliProject("7", { "package.json": '{ "type": "module" }' });
  rmSync(project.path("tsconfig.json"));
  project.link("@types/node");
  expect((await project.sugarloop("init")).stdout).not.toContain("CommonJS");
  project.write({ "src/lines.ts": "console.log(await* process.stdin |> count);" });
  expect(await project.sugarloop("build")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("gives a first file to a config that finds none, unless it says where its files are", async () => {
  const project = new CliProject("7", {
    "bare/tsconfig.json": '{ "compilerOptions": { "strict": true } }',
    "listed/tsconfig.json": '{ "include": ["lib"] }',
    "rooted/tsconfig.json": '{ "compilerOptions": { "rootDir": "lib" } }',
  });
  expect((await project.sugarloop("init", "-p", "bare")).stdout).toMatch(/ npx sugarloop run bare\/src\/main.ts\n$/);
  expect((await project.sugarloop("run", "bare/src/main.ts")).stdout).toBe("Revenue: 42\n");
  for (const folder of ["listed", "rooted"]) {
    expect((await project.sugarloop("init", "-p", folder)).status).toBe(0);
    expect(readdirSync(project.path(folder))).toEqual(["tsconfig.json"]);
  }
});

test("adds a first file only where there is no source", async () => {
  const project = new CliProject("7", { "flat/a.ts": "", "flat/src/a.css": "", "tools/vite.config.ts": "" });
  for (const folder of ["flat", "tools"]) await project.sugarloop("init", "-p", folder);
  const rootDir = (folder: string) => JSON.parse(project.read(`${folder}/tsconfig.json`)).compilerOptions.rootDir;
  expect([rootDir("flat"), readdirSync(project.path("flat/src"))]).toEqual([".", ["a.css"]]);
  expect([rootDir("tools"), readdirSync(project.path("tools/src"))]).toEqual(["src", ["main.ts"]]);
});

test("gives the entry to a config with files of its own, and to all that it refers to", async () => {
  const configs = {
    "tsconfig.json": '{ "include": ["src"], "references": [{ "path": "lib" }] }',
    "lib/tsconfig.json": '{ "references": [{ "path": "../deep.json" }] }',
    "deep.json": "{}",
  };
  const project = new CliProject("7", { ...configs, "lib/a.ts": "" });
  expect((await project.sugarloop("init")).status).toBe(0);
  for (const name of Object.keys(configs)) expect(project.read(name)).toContain(ENTRY);
});

test.each([
  ["6", "npx tspc -p other.json"],
  ["5.9", "npx sugarloop build -p other.json"],
] as const)("beside ts-patch 4 and TypeScript %s, prints %s", async (version, command) => {
  const project = new CliProject(version, { "other.json": "{}" });
  project.link("ts-patch");
  expect((await project.sugarloop("init", "-p", "other.json")).stdout).toContain(`\n  ${command}\n`);
});

test.each([
  ['{\n  "compilerOptions": {\n}', "bad.json:3:2 - error TS1005"],
  ['{ "compilerOptions": { "plugins": {} } }', "'plugins' requires a value of type Array"],
  ['{ "extends": "./gone.json" }', "gone.json"],
  ["{} // é", "bad.json:1:7: it is not valid UTF-8 or UTF-16"],
])("changes nothing, given %j", async (text, message) => {
  const root = '{ "files": [], "references": [{ "path": "good.json" }, { "path": "bad.json" }] }';
  const project = new CliProject("7", {
    "tsconfig.json": root,
    "good.json": "{}",
    "bad.json": Buffer.from(text, "latin1"),
  });
  expect(await project.sugarloop("init")).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  expect([project.read("good.json"), readFileSync(project.path("bad.json"), "latin1")]).toEqual(["{}", text]);
});
