import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { CASE_OPTIONS } from "../support/cases.js";
import { Project, ROOT, run } from "../support/project.js";
import { BATCH, EXPECTED, PRINTING } from "./batch.js";
import { load, loadOldest, TOOLS, viteConfig, viteFrom } from "./tools.js";

const PATIENCE = { timeout: 60_000, interval: 50 };

const twice = (body: string, tag = "@keyword") => `/** ${tag} */
export function twice(block: () => number) {
  return ${body};
}
export const name = "kit";
if (import.meta.hot) import.meta.hot.accept();
`;

const APP = {
  "index.html": '<script type="module" src="/src/main.ts"></script>',
  "src/main.ts": `import { twice } from "~kit" with { type: "keyword" };
import { name } from "~kit";
import { list } from "./list.ts";
console.log(twice { 4 }, name, list);
`,
  "src/list.ts": `import { numbers } from "numbers";\nexport const list = grep { _ > 1 } numbers;\n`,
  "src/kit/index.ts": twice("block() * 2"),
  "src/spawn.ts": `new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });`,
  "src/worker.ts": "console.log(2 in! [1, 2], sum { _ } 1..4);",
  "node_modules/numbers/package.json": JSON.stringify({ name: "numbers", version: "1.0.0" }),
  "node_modules/numbers/index.js": "exports.numbers = [1, 2, 3];",
};

describe.each([viteFrom(load, "vite"), viteFrom(load, "vite7"), viteFrom(loadOldest, "vite")])(
  "Vite $version",
  (vite) => {
    describe("dev server", () => {
      const project = new Project(APP);
      const logged: string[] = [];
      const sent: { type: string }[] = [];
      // eslint-disable-next-line @typescript-eslint/no-explicit-any
      let server: any;
      const get = async (path: string) => (await fetch(new URL(path, server.resolvedUrls.local[0]))).text();

      /** Gives what the server tells its pages about the edit. */
      async function edit(file: string, text: string) {
        // The watcher drops a change that comes right after another.
        await new Promise((resolve) => setTimeout(resolve, 150));
        sent.length = 0;
        project.write({ [file]: text });
        await vi.waitFor(() => expect(sent).not.toEqual([]), PATIENCE);
        return sent.map(({ type }) => type);
      }

      beforeAll(async () => {
        const note = (message: string) => logged.push(message);
        const customLogger = { ...vite.createLogger("silent"), warn: note, error: note };
        server = await vite.createServer({
          ...viteConfig({ project }),
          customLogger,
          server: { host: "127.0.0.1", port: 0 },
        });
        await server.listen();
        const { hot } = server.environments.client;
        const send = hot.send.bind(hot);
        hot.send = (message: { type: string }) => (sent.push(message), send(message));
        await vi.waitFor(
          () => expect(server.watcher.getWatched()[project.path("src/kit")]).toEqual(["index.ts"]),
          PATIENCE,
        );
      });
      afterAll(() => server.close());

      test("finds the dependencies of sugared files before the first request", async () => {
        const { depsOptimizer } = server.environments.client;
        await depsOptimizer.scanProcessing;
        const { discovered, optimized } = depsOptimizer.metadata;
        expect(logged).toEqual([]);
        expect(Object.keys({ ...discovered, ...optimized })).toEqual(["numbers"]);
      });

      test("reloads when a sugared file is edited", async () => {
        for (const path of ["/", "/src/main.ts", "/src/kit/index.ts"]) await get(path);
        expect(await get("/src/list.ts")).toMatch(/for \([^]*> 1/);
        expect(await edit("src/list.ts", APP["src/list.ts"].replace("> 1", "> 2"))).toContain("full-reload");
        expect(await get("/src/list.ts")).toMatch(/for \([^]*> 2/);
      });

      test("reloads with the new body of an inlined keyword, though its module accepts its own updates", async () => {
        expect(await get("/src/main.ts")).toContain("* 2");
        expect(await edit("src/kit/index.ts", twice("block() * 3"))).toContain("full-reload");
        expect(await get("/src/main.ts")).toContain("* 3");
      });

      test("sends an error to the page, and recovers when another file mends it", async () => {
        await edit("src/kit/index.ts", twice("block() * 3", "No tag."));
        await get("/src/main.ts");
        const message = expect.stringMatching(/main\.ts:1:10 - error TS71040[^]*\n1 import \{ twice .*\n {11}~{5}$/);
        expect(sent).toContainEqual({ type: "error", err: expect.objectContaining({ message }) });
        expect(await edit("src/kit/index.ts", twice("block() * 5"))).toContain("full-reload");
        expect(await get("/src/main.ts")).toContain("* 5");
      });
    });

    test("compiles the sugar in a worker's bundle", async () => {
      const project = new Project(APP);
      await vite.build({
        ...viteConfig({ project }),
        build: { rollupOptions: { input: project.path("src/spawn.ts") } },
      });
      const worker = readdirSync(project.path("dist/assets")).find((file) => file.startsWith("worker"));
      expect(await project.node(`dist/assets/${worker}`)).toMatchObject({ stdout: "true 10\n", stderr: "" });
    });
  },
);

test("every case prints the same through Vite", async () => {
  const main = `import sugarloop from "sugarloop/vite";
import { transform } from "esbuild";
import { createServer } from "vite";
// Vite 8 leaves standard decorators and using as they are, with or without sugar, and Node cannot run them.
const decorators = {
  name: "decorators",
  transform: (code) => (/@(?!keyword)\\w|\\busing /.test(code) ? transform(code, { target: "es2022", sourcemap: true }) : undefined),
};
const server = await createServer({
  plugins: [sugarloop(), decorators],
  logLevel: "error",
  oxc: { jsx: { development: false } },
  server: { middlewareMode: true, ws: false, watch: null },
});
await server.environments.ssr.runner.import("/src/all.ts");
await server.close();`;
  const project = new Project({ ...BATCH, "main.js": main }, CASE_OPTIONS);
  for (const name of ["vite", "esbuild"]) project.link(name, join(TOOLS, "node_modules", name));
  const { stdout, stderr } = await project.node("-r", "./prelude.cjs", "main.js");
  expect(stderr).toBe("");
  // With or without sugar, Vite 8 does not let one part of a merged namespace see the names that another exports.
  const { id } = PRINTING.find(({ name }) => name.includes("a merged namespace's exports"))!;
  expect(JSON.parse(stdout.slice(stdout.indexOf("{")))).toEqual({ ...EXPECTED, [id]: expect.any(String) });
});

describe("examples/vite-app", () => {
  const project = new Project();
  cpSync(join(ROOT, "examples/vite-app"), project.folder, {
    recursive: true,
    filter: (path) => !/vite-app.(node_modules|dist)/.test(path),
  });
  for (const name of ["vite", "vitest"]) project.link(name);
  const vitest = () =>
    run(process.execPath, ["node_modules/vitest/vitest.mjs", "run"], project.folder, { NODE_ENV: undefined });

  test("type-checks and builds", async () => {
    expect(await project.tspc()).toMatchObject({ status: 0, stdout: "" });
    expect(await project.node("node_modules/vite/bin/vite.js", "build")).toMatchObject({ status: 0, stderr: "" });
    expect(project.read("dist/index.html")).toMatch(/assets\/index-.*\.js/);
  });

  test("passes its tests under Vitest, which places a failure inside a block", async () => {
    const failing = `import { expect, test } from "vitest";
test("fails", () => {
  map { expect(_).toBe(1) } 1..2;
});`;
    project.write({ "src/failing.test.ts": failing });
    const { stdout, stderr } = await vitest();
    expect(stdout).toMatch(/Tests +1 failed \| 4 passed/);
    expect(stderr).toContain("src/failing.test.ts:3:19");
  });
});
