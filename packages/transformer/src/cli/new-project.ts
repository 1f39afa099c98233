// The files that `init` gives a folder without a tsconfig.json.
import { basename, dirname } from "node:path";
import ts from "typescript";
import { isSource } from "../compiler/file-names.js";
import { absolute } from "../project/paths.js";
import { ENTRY } from "./entry.js";
import { inline } from "./json-edits.js";

export const FIRST_FILE = "src/main.ts";

const FIRST_TEXT = `const orders = [
  { price: 30, status: "paid" },
  { price: 25, status: "open" },
  { price: 12, status: "shipped" },
];

const revenue = sum { _.price } grep { _.status in! ["paid", "shipped"] } orders;

console.log(\`Revenue: \${revenue}\`);
`;

function configText(rootDir: "src" | "."): string {
  return `{
  "compilerOptions": {
    "target": "es2022",
    "module": "nodenext",
    "strict": true,
    "skipLibCheck": true,
    "sourceMap": true,
    "rootDir": "${rootDir}",
    "outDir": "dist",
    "plugins": ${inline([ENTRY])}
  }${rootDir === "src" ? ',\n  "include": ["src"]' : ""}
}
`;
}

/** Each text by its path from the folder. A first file is among them if there would be nothing to compile. */
export function filesOfNewProject(folder: string): Record<string, string> {
  const root = absolute(folder);
  const isToolConfig = (path: string): boolean => absolute(dirname(path)) === root && /\.config\./.test(basename(path));
  const sources = ts.sys
    .readDirectory(root, undefined, ["dist"], ["**/*"])
    .filter((path) => isSource(path) && !isToolConfig(path));
  if (sources.length === 0) return { [FIRST_FILE]: FIRST_TEXT, "tsconfig.json": configText("src") };
  const isInSrc = sources.some((path) => path.startsWith(`${absolute(root, "src")}/`));
  return { "tsconfig.json": configText(isInSrc ? "src" : ".") };
}
