// Follows the README as a newcomer would: packs sugarloop, installs it outside the checkout, builds and runs.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { page } from "./support/pages.js";
import { ROOT, run, scratchFolder } from "./support/project.js";

const MAIN = `import { canEdit, revenue } from "./shop.js";
class Shelf { low = first { _ < 5 } [9, 2]; }
const seen = with (new Set<string>()) < _.add("a") >;
console.log(revenue([{ paid: true, price: 3 }, { paid: false, price: 4 }]), canEdit("owner"), new Shelf().low, "a" in! seen);
`;
const PRINTED = "3 true 2 true\n";

const scratch = scratchFolder();
const app = join(scratch, "app");
const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));
const fenceOf = (path: string, part: string) => page(path).fences.find(({ text }) => text.includes(part))!.text;

async function succeed(folder: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = await run(command, args, folder);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Gives all that npm prints. */
async function install(folder: string, ...packages: string[]) {
  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, "package.json"))) writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const flags = ["--prefer-offline", "--no-audit", "--no-fund", "--loglevel=warn"];
  const { status, stdout, stderr } = await run("npm", ["install", ...flags, ...packages], folder);
  expect(status, stdout + stderr).toBe(0);
  return stdout + stderr;
}

async function pack(folder: string, ...flags: string[]) {
  const printed = await succeed(folder, "npm", "pack", "--json", "--foreground-scripts=false", ...flags);
  const [{ filename, files }] = JSON.parse(printed);
  return { path: join(scratch, filename), files: (files as { path: string }[]).map(({ path }) => path) };
}

/** Its scripts would rebuild dist/ while other tests are using it. */
const packAsBuilt = (folder: string) => pack(folder, "--ignore-scripts", "--pack-destination", scratch);

async function build(readme: string, options: object) {
  const { compilerOptions } = JSON.parse(fenceOf(readme, '"plugins"'));
  const config = { compilerOptions: { ...compilerOptions, rootDir: "src", ...options }, include: ["src"] };
  writeFileSync(join(app, "tsconfig.json"), JSON.stringify(config));
  expect(await succeed(app, "npx", "--no", "tspc")).toBe("");
}

let packed: Awaited<ReturnType<typeof pack>>;
let installLog: string;

beforeAll(async () => {
  packed = await packAsBuilt(ROOT);
  const [tarball] = /\S+\.tgz/.exec(fenceOf("README.md", ".tgz"))!;
  const versions = readFileSync(join(ROOT, "README.md"), "utf8").match(/(?<=`)(?:typescript|ts-patch)@[\d.]+/g)!;
  expect(basename(packed.path)).toBe(basename(tarball));
  installLog = await install(app, packed.path, ...versions);
  mkdirSync(join(app, "src"));
  writeFileSync(join(app, "src/shop.ts"), fenceOf("README.md", "function revenue"));
  writeFileSync(join(app, "src/main.ts"), MAIN);
});

test("the tarball has every entry point, and only what users need", () => {
  const { exports, bin, main, types, typesVersions } = readJson(ROOT, "package.json");
  const targets = JSON.stringify([exports, bin, main, types, typesVersions]).match(/packages\/[^"]+/g)!;
  expect(targets.filter((target) => !packed.files.includes(target))).toEqual([]);
  const isWanted = (path: string) =>
    /^packages\/\w+\/dist\/|^docs\/|(^|\/)(README\.md|LICENSE|package\.json)$/.test(path);
  expect(packed.files.filter((path) => !isWanted(path))).toEqual([]);
});

test("it has no script that npm would run on installing, or warn about", () => {
  const { scripts } = readJson(app, "node_modules/sugarloop/package.json");
  expect(Object.keys(scripts)).toContain("build");
  expect(Object.keys(scripts).filter((name) => /^((pre|post)?install|prepare)$/.test(name))).toEqual([]);
  expect(installLog).not.toMatch(/\bscripts?\b/i);
});

test("installing it brings in no bundler, linter or formatter", () => {
  const tools = ["vite", "rollup", "rolldown", "esbuild", "webpack", "@rspack", "eslint", "prettier"];
  expect(readdirSync(join(app, "node_modules")).filter((name) => tools.includes(name))).toEqual([]);
});

test("with the README's tsconfig entry, a sugared project builds and runs", async () => {
  await build("README.md", { outDir: "out" });
  expect(await succeed(app, process.execPath, "out/main.js")).toBe(PRINTED);
});

test("the installed entry points load from both module systems", async () => {
  const script = `const { transform } = await import("sugarloop/api");
    const { isAny } = await import("sugarloop/test");
    const require = (await import("node:module")).createRequire(process.cwd() + "/");
    isAny(require("sugarloop/runtime").sum([1, 2]), [3]);
    isAny(require("sugarloop/api").transform, [transform]);
    console.log(transform("x in! [1, 2];", { fileName: "a.ts" }).code);`;
  expect(await succeed(app, process.execPath, "--input-type=module", "-e", script)).toBe("x === 1 || x === 2;\n");
});

test("with the runtime option, the output needs only @sugarloop/runtime", async () => {
  const runtime = await packAsBuilt(join(ROOT, "packages/runtime"));
  expect(runtime.files).toEqual(expect.arrayContaining(["README.md", "LICENSE", "dist/esm/index.d.ts"]));
  const production = join(scratch, "production");
  await install(production, runtime.path);
  expect(Object.keys(readJson(production, "package-lock.json").packages)).toEqual([
    "",
    "node_modules/@sugarloop/runtime",
  ]);

  await build("packages/runtime/README.md", { outDir: "../production/out" });
  expect(readFileSync(join(production, "out/main.js"), "utf8")).toContain('from "@sugarloop/runtime"');
  expect(await succeed(production, process.execPath, "out/main.js")).toBe(PRINTED);
});

// What is tested is when npm builds. So the repository has the real npm scripts and the real way of starting them, round
// a build that takes no time.
describe("a fresh clone is built", () => {
  const repository = join(scratch, "repository");
  const BUILT = "packages/transformer/dist/built.js";

  async function clone(name: string) {
    await succeed(scratch, "git", "clone", repository, name);
    return join(scratch, name);
  }

  beforeAll(async () => {
    const { name, version, files, scripts } = readJson(ROOT, "package.json");
    const devDependencies = { esbuild: readJson(ROOT, "node_modules/esbuild/package.json").version };
    cpSync(join(ROOT, "scripts"), join(repository, "scripts"), { recursive: true });
    cpSync(join(ROOT, ".gitignore"), join(repository, ".gitignore"));
    writeFileSync(join(repository, "package.json"), JSON.stringify({ name, version, files, scripts, devDependencies }));
    writeFileSync(
      join(repository, "scripts/build.mts"),
      `import { buildSync } from "esbuild";
      const outfile: string = "${BUILT}";
      buildSync({ stdin: { contents: "" }, outfile });`,
    );
    await install(repository, "--package-lock-only", "--ignore-scripts");
    const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((one) => [
      "-c",
      one,
    ]);
    for (const args of [["init"], ["add", "."], [...settings, "commit", "-m", "Start"]])
      await succeed(repository, "git", ...args);
  });

  test("by npm install", async () => {
    const folder = await clone("installed");
    await install(folder);
    expect(existsSync(join(folder, BUILT))).toBe(true);
  });

  test("by npm pack, with nothing installed", async () => {
    expect((await pack(await clone("packed"), "--dry-run")).files).toContain(BUILT);
  });

  test("by an install from its git URL", async () => {
    const user = join(scratch, "from-git");
    await install(user, `git+${pathToFileURL(repository)}`);
    expect(existsSync(join(user, "node_modules/sugarloop", BUILT))).toBe(true);
  });
});
