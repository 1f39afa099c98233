// Compiles and runs the manual's examples. support/pages.ts describes what a fence may say.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix } from "node:path";
import * as runtime from "sugarloop/runtime";
import { transform } from "sugarloop/api";
import { beforeAll, describe, expect, test } from "vitest";
import { type Fence, type Page, page, PAGES } from "./support/pages.js";
import { COMPILER_OPTIONS, errorsIn, PLUGIN, Project, type Reported, ROOT } from "./support/project.js";

const CLAIM = /^( *)((?:const|let) (\w+)\b.*|.+); +\/\/ => (.+)$/gm;

/** What a fence of compiler options is tried on: sugar that needs the runtime. */
const SCRIPT = "class Stock { low = any { _ < 5 } [9, 2]; }\n";

const RUNNER = `import { writeFileSync } from "node:fs";
import { inspect } from "node:util";
const results = {};
for (const path of process.argv.slice(2)) {
  const result = (results[path] = { claims: [] });
  const show = (value) => inspect(value, { depth: 9, breakLength: Infinity });
  globalThis.claim = (actual, expected) => result.claims.push([show(actual), show((0, eval)("(" + expected + ")"))]);
  await import("./" + path).catch((error) => (result.error = error.stack));
}
writeFileSync("claims.json", JSON.stringify(results));
`;

const project = new Project();
for (const name of ["@types/node", "vitest", "typescript"]) project.link(name);
project.link("@sugarloop/runtime", join(ROOT, "packages/runtime"));

const isCompiled = ({ language, plain }: Fence) => /^(tsx?|typescript)$/.test(language) && !plain;
const hasClaims = (fence: Fence) => isCompiled(fence) && !fence.error && fence.text.match(CLAIM) !== null;
const nameOf = ({ file, line, language }: Fence) => file ?? `line-${line}.${language === "tsx" ? "tsx" : "ts"}`;
const folderOf = ({ path }: Page) => `pages/${path.replace(/\W/g, "-")}`;
const emitted = (path: string) => `out/${path.replace(/\.([cm]?)ts(x?)$/, ".$1js$2")}`;

function withClaimsChecked(text: string) {
  const checked = text.replaceAll(CLAIM, (_line, indent, code, variable, value) =>
    variable
      ? `${indent}${code}; claim(${variable}, ${JSON.stringify(value)});`
      : `${indent}claim((${code}), ${JSON.stringify(value)});`,
  );
  return `${checked}declare function claim(actual: unknown, expected: string): void;\n`;
}

function hasSyntaxError(text: string, path: string, declarators: string[]) {
  const entry = declarators.length > 0 ? { declarators: declarators.map((name) => project.path(name)) } : {};
  return transform(text, { fileName: project.path(path), ...entry }).diagnostics.length > 0;
}

/** The tsconfig files to build, by their compiler options and purpose. */
const builds = new Map<string, { config: string; compilerOptions: object; files: string[] }>();

function addToBuild(purpose: string, options: object, file: string) {
  const key = JSON.stringify([purpose, options]);
  const compilerOptions = { ...COMPILER_OPTIONS, rootDir: ".", jsx: "preserve", ...options };
  if (!builds.has(key)) builds.set(key, { config: `tsconfig.${builds.size}.json`, compilerOptions, files: [] });
  builds.get(key)!.files.push(file);
  return builds.get(key)!.config;
}

const examples = PAGES.flatMap((one) => {
  const pathOf = (fence: Fence) => `${folderOf(one)}/${nameOf(fence)}`;
  for (const fence of one.fences) if (fence.file || isCompiled(fence)) project.write({ [pathOf(fence)]: fence.text });
  const declarators = one.fences
    .filter(({ file, text }) => /\.[cm]?js$/.test(file ?? "") && text.includes("defineDeclarator("))
    .map((fence) => `./${pathOf(fence)}`);
  const entry = declarators.length > 0 ? { declarators } : {};
  const options = { types: ["node"], plugins: [{ ...PLUGIN, ...entry }] };

  return one.fences.filter(isCompiled).map((fence) => {
    const path = pathOf(fence);
    const claims = hasClaims(fence) ? path.replace(/\.\w+$/, ".claims$&") : undefined;
    // tsc checks no types while any file has a syntax error, so those files get a build of their own.
    const isBroken = !!fence.error && hasSyntaxError(fence.text, path, declarators);
    addToBuild(isBroken ? "syntax" : "types", options, path);
    if (claims) {
      project.write({ [claims]: withClaimsChecked(fence.text) });
      addToBuild("types", options, claims);
    }
    return { ...fence, path, claims };
  });
});

const configs = PAGES.flatMap((one) =>
  one.fences
    .filter(({ language, error }) => language === "json" && error)
    .map((fence) => {
      const path = `${folderOf(one)}/line-${fence.line}.ts`;
      project.write({ [path]: SCRIPT });
      const compilerOptions = JSON.parse(fence.text.replaceAll('"./', `"./${folderOf(one)}/`));
      return { ...fence, path, config: addToBuild(path, { lib: ["es2015"], ...compilerOptions }, path) };
    }),
);

describe("examples", () => {
  let reported: Reported[];
  let results: Record<string, { claims: [string, string][]; error?: string }>;
  const errorsOf = (...files: unknown[]) => reported.filter(({ file }) => files.includes(file));

  beforeAll(async () => {
    for (const { config, ...content } of builds.values()) project.write({ [config]: JSON.stringify(content, null, 2) });
    const { stdout, stderr } = await project.tspc("-b", ...[...builds.values()].map(({ config }) => config));
    expect(stderr).toBe("");
    expect(stdout).not.toMatch(/^error/m);
    reported = errorsIn(stdout);
    project.write({ "run.js": RUNNER });
    const run = await project.node("run.js", ...examples.flatMap(({ claims }) => (claims ? [emitted(claims)] : [])));
    expect(run).toMatchObject({ status: 0, stderr: "" });
    results = JSON.parse(project.read("claims.json"));
  });

  test.each(examples.filter(({ error }) => !error))("$place compiles", ({ path, claims }) => {
    expect(errorsOf(path, claims)).toEqual([]);
    expect(existsSync(project.path(emitted(path)))).toBe(true);
  });

  test.each(examples.filter(({ claims }) => claims))("$place gives the values it shows", ({ claims, text }) => {
    const result = results[emitted(claims!)];
    expect(result.error).toBeUndefined();
    expect(result.claims.length).toBeGreaterThanOrEqual(text.match(/\/\/ => /g)!.length);
    expect(result.claims.map(([actual]) => actual)).toEqual(result.claims.map(([, expected]) => expected));
  });

  test.each(examples.filter(({ error }) => error))("$place fails with $error", ({ path, error }) => {
    expect(
      errorsOf(path).map(({ code }) => code),
      JSON.stringify(errorsOf(path)),
    ).toContain(error);
  });

  test.each(configs)("$place is refused with $error", ({ path, config, error }) => {
    expect(
      errorsOf(path, config).map(({ code }) => code),
      JSON.stringify(errorsOf(path, config)),
    ).toContain(error);
  });

  const outputs = PAGES.flatMap((one) =>
    one.fences.filter(({ output }) => output).map((fence) => ({ ...fence, path: `${folderOf(one)}/${fence.output}` })),
  );

  test.each(outputs)("$place is the real output", ({ path, text }) => {
    // tsc indents by four spaces and drops blank lines. The manual indents by two, to fit beside the source.
    const real = project.read(emitted(path)).replace(/^ +/gm, (indent) => indent.slice(indent.length / 2));
    expect(text.replace(/\n+/g, "\n")).toBe(real);
  });
});

describe("contents", () => {
  const load = createRequire(join(ROOT, "packages/transformer/dist/"));

  test("the README shows compiled output", () => {
    expect(page("README.md").fences.some(({ output }) => output)).toBe(true);
  });

  test("every diagnostic has a section with an example, and no other code has one", () => {
    const { text, fences } = page("docs/diagnostics.md");
    const codes = Object.values<{ code: number }>(load("./diagnostics.js").errors).map(({ code }) => code);
    const sections = text.split(/^(?=#)/m).filter((section) => /^#+ \d{5}/.test(section));
    expect(sections.map((section) => Number(/\d+/.exec(section)))).toEqual(codes.toSorted());
    // These cannot be shown in a few lines: they need a hundred levels, text that defeats the reader, a package and a framework.
    const described = [71012, 71014, 71065, 71066];
    const shown = new Set(fences.map(({ error }) => error));
    expect(codes.filter((code) => !shown.has(code) && !described.includes(code))).toEqual([]);
  });

  test("the reference names every spelling, and has an example of every keyword and function", () => {
    const { prose, fences } = page("docs/keywords.md");
    const keywords: Map<string, { name: string }> = load("./keywords/built-in.js").BUILT_IN;
    const spellings = [...keywords.keys(), ...Object.keys(runtime)].filter((name) => !name.startsWith("__"));
    expect(spellings.filter((name) => !new RegExp(`\`${name}[\`( ]`).test(prose))).toEqual([]);

    const code = fences
      .filter(hasClaims)
      .map(({ text }) => text.replace(/^import .*/gm, ""))
      .join("");
    const isUsed = (name: string) => new RegExp(`\\b(?<!\\w\\.)${name} ?[({<]|\\|> ${name}\\b`).test(code);
    const meaningOf = (name: string) => keywords.get(name) ?? runtime[name as keyof typeof runtime];
    // Only compiled code calls the two that have no example.
    const shown = new Set(spellings.filter(isUsed).map(meaningOf));
    expect(spellings.filter((name) => !shown.has(meaningOf(name)))).toEqual(["keepBest", "sortOrder"]);
  });

  test.each(PAGES)("the links of $path lead somewhere", ({ path, prose }) => {
    const slug = (heading: string) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
    const links = [...prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? posix.join(posix.dirname(path), file) : path;
      if (!anchor || !page(target)) return !existsSync(join(ROOT, target));
      return ![...page(target).prose.matchAll(/^#+ (.+)/gm)].some(([, heading]) => slug(heading) === anchor);
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
