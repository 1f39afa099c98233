// Every tool that is known to read source, what it does with sugar, and what prepares it. docs/stacks.md shows this table.
import {
  anywhere,
  bunPreload,
  type Check,
  configured,
  hasEntry,
  inScripts,
  leavingOut,
  playwright,
  publishesTypes,
  runtimeOfSibling,
  withoutDeclarations,
} from "./checks.js";
import { listedBy, valueAt } from "./configs.js";

export interface Tool {
  readonly name: string;
  /** What it does with sugar unprepared. `x in! xs` is valid syntax to all of them, which is how they misread it. */
  readonly harm: "misreads" | "damages" | "fails";
  /** The lines to add, as Markdown. */
  readonly remedy: string;
  /** The page of docs/ that says more. */
  readonly page: string;
  readonly check: Check;
}

const config = (name: string): RegExp => new RegExp(String.raw`^(?:${name})\.config\.[cm]?[jt]s$`);

const VITE = config("vite|vitest|astro|nuxt");
const NEXT = config("next");
const WEBPACK = /^webpack\b.*\.[cm]?[jt]s$/;
const BABEL = /^(?:babel\.config\.(?:[cm]?js|c?ts|json)|\.babelrc(?:\.\w+)?)$/;
const KNIP = /^\.?knip(?:\.config)?\.(?:[jt]s|jsonc?)$/;

const hasBabelPlugin = hasEntry(BABEL, "sugarloop/babel", "babel");

function bundler(name: string, packages: string[], file: RegExp, ...alternatives: string[]): Tool {
  const entry = `sugarloop/${name.toLowerCase()}`;
  return {
    name,
    harm: "misreads",
    remedy: `\`import sugarloop from "${entry}"\`, and put \`sugarloop()\` first in \`plugins\``,
    page: "setup.md#bundlers",
    check: configured({ packages, file, entries: [entry, ...alternatives], anywhere: true }),
  };
}

export const TOOLS: readonly Tool[] = [
  {
    name: "tsc",
    harm: "misreads",
    remedy: "Write `sugarloop build` in place of `tsc`",
    page: "cli.md#build",
    check: inScripts(/tsc|tsgo/, (text, pack) => pack.isPatched || /--(?:init|version|showConfig)\b/.test(text)),
  },
  {
    name: "tspc",
    harm: "misreads",
    remedy: "Run `sugarloop init`, which adds the entry to tsconfig.json",
    page: "setup.md",
    check: inScripts(/tspc/, (_, pack) => pack.hasEntry),
  },
  { ...bundler("Vite", ["vite", "vitest", "astro", "nuxt"], VITE), name: "Vite, Vitest, SvelteKit, Astro, Nuxt" },
  bundler("Rollup", ["rollup"], config("rollup")),
  bundler("Rolldown", ["rolldown"], config("rolldown")),
  bundler("esbuild", ["esbuild"], config("esbuild")),
  bundler("webpack", ["webpack"], WEBPACK, "sugarloop/loader", "ts-patch/compiler"),
  bundler("Rspack", ["@rspack/core", "@rspack/cli"], config("rspack"), "sugarloop/loader"),
  {
    name: "tsdown",
    harm: "misreads",
    remedy:
      '`plugins: [sugarloop()]` from "sugarloop/rolldown" and `dts: false`, then `sugarloop build --emitDeclarationOnly`',
    page: "frameworks.md#libraries",
    check: withoutDeclarations("tsdown", "sugarloop/rolldown", publishesTypes),
  },
  {
    name: "tsup",
    harm: "misreads",
    remedy:
      '`esbuildPlugins: [sugarloop()]` from "sugarloop/esbuild" and `dts: false`, then `sugarloop build --emitDeclarationOnly`',
    page: "frameworks.md#libraries",
    check: withoutDeclarations("tsup", "sugarloop/esbuild"),
  },
  {
    name: "Plugins that write declarations",
    harm: "misreads",
    remedy: "Take vite-plugin-dts or its like out, and run `sugarloop build --emitDeclarationOnly`",
    page: "frameworks.md#libraries",
    check: configured({
      packages: ["vite-plugin-dts", "unplugin-dts", "rollup-plugin-dts", "rolldown-plugin-dts"],
      entries: [],
    }),
  },
  {
    name: "Next.js",
    harm: "misreads",
    remedy: '`import withSugarloop from "sugarloop/next"`, and `export default withSugarloop(config)`',
    page: "next.md",
    check: configured({ packages: ["next"], file: NEXT, entries: ["sugarloop/next"] }),
  },
  {
    name: "Babel, Metro",
    harm: "misreads",
    remedy: '`"plugins": ["module:sugarloop/babel"]`',
    page: "runners.md",
    check: configured({
      packages: ["@babel/preset-typescript", "@babel/plugin-transform-typescript", "metro", "react-native", "expo"],
      file: BABEL,
      key: "babel",
      entries: ["sugarloop/babel"],
      // These hand Babel plain TypeScript.
      unless: (pack) =>
        hasEntry(VITE, "sugarloop/vite")(pack) ||
        hasEntry(NEXT, "sugarloop/next")(pack) ||
        hasEntry(WEBPACK, "sugarloop/")(pack),
    }),
  },
  {
    name: "Metro",
    harm: "fails",
    remedy: 'Also `cacheVersion: require("sugarloop/babel").cacheKey()` in metro.config.js',
    page: "runners.md",
    check: configured({
      packages: ["metro", "react-native", "expo"],
      file: config("metro"),
      entries: ["sugarloop/babel"],
    }),
  },
  {
    name: "Jest",
    harm: "misreads",
    remedy: '`"transform": { "\\\\.[cm]?tsx?$": "sugarloop/jest" }`',
    page: "runners.md",
    check: configured({
      packages: ["jest", "ts-jest", "@swc/jest", "babel-jest"],
      file: /^jest\.config\.(?:[cm]?[jt]s|json)$/,
      key: "jest",
      entries: ["sugarloop/jest"],
      unless: (pack) =>
        pack.dependsOn("ts-jest") ? pack.isPatched : !pack.dependsOn("@swc/jest") && hasBabelPlugin(pack),
    }),
  },
  {
    name: "Bun",
    harm: "misreads",
    remedy:
      '`preload = ["sugarloop/bun"]` in bunfig.toml, at the top and under `[test]`. Write `Bun.build` with the plugin in place of `bun build`',
    page: "runners.md",
    check: bunPreload,
  },
  {
    name: "Node, ts-node",
    harm: "misreads",
    remedy: "Run files with `node --import sugarloop/register`",
    page: "setup.md#node",
    check: inScripts(/ts-node|node(?=.*\.[cm]?tsx?\b)/, (text) => text.includes("sugarloop/register")),
  },
  {
    name: "tsx",
    harm: "misreads",
    remedy: "`tsx --import sugarloop/register`",
    page: "stacks.md#tsx-and-deno",
    check: inScripts(/tsx/, (text) => text.includes("sugarloop/register"), "tsx"),
  },
  {
    name: "Deno",
    harm: "misreads",
    remedy: "`deno run -A --preload npm:sugarloop/register`",
    page: "stacks.md#tsx-and-deno",
    check: inScripts(/deno (?:run|test|serve)/, (text) => text.includes("sugarloop/register")),
  },
  {
    name: "Nest",
    harm: "misreads",
    remedy: "Write `sugarloop build` in place of `nest build`, and `node dist/main.js` in place of `nest start`",
    page: "stacks.md#nest",
    check: inScripts(/nest (?:build|start)/, () => false, "@nestjs/cli"),
  },
  {
    name: "Playwright",
    harm: "misreads",
    remedy: '`build: { external: ["**/*.ts"] }`, and run it with `NODE_OPTIONS="--import sugarloop/register"`',
    page: "stacks.md#playwright",
    check: playwright,
  },
  {
    name: "Parcel, SWC's command",
    harm: "misreads",
    remedy: "They do not work, as they take no such plugin. Give them the output of `sugarloop build`",
    page: "cli.md#build",
    check: inScripts(/parcel|swc/, (_, pack) => pack.commands(/sugarloop build/).length > 0),
  },
  {
    name: "vue-tsc",
    harm: "fails",
    remedy: "Write `sugarloop vue-tsc` in place of `vue-tsc`",
    page: "frameworks.md#vue",
    check: inScripts(/vue-tsc/, (text) => text.includes("sugarloop")),
  },
  {
    name: "svelte-check, typedoc",
    harm: "fails",
    remedy: 'Install ts-patch, and add the script `"prepare": "ts-patch install"`',
    page: "stacks.md#typedoc",
    check: configured({ packages: ["svelte-check", "typedoc"], entries: [], unless: (pack) => pack.isPatched }),
  },
  {
    name: "ESLint",
    harm: "fails",
    remedy: '`import sugarloop from "sugarloop/eslint"`, and put `sugarloop` after the configs of typescript-eslint',
    page: "lint-and-format.md",
    check: configured({ packages: ["eslint"], file: config("eslint"), entries: ["sugarloop/eslint"] }),
  },
  {
    name: "Prettier",
    harm: "damages",
    remedy: '`"plugins": ["sugarloop/prettier"]`, after any other plugin',
    page: "lint-and-format.md",
    check: configured({
      packages: ["prettier"],
      file: /^(?:\.prettierrc(?:\.\w+)?|prettier\.config\.[cm]?[jt]s)$/,
      key: "prettier",
      entries: ["sugarloop/prettier"],
    }),
  },
  {
    name: "Biome",
    harm: "damages",
    remedy: 'Leave each file with sugar out: `"files": { "includes": ["**", "!FILE"] }`',
    page: "stacks.md#biome-oxfmt-and-deno-fmt",
    check: leavingOut({
      isUsed: (pack) => pack.dependsOn("@biomejs/biome"),
      file: /^\.?biome\.jsonc?$/,
      leavesOut: (file, path) => {
        const includes = valueAt(file, "files", "includes");
        return (
          (includes !== undefined && !listedBy(includes, path)) || !!listedBy(valueAt(file, "files", "ignore"), path)
        );
      },
    }),
  },
  {
    name: "oxfmt",
    harm: "damages",
    remedy: 'Leave each file with sugar out: `"ignorePatterns": ["FILE"]` in .oxfmtrc.json',
    page: "stacks.md#biome-oxfmt-and-deno-fmt",
    check: leavingOut({
      isUsed: (pack) => pack.dependsOn("oxfmt"),
      file: /^\.oxfmtrc\.jsonc?$/,
      leavesOut: (file, path) => !!listedBy(anywhere(valueAt(file, "ignorePatterns")), path),
    }),
  },
  {
    name: "deno fmt",
    harm: "damages",
    remedy: 'Leave each file with sugar out: `"fmt": { "exclude": ["FILE"] }` in deno.json',
    page: "stacks.md#biome-oxfmt-and-deno-fmt",
    check: leavingOut({
      isUsed: (pack) => pack.commands(/deno fmt/).length > 0,
      file: /^deno\.jsonc?$/,
      leavesOut: (file, path) =>
        !!(listedBy(valueAt(file, "fmt", "exclude"), path) ?? listedBy(valueAt(file, "exclude"), path)),
    }),
  },
  {
    name: "knip",
    harm: "damages",
    remedy: 'In knip.js, `import { compilers } from "sugarloop/knip"` and `export default { compilers }`',
    page: "stacks.md#knip",
    check: configured({ packages: ["knip"], file: KNIP, entries: ["sugarloop/knip"] }),
  },
  {
    name: "pnpm workspaces",
    harm: "fails",
    remedy: "Add `sugarloop` to the `dependencies` of each package that has sugar",
    page: "stacks.md#pnpm-workspaces",
    check: runtimeOfSibling,
  },
];
