// Builds the runtime for both module systems, embeds its source in the compiler, then builds the compiler.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const runtime = join(root, "packages/runtime");
const transformer = join(root, "packages/transformer");

/** Types are checked by `npm run typecheck`, so that an install from git need not wait for that. */
function compile(project, ...flags) {
  const tsc = createRequire(import.meta.url).resolve("typescript/lib/tsc.js");
  const { status } = spawnSync(process.execPath, [tsc, "-p", project, "--noCheck", ...flags], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** The JavaScript of each function that a runtime module exports, by name. */
function functionsOf(path) {
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const printer = ts.createPrinter({ removeComments: true });
  const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, file);
  return file.statements.flatMap((statement) => {
    if (!statement.modifiers?.some((modifier) => modifier.kind === ts.SyntaxKind.ExportKeyword)) return [];
    if (ts.isFunctionDeclaration(statement)) return [[statement.name.text, print(statement).replace("export ", "")]];
    const [{ name, initializer }] = statement.declarationList.declarations;
    return [[name.text, print(initializer.arguments[0])]];
  });
}

function buildRuntime() {
  compile(runtime);
  compile(runtime, "--module", "commonjs", "--outDir", join(runtime, "dist/cjs"));
  for (const [folder, type] of Object.entries({ esm: "module", cjs: "commonjs" })) {
    writeFileSync(join(runtime, "dist", folder, "package.json"), JSON.stringify({ type, sideEffects: false }));
  }
}

function embedRuntime() {
  const keywordModules = readdirSync(join(runtime, "dist/esm")).filter((name) =>
    /^(search|stream|fold)\.js$/.test(name),
  );
  const sources = Object.fromEntries(keywordModules.flatMap((name) => functionsOf(join(runtime, "dist/esm", name))));
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  writeFileSync(
    join(transformer, "src/embedded.generated.ts"),
    `// Written by scripts/build.mjs.
export const VERSION: string = ${JSON.stringify(version)};
export const RUNTIME_SOURCES: Readonly<Record<string, string>> = ${JSON.stringify(sources, null, 2)};
`,
  );
}

for (const project of [runtime, transformer]) rmSync(join(project, "dist"), { recursive: true, force: true });
buildRuntime();
embedRuntime();
compile(transformer);
