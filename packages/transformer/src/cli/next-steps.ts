// What `init` tells the user to do next.
import { dirname } from "node:path";
import ts from "typescript";
import { shownPath } from "../hosts/shown-path.js";
import { isFile } from "../project/config-paths.js";
import { findCompiler, findPackage, findTypeScript, ownCompiler } from "../project/packages.js";
import { absolute, upFrom } from "../project/paths.js";
import { objectionTo } from "./compiler.js";
import { FIRST_FILE } from "./new-project.js";

function asArgument(path: string): string {
  const shown = shownPath(path);
  return /[^\w./-]/.test(shown) ? `"${shown}"` : shown;
}

export function howToBuild(configPath: string, hasReferences: boolean): string {
  const compiler = findCompiler(dirname(configPath));
  const patcher = findPackage("ts-patch", dirname(configPath));
  // Each major version of ts-patch loads just one of TypeScript.
  const isPatchable = compiler.major < 7 && patcher?.major === compiler.major - 2;
  const words = [isPatchable ? "npx tspc" : "npx sugarloop build"];
  if (hasReferences) words.push("-b");
  if (shownPath(configPath) !== "tsconfig.json") words.push(...(hasReferences ? [] : ["-p"]), asArgument(configPath));
  const objection = objectionTo(compiler);
  const lead = objection ? `${objection}\nThen build with:` : `Build on TypeScript ${compiler.version} with:`;
  return `${lead}\n\n  ${words.join(" ")}\n`;
}

/** Only in a config that `init` wrote is the place of the output known. */
export function howToRun(folder: string, isOwnConfig: boolean): string {
  const source = absolute(folder, FIRST_FILE);
  const command = `npx sugarloop run ${asArgument(source)}`;
  if (!isOwnConfig) return `Run the source without a build:\n\n  ${command}\n`;
  const format = ts.getImpliedNodeFormatForFile(source, undefined, ts.sys, { module: ts.ModuleKind.NodeNext });
  const hint = '\nIt builds as CommonJS. For ES modules and top-level await, put "type": "module" in package.json.\n';
  return `Run what it wrote, or run the source without a build:

  node ${asArgument(absolute(folder, "dist/main.js"))}
  ${command}
${format === ts.ModuleKind.ESNext ? "" : hint}`;
}

/** The folder of a tsserver that can load the plugin. TypeScript 7 has none, so there it is sugarloop's own. */
function serverFolder(folder: string): string {
  const installed = findTypeScript(folder);
  const { directory } = installed && installed.major < 7 && !objectionTo(installed) ? installed : ownCompiler();
  // A link's own path outlasts an upgrade.
  const linked = upFrom(folder, "node_modules/typescript/lib/tsserver.js").find(isFile);
  return linked && directory === installed?.directory ? dirname(linked) : absolute(directory, "lib");
}

export function howToEdit(folder: string): string {
  const server = shownPath(serverFolder(folder));
  const others =
    findCompiler(folder).major >= 7
      ? `Other editors must start "npx sugarloop lsp" in place of TypeScript's server.`
      : `Other editors must use the TypeScript in ${server}.`;
  return `VS Code needs only sugarloop's extension. ${others}
See sugarloop's docs/editors.md. To use VS Code without the extension, put this in .vscode/settings.json, run
"TypeScript: Select TypeScript Version" and choose the workspace's:

  { "js/ts.tsdk.path": ${JSON.stringify(server)}, "js/ts.tsserver.useSyntaxServer": "never" }
`;
}
