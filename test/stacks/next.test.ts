// Builds and serves examples/next-app with the packed product. Next is slow, so each run of it is asked many things.
import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { errorsIn } from "../support/project.js";
import { freePort, installTools, type Running, StackProject } from "./support.js";

const PATIENCE = { timeout: 120_000, interval: 500 };
const NO_ADVISORIES = "experimental: { agentUpgrade: false }";
const STAFF = { "x-roles": "guest, clerk" };

const page = (before: string, value = "sum {} [1, 2]") =>
  `${before}\nexport default function Page() {\n  return <p>{"is " + ${value}}</p>;\n}\n`;

const declarator = (value: number) => `const { defineDeclarator } = require("sugarloop/api");
module.exports = defineDeclarator({ keyword: "answer", position: "expression", expand: (reader) => reader.code\`${value}\` });`;

/** Settings of the user's own, for both bundlers. Their loader must be given plain TypeScript. */
const OWN_SETTINGS = `{
  turbopack: { rules: { "stamp.ts": { loaders: ["./stamp.cjs"] } } },
  webpack(config) {
    config.module.rules.push({ test: /stamp\\.ts$/, enforce: "pre", loader: process.cwd() + "/stamp.cjs" });
    return config;
  },
  outputFileTracingExcludes: { "*": ["node_modules/**"] },
  experimental: { agentUpgrade: false, serverSourceMaps: true, serverMinification: false },
}`;
const STAMP = {
  "stamp.cjs": `module.exports = (text) => text.replace("STAMP", text.includes("sum {") ? "sugar" : "plain");`,
  "lib/stamp.ts": `export const stamp = "STAMP " + sum {} [1, 2];`,
  "app/stamp/route.ts": `import { stamp } from "@/lib/stamp";\nexport const GET = () => new Response(stamp);`,
};

const ROUTES = {
  "app/dynamic/page.tsx": page(`export const dynamic = "force-dynamic";`),
  "app/items/[id]/page.tsx": page(`export const revalidate = 60, dynamicParams = false;
export const generateStaticParams = () => map { { id: String(_) } } 1..2;`),
  "app/brief/route.ts": `export const maxDuration = 7;
export const GET = (request: Request) => Response.json(request.method in! ["GET", "HEAD"]);`,
};

const SUGARED_PROXY = `export const config = { matcher: "/api/:path*" };
export function proxy(request: Request) {
  if (none { _ === "clerk" } request.headers.values()) return new Response("No", { status: 403 });
}`;
const lost = (place: string, name: string) =>
  `${place} - error: Next.js reads '${name}' from this file's own text, and would ignore it because of the sugar here. Move the code with sugar to another file`;

/** `next dev` has no switch for its update check, so it is given this to ask. */
const registry = createServer((_request, response) => response.writeHead(404).end());
beforeAll(() => once(registry.listen(0, "127.0.0.1"), "listening"));
afterAll(() => void registry.close());

function app(files: Record<string, string> = {}) {
  const npm_config_registry = `http://127.0.0.1:${(registry.address() as AddressInfo).port}`;
  const env = { NEXT_TELEMETRY_DISABLED: "1", CI: "1", npm_config_registry };
  const project = new StackProject("test/stacks/next", {}, { from: "examples/next-app", env });
  project.remove(".next", "next-env.d.ts");
  project.write({ "next.config.ts": project.read("next.config.ts").replace("= {", `= { ${NO_ADVISORIES},`) });
  if (Object.keys(files).some((name) => name.startsWith("next.config."))) project.remove("next.config.ts");
  project.write(files);
  return project;
}

async function build(project: StackProject, ...flags: string[]) {
  const { status, stdout, stderr } = await project.run("next", "build", ...flags);
  return { status, output: stripVTControlCharacters(stdout + stderr) };
}

class Server {
  private running!: Running;
  private port!: number;

  async start(project: StackProject, ...args: string[]) {
    this.port = await freePort();
    const next = project.path("node_modules/next/dist/bin/next");
    this.running = project.start(
      "node",
      "--enable-source-maps",
      next,
      ...args,
      "-H",
      "127.0.0.1",
      "-p",
      `${this.port}`,
    );
    await vi.waitFor(() => expect(this.output()).toContain("Ready in"), PATIENCE);
  }

  output = () => stripVTControlCharacters(this.running.output());
  stop = () => this.running?.stop();

  async get(path: string, headers = {}) {
    const response = await fetch(`http://127.0.0.1:${this.port}${path}`, { headers });
    return `${response.status} ${await response.text()}`;
  }

  /** Asks for a page until the answer, or else what the server prints, has a text. */
  async shows(path: string, text: string, where: "page" | "log" = "page") {
    await vi.waitFor(async () => {
      const answer = await this.get(path, STAFF);
      expect(where === "page" ? answer : this.output(), this.output().slice(-2000)).toContain(text);
    }, PATIENCE);
  }
}

describe.each([
  {
    bundler: "--turbopack",
    config: {
      "next.config.ts": `import withSugarloop from "sugarloop/next";\nexport default withSugarloop(${OWN_SETTINGS});`,
    },
  },
  {
    bundler: "--webpack",
    config: {
      "next.config.mjs": `import withSugarloop from "sugarloop/next";\nexport default withSugarloop(async () => (${OWN_SETTINGS}));`,
    },
  },
])("next build $bundler", ({ bundler, config }) => {
  const server = new Server();
  let project: StackProject;
  const manifest = (name: string) => JSON.parse(project.read(`.next/${name}-manifest.json`));

  beforeAll(async () => {
    project = app({ ...config, ...STAMP, ...ROUTES });
    const { status, output } = await build(project, bundler);
    expect(status, output).toBe(0);
    expect(output).toContain("Running TypeScript");
    await server.start(project, "start");
  });
  afterAll(() => server.stop());

  test("server and client components render", async () => {
    const home = await server.get("/");
    for (const part of ["Revenue: 55", "Average: 27.5", "<li>Ben: 12</li>"]) expect(home).toContain(part);
  });

  test("a sugared file stays a server action", () => {
    expect(JSON.stringify(manifest("server/server-reference").node)).toContain('"exportedName":"owedBy"');
  });

  test("the proxy guards the paths of its matcher, and no others", async () => {
    expect(await server.get("/api/orders?id=2")).toBe("403 Staff only");
    expect(await server.get("/api/orders?id=2", STAFF)).toMatch(/^200 .*"Ben"/);
    expect(await server.get("/brief")).toBe("200 true");
  });

  test("sugared routes keep their settings", async () => {
    const { routes } = manifest("prerender");
    expect(routes["/dynamic"]).toBeUndefined();
    expect(routes["/items/2"].initialRevalidateSeconds).toBe(60);
    expect(await server.get("/items/2")).toContain("is 3");
    expect(await server.get("/items/3")).toMatch(/^404/);
    expect(manifest("server/functions-config").functions["/brief"]).toEqual({ maxDuration: 7 });
  });

  test("the user's own loader runs, after ours", async () => {
    expect(await server.get("/stamp")).toBe("200 plain 3");
  });

  test("a thrown error has its own line", () => server.shows("/api/orders?id=9", "lib/orders.ts:16:21", "log"));
});

describe.each(["--turbopack", "--webpack"])("next dev %s", (bundler) => {
  const server = new Server();
  let project: StackProject;
  const edit = (name: string, from: string, to: string) =>
    project.write({ [name]: project.read(name).replace(from, to) });

  beforeAll(async () => {
    project = app({
      "next.config.js": `module.exports = require("sugarloop/next")(Promise.resolve({ ${NO_ADVISORIES} }));`,
      "package.json": "{}",
      "one.cjs": declarator(1),
      "two.cjs": declarator(2),
      "app/api/values/route.ts": `import { average } from "@/lib/keywords" with { type: "keyword" };
export const GET = () => Response.json([average { _ } [2, 4], answer]);`,
    });
    edit("tsconfig.json", '"transformProgram": true', '"transformProgram": true, "declarators": ["./one.cjs"]');
    await server.start(project, "dev", bundler);
  });
  afterAll(() => server.stop());

  test("an edited keyword, declarator or tsconfig.json rebuilds its users", async () => {
    await server.shows("/api/values", "200 [3,1]");
    edit("lib/keywords.ts", "total = 0", "total = 10");
    await server.shows("/api/values", "200 [8,1]");
    project.write({ "one.cjs": declarator(11) });
    await server.shows("/api/values", "200 [8,11]");
    edit("tsconfig.json", "./one.cjs", "./two.cjs");
    await server.shows("/api/values", "200 [8,2]");
  });

  test("a thrown error has its own line", () => server.shows("/api/orders?id=9", "lib/orders.ts:16:21", "log"));

  // Only Turbopack reports on the text of a page, and webpack is slow to compile one.
  if (bundler === "--turbopack") test("a sugared page renders", () => server.shows("/", "Revenue: 55"));

  test("a proxy whose matcher would be dropped is refused", async () => {
    project.write({ "proxy.ts": SUGARED_PROXY });
    await server.shows("/api/values", lost("proxy.ts:1:14", "config"), "log");
    expect(await server.get("/api/values", STAFF)).not.toMatch(/^200/);
  });
});

describe("next build fails", () => {
  test("on settings that Next would drop, and on true syntax errors, each at its place", async () => {
    const { status, output } = await build(
      app({
        "proxy.ts": SUGARED_PROXY,
        "app/edge/page.tsx": page(`export const runtime = "edge";`),
        "app/slow/layout.tsx": page(`\nexport const maxDuration = 7;`),
        "app/slow/page.tsx": page(""),
        "app/sitemap.ts": `export default () => map { { url: "/" + _ } } 1..2;\nexport function generateSitemaps() { return []; }`,
        "pages/api/raw.ts": `export default () => sum {} [1];\nexport const config = { api: { bodyParser: false } };`,
        "app/unclosed/page.tsx": page("", "sum { _ [1, 2]"),
        "app/awaits/page.tsx": page("const n = sum {} [1];", "(await n)"),
        "app/plain/page.tsx": page("\tconst a = ;", "1"),
      }),
    );
    expect(status).toBe(1);
    for (const part of [
      lost("proxy.ts:1:14", "config"),
      lost("app/edge/page.tsx:1:14", "runtime"),
      lost("app/slow/layout.tsx:2:14", "maxDuration"),
      lost("app/sitemap.ts:2:17", "generateSitemaps"),
      lost("pages/api/raw.ts:2:14", "config"),
      "app/unclosed/page.tsx:3:",
      "app/awaits/page.tsx:3:23 - error: await isn't allowed in non-async function",
      "app/plain/page.tsx:1:12 - error: Expression expected",
    ])
      expect(output).toContain(part);
  });

  describe("on a true type error alone", () => {
    let project: StackProject;
    const WRONG = { file: "lib/wrong.ts", line: 2, column: 30, code: 2551 };
    beforeAll(() => {
      project = app({
        "lib/wrong.ts": `import { orders } from "./orders";\nexport const total = sum { _.prize } orders;`,
      });
    });

    test.each([6, 7])("with TypeScript %i", async (version) => {
      if (version === 7) {
        const modules = installTools("test/tools/cli");
        for (const name of ["typescript", "@typescript"]) project.copyPackage(name, join(modules, name));
        project.copyPackage("sugarloop/node_modules/typescript", join(installTools("test/stacks/next"), "typescript"));
      }
      expect((await project.run("sugarloop", "build", "--version")).stdout).toContain(`Version ${version}.`);
      const { status, output } = await build(project);
      expect(status).toBe(1);
      expect(errorsIn(output), output).toMatchObject([WRONG]);
    });

    test("unless the user ignores type errors", async () => {
      const config = project.read("next.config.ts");
      project.write({
        "next.config.ts": config.replace("reactStrictMode: true", "typescript: { ignoreBuildErrors: true }"),
      });
      const { status, output } = await build(project);
      expect(status, output).toBe(0);
    });
  });
});

test("each setting that Next looks for in a route's text is refused or known to be read from the module", () => {
  const load = createRequire(join(installTools("test/stacks/next"), "next/package.json"));
  const names: string[] = [
    ...load("./dist/build/segment-config/app/app-segment-config.js").AppSegmentConfigSchemaKeys,
    ...load("./dist/build/segment-config/pages/pages-segment-config.js").PagesSegmentConfigSchemaKeys,
  ];
  const { settingsAtRisk } = createRequire(import.meta.url)(
    "../../packages/transformer/dist/hosts/next/route-errors.js",
  );
  const allowed = names.filter((name) => settingsAtRisk(`export const ${name} = 1;`, "page.ts").length === 0);
  expect(allowed.sort()).toEqual(["dynamic", "dynamicParams", "fetchCache", "revalidate"]);
});
