// What `withSugarloop` makes of a config. Next itself is run in test/stacks/next.test.ts.
import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { Project } from "../support/project.js";

const load = createRequire(import.meta.url);
const withSugarloop = load("sugarloop/next");
const { isRouteFile } = load("../../packages/transformer/dist/hosts/next/route-files.js");

const GLOB = "*.{ts,tsx,mts,cts}";
const OURS = expect.objectContaining({ loader: expect.stringMatching(/next[\\/]loader\.js$/) });

test("an object, a function and a promise each keep their kind", async () => {
  const wanted = { basePath: "/a", turbopack: { rules: { [GLOB]: [{ loaders: [OURS] }] } } };
  expect(withSugarloop({ basePath: "/a" })).toMatchObject(wanted);
  expect(withSugarloop((basePath: string) => ({ basePath }))("/a")).toMatchObject(wanted);
  await expect(withSugarloop(async (basePath: string) => ({ basePath }))("/a")).resolves.toMatchObject(wanted);
  await expect(withSugarloop(Promise.resolve({ basePath: "/a" }))).resolves.toMatchObject(wanted);
  expect(withSugarloop()).toMatchObject({ turbopack: wanted.turbopack });
});

test("the user's settings stay, and their rules run after ours", () => {
  const own = {
    typescript: { ignoreBuildErrors: false },
    experimental: { taint: true },
    turbopack: { root: "/r", ignoreIssue: [{ path: "x" }], rules: { "*.svg": ["svg"], [GLOB]: { loaders: ["own"] } } },
    webpack: (_config: object, { name }: { name: string }) => ({ module: { rules: [name] } }),
  };
  const before = JSON.stringify(own);
  const config = withSugarloop(own);
  expect(JSON.stringify(own)).toBe(before);
  expect(config).toMatchObject({
    typescript: own.typescript,
    experimental: own.experimental,
    turbopack: { root: "/r" },
  });
  expect(config.turbopack.ignoreIssue[0]).toEqual({ path: "x" });
  expect(Object.entries(config.turbopack.rules)).toEqual([
    [GLOB, [{ loaders: [OURS] }, { loaders: ["own"] }]],
    ["*.svg", ["svg"]],
  ]);
  expect(config.webpack({}, { name: "own" }).module.rules).toMatchObject(["own", { enforce: "pre", use: [OURS] }]);
});

test("webpack's loader is given the page extensions that Next ends up with", () => {
  const { module } = withSugarloop().webpack({ module: { rules: [] } }, { config: { pageExtensions: ["web.ts"] } });
  expect(module.rules[0].use[0].options.pageExtensions).toEqual(["web.ts"]);
});

test("a wrong config or option is refused", () => {
  for (const wrong of [null, "next.config.ts", []])
    expect(() => withSugarloop(wrong)).toThrow(/takes a Next\.js config/);
  expect(() => withSugarloop(() => undefined)()).toThrow(/takes a Next\.js config/);
  expect(() => withSugarloop({}, { runtme: "x" })).toThrow(/'runtme'/);
});

test("route files are found where Next looks for them, and behind links", () => {
  const routes = [
    "src/proxy.ts",
    "shared/guard.ts",
    "src/app/(a)/[id]/page.tsx",
    "src/app/icon1.tsx",
    "pages/api/a.ts",
  ];
  const others = [
    "src/lib/proxy.ts",
    "src/app/config.ts",
    "src/lib/app/page.tsx",
    "src/pages/a.tsx",
    "src/app/route.mts",
  ];
  const project = new Project(Object.fromEntries([...routes, ...others].map((name) => [name, ""])));
  symlinkSync(project.path("shared/guard.ts"), project.path("middleware.ts"));
  const found = (extensions: string[], names: string[]) =>
    names.filter((name) => isRouteFile(project.path(name), project.folder, extensions));
  expect(found(["tsx", "ts"], [...routes, ...others])).toEqual(routes);
  expect(found(["web.ts"], ["proxy.web.ts", "proxy.ts", "pages/a.web.ts", "pages/a.ts"])).toEqual([
    "proxy.web.ts",
    "pages/a.web.ts",
  ]);
});

test("both entry points load by import too, and a config loads no compiler", async () => {
  const script = `import next from "sugarloop/next";
    import { createRequire } from "node:module";
    next({});
    const loaded = Object.keys(createRequire(import.meta.url).cache).filter((path) => path.endsWith("lib/typescript.js"));
    console.log(loaded.length, typeof (await import("sugarloop/loader")).default);`;
  expect((await new Project({ "a.js": script }).node("a.js")).stdout).toBe("0 function\n");
});
