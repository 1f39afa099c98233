import { existsSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { currentNode, StackProject } from "./support.js";

const compilerOptions = {
  target: "es2022",
  module: "preserve",
  lib: ["es2022"],
  strict: true,
  types: [],
  skipLibCheck: true,
  noEmit: true,
  rootDir: "src",
  // tsup sets baseUrl.
  ignoreDeprecations: "6.0",
};
const INFERRED = `export const pick = (s: string) => (s in! ["a", "b"] ? s : undefined);\n`;
const WRITTEN = `export const has = (s: string): boolean => s in! ["a", "b"];\n`;
const project = new StackProject("test/stacks/declarations", {}, { node: currentNode() });

beforeEach(() => {
  project.remove("dist", "src");
  project.write({
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/index.ts": `export * from "./pick";\n`,
    "src/pick.ts": INFERRED,
  });
});

const config = (host: string, value: string, imports = "") =>
  `${imports}\nimport sugarloop from "sugarloop/${host}";\nexport default ${value};\n`;
const tsdown = (options: string) => ({
  "tsdown.config.js": config("rolldown", `{ entry: "src/index.ts", plugins: [sugarloop()], ${options} }`),
});
const tsup = (options: string) => ({
  "tsup.config.js": config(
    "esbuild",
    `{ entry: ["src/index.ts"], format: "esm", esbuildPlugins: [sugarloop()], ${options} }`,
  ),
});
const rolldown = {
  "rolldown.config.js": config(
    "rolldown",
    `{ input: "src/index.ts", plugins: [dts(), sugarloop()], output: { dir: "dist" } }`,
    `import { dts } from "rolldown-plugin-dts";`,
  ),
};
const vite = {
  "vite.config.js": config(
    "vite",
    `{ plugins: [dts(), sugarloop()], build: { lib: { entry: "src/index.ts", formats: ["es"] } } }`,
    `import dts from "vite-plugin-dts";`,
  ),
};

async function build(command: string, files: Record<string, string>) {
  project.write(files);
  const [tool, ...args] = command.split(" ");
  const { status, stdout, stderr } = await project.run(tool, ...args);
  return { status, output: stdout + stderr };
}

const refusal = (name: string) => ({
  status: 1,
  output: expect.stringMatching(`${name} would write declarations from src/pick.ts .* sugarloop build --declaration`),
});
const TYPE_ONLY = { "src/index.ts": `export type { pick } from "./pick";\n` };

test.each([
  ["tsdown", "", tsdown("dts: true")],
  ["tsdown", "for CommonJS", tsdown(`dts: true, format: "cjs"`)],
  ["tsdown", "for a file that gives only types", { ...tsdown("dts: true"), ...TYPE_ONLY }],
  ["tsup", "", tsup("dts: true")],
  ["tsup --dts", "", tsup("")],
])("%s is refused %s", async (command, _, files) => {
  expect(await build(command, files)).toEqual(refusal(command.split(" ")[0]));
});

test("rolldown-plugin-dts is refused", async () => {
  expect(await build("rolldown -c", rolldown)).toEqual(refusal("rolldown-plugin-dts"));
});

test("vite-plugin-dts is refused, also for a file that the bundle leaves out", async () => {
  expect(await build("vite build", { ...vite, "src/index.ts": "export const a = 1;" })).toEqual(
    refusal("vite-plugin-dts"),
  );
});

test.each([
  ["tsdown", tsdown("dts: true"), "dist/index.d.mts"],
  ["tsup", tsup("dts: true"), "dist/index.d.ts"],
  ["vite build", vite, "dist/pick.d.ts"],
])("%s goes on where sugar cannot change a declaration", async (command, files, output) => {
  const test = { "src/pick.test.ts": `import { has } from "./pick";\nconsole.log(all { has(_) } ["a"]);\n` };
  expect(await build(command, { ...files, ...test, "src/pick.ts": WRITTEN })).toMatchObject({ status: 0 });
  expect(project.read(output)).toContain("const has: (s: string) => boolean");
});

test("tsup builds an entry with sugar, when only another has declarations", async () => {
  const both = `[{ entry: ["src/plain.ts"], dts: true }, { entry: ["src/index.ts"], esbuildPlugins: [sugarloop()] }]`;
  const files = { "tsup.config.js": config("esbuild", both), "src/plain.ts": "export const a = 1;" };
  expect(await build("tsup", files)).toMatchObject({ status: 0 });
});

test("the way round that the refusal names gives the right declarations", async () => {
  const { output } = await build("tsdown", tsdown("dts: true"));
  expect(existsSync(project.path("dist"))).toBe(false);
  expect(await build("tsdown", tsdown("dts: false"))).toMatchObject({ status: 0 });
  expect(await build(/sugarloop build .*/.exec(output)![0], {})).toEqual({ status: 0, output: "" });
  expect(project.read("dist/pick.d.ts")).toContain(`pick: (s: string) => "a" | "b" | undefined`);
  const ran = await project.run("node", "-p", `require("./dist/index.mjs").pick("b")`);
  expect(ran.stdout).toBe("b\n");
});
