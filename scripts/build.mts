// Builds the runtime for both module systems, embeds its source in the compiler, then builds the compiler.
//
// package.json runs this as `postprepare` (an install in a clone, npm's own clone of a git URL included) and as `prepack`.
// `prepare` would serve for both, but npm warns everyone who installs a tarball that has one.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL("..", import.meta.url));
const runtime = join(root, "packages/runtime");
const transformer = join(root, "packages/transformer");

/** Types are checked by `npm run typecheck`, so that an install from git need not wait for that. */
function compile(project: string, ...flags: string[]): void {
  const tsc = require.resolve("typescript/lib/tsc.js");
  const { status } = spawnSync(process.execPath, [tsc, "-p", project, "--noCheck", ...flags], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function isExported(statement: ts.Statement): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

/** The JavaScript of each function that a runtime module exports, by name. */
function functionsOf(path: string): [name: string, source: string][] {
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const printer = ts.createPrinter({ removeComments: true });
  const print = (node: ts.Node): string => printer.printNode(ts.EmitHint.Unspecified, node, file);
  return file.statements.filter(isExported).map((statement) => {
    if (ts.isFunctionDeclaration(statement)) return [statement.name!.text, print(statement).replace("export ", "")];
    const [variable] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    if (!variable?.initializer || !ts.isCallExpression(variable.initializer)) {
      throw new Error(`${path} may export only functions, and calls that wrap one:\n${print(statement)}`);
    }
    return [print(variable.name), print(variable.initializer.arguments[0])];
  });
}

function buildRuntime(): void {
  compile(runtime);
  compile(runtime, "--module", "commonjs", "--outDir", join(runtime, "dist/cjs"));
  for (const [folder, type] of Object.entries({ esm: "module", cjs: "commonjs" })) {
    writeFileSync(join(runtime, "dist", folder, "package.json"), JSON.stringify({ type, sideEffects: false }));
  }
}

function embedRuntime(): void {
  const keywordModules = readdirSync(join(runtime, "dist/esm")).filter((name) =>
    /^(fold|group|reorder|search|slice|stream)\.js$/.test(name),
  );
  const sources = Object.fromEntries(keywordModules.flatMap((name) => functionsOf(join(runtime, "dist/esm", name))));
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  writeFileSync(
    join(transformer, "src/embedded.generated.ts"),
    `// Written by scripts/build.mts.
export const VERSION: string = ${JSON.stringify(version)};
export const RUNTIME_SOURCES: Readonly<Record<string, string>> = ${JSON.stringify(sources, null, 2)};
`,
  );
}

/** A keyword that the compiler cannot inline would otherwise show only in a user's build. */
function checkInlining(): void {
  const templates: { checkRuntimeInlines(compiler: typeof ts): void } = require(
    join(transformer, "dist/lower/inlining/built-in-templates.js"),
  );
  templates.checkRuntimeInlines(ts);
}

/** Caches are keyed on this, as the version number is the same for many builds. */
function writeFingerprint(): void {
  const hash = createHash("sha256");
  for (const folder of [runtime, transformer].map((project) => join(project, "dist")))
    for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort())
      if (/\.m?[jt]s$/.test(name)) hash.update(name).update(readFileSync(join(folder, name)));
  writeFileSync(join(transformer, "dist/fingerprint.txt"), hash.digest("hex").slice(0, 32));
}

for (const project of [runtime, transformer]) rmSync(join(project, "dist"), { recursive: true, force: true });
buildRuntime();
embedRuntime();
compile(transformer);
// npm does this only as it installs, and a project that links to a clone is not installed again after each build.
chmodSync(join(transformer, "dist/cli/main.js"), 0o755);
checkInlining();
writeFingerprint();
