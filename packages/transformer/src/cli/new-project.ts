// The files that `init` gives a folder without a tsconfig.json, or without any source.
import { basename, dirname } from "node:path";
import ts from "typescript";
import { isSource } from "../compiler/file-names.js";
import { nodesAt, type ProjectConfig } from "../project/config-file.js";
import { findCompiler, findPackage } from "../project/packages.js";
import { absolute } from "../project/paths.js";
import { ENTRY } from "./entry.js";
import { inline } from "./json-edits.js";

export const FIRST_FILE = "src/main.ts";

const FIRST_TEXT = `const orders = [
  { price: 30, status: "paid" },
  { price: 25, status: "open" },
  { price: 12, status: "shipped" },
];

const revenue = orders |> grep { _.status in! ["paid", "shipped"] } |> sum { _.price };

console.log(\`Revenue: \${revenue}\`);
`;

function configText(root: string, rootDir: "src" | "."): string {
  // From 6 on, TypeScript loads no global types that a config does not name.
  const namesNode = findCompiler(root).major >= 6 && findPackage("@types/node", root);
  return `{
  "compilerOptions": {
    "target": "es2022",
    "module": "nodenext",
    "strict": true,
    "skipLibCheck": true,${namesNode ? '\n    "types": ["node"],' : ""}
    "sourceMap": true,
    "rootDir": "${rootDir}",
    "outDir": "dist",
    "plugins": ${inline([ENTRY])}
  }${rootDir === "src" ? ',\n  "include": ["src"]' : ""}
}
`;
}

/** A tool's config, such as vite.config.ts, is not the project's source. */
function sourcesIn(root: string): string[] {
  const isToolConfig = (path: string): boolean => absolute(dirname(path)) === root && /\.config\./.test(basename(path));
  return ts.sys
    .readDirectory(root, undefined, ["dist"], ["**/*"])
    .filter((path) => isSource(path) && !isToolConfig(path));
}

/** Each text by its path from the folder. A first file is among them if there would be nothing to compile. */
export function filesOfNewProject(folder: string): Record<string, string> {
  const root = absolute(folder);
  const sources = sourcesIn(root);
  if (sources.length === 0) return { [FIRST_FILE]: FIRST_TEXT, "tsconfig.json": configText(root, "src") };
  const isInSrc = sources.some((path) => path.startsWith(`${absolute(root, "src")}/`));
  return { "tsconfig.json": configText(root, isInSrc ? "src" : ".") };
}

/** A first file for a config that takes in its whole folder and finds nothing there, as after `tsc --init`. */
export function filesOfEmptyProject({ path, fileNames, compilerOptions }: ProjectConfig): Record<string, string> {
  const json = ts.readJsonConfigFile(path!, ts.sys.readFile);
  const choosesFiles = ["files", "include", "exclude", "extends", "references"].some(
    (key) => nodesAt(ts, json, key).length > 0,
  );
  const sourceFolder = absolute(dirname(path!), "src");
  const fits = !choosesFiles && absolute(compilerOptions?.rootDir ?? sourceFolder) === sourceFolder;
  return fits && fileNames.size === 0 && sourcesIn(dirname(path!)).length === 0 ? { [FIRST_FILE]: FIRST_TEXT } : {};
}
