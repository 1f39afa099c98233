// Follows the README as a newcomer would: packs sugarloop, installs it outside the checkout, builds and runs.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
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

async function install(folder: string, ...packages: string[]) {
  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, "package.json"))) writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  await succeed(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
}

/** Packs a copy without its scripts, which would rebuild dist/ while other tests are using it. */
async function pack(folder: string, name: string) {
  const copy = join(scratch, name);
  cpSync(folder, copy, {
    recursive: true,
    filter: (path) => !["node_modules", ".git", "out"].includes(basename(path)),
  });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...readJson(copy, "package.json"), scripts: {} }));
  const [{ filename, files }] = JSON.parse(await succeed(copy, "npm", "pack", "--json", "--pack-destination", scratch));
  return { path: join(scratch, filename), files: (files as { path: string }[]).map(({ path }) => path) };
}

async function build(readme: string, options: object) {
  const { compilerOptions } = JSON.parse(fenceOf(readme, '"plugins"'));
  const config = { compilerOptions: { ...compilerOptions, rootDir: "src", ...options }, include: ["src"] };
  writeFileSync(join(app, "tsconfig.json"), JSON.stringify(config));
  expect(await succeed(app, "npx", "--no", "tspc")).toBe("");
}

let packed: Awaited<ReturnType<typeof pack>>;

beforeAll(async () => {
  packed = await pack(ROOT, "sugarloop");
  const [tarball, ...versions] = fenceOf("README.md", ".tgz").trim().split(" ").slice(2);
  expect(basename(packed.path)).toBe(basename(tarball));
  await install(app, packed.path, ...versions);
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
  const runtime = await pack(join(ROOT, "packages/runtime"), "runtime");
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
