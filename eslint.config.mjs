import { readdirSync } from "node:fs";
import { sep } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const SOURCE = "packages/transformer/src";

/** From the lowest up. A folder imports only from the floors below its own. docs/architecture.md has the picture. */
const FLOORS = [
  ["text"],
  ["ast"],
  ["keywords"],
  ["syntax"],
  ["facts"],
  ["view", "lower"],
  ["extensions"],
  ["compiler"],
  ["project"],
  ["hosts"],
  ["codemods"],
  ["cli"],
];

/** What stands above `compiler` reaches these only through it. */
const BEHIND_THE_DOOR = ["syntax", "facts", "view", "lower", "extensions"];

/** Each way to name a module: in a declaration, a call of `import` or `require`, or an `import()` type. */
const LOADS = `:matches(ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration, TSExternalModuleReference,
  ImportExpression, TSImportType, CallExpression[callee.name="require"])`.replace(/\s+/g, " ");

function refusing(pattern, message) {
  // A selector's regular expression cannot hold a slash.
  const regex = `/${pattern.replaceAll("/", "\\x2f")}/`;
  return [`Literal[value=${regex}]`, `TemplateLiteral[quasis.0.value.cooked=${regex}]`].map((specifier) => ({
    selector: `${LOADS} > ${specifier}`,
    message,
  }));
}

/** Lets files that are `depth` folders down import only from `folders`, the ground floor's files and the runtime. */
function allowing(files, depth, folders, message) {
  // As many steps up as the file is deep lead to the source's root, so `../keywords/` can also be a folder's own.
  const root = depth === 0 ? "\\./" : `(?:\\.\\./){${depth}}`;
  const allowed = `(?:${folders.join("|")})/|(?!api\\.)[\\w.-]+\\.m?js$|(?:\\.\\./)+(?:package\\.json$|runtime/)`;
  const rule = [
    ...refusing(`^${root}(?!${allowed})`, message),
    ...refusing(
      `^sugarloop(?:/|$)|^\\.(?:.*[^.])?/\\.\\./${depth === 0 ? "|^\\.\\./" : ""}`,
      "Give the shortest relative path, so that its floor shows.",
    ),
  ];
  return { files: [`${SOURCE}/${files}`], rules: { "no-restricted-syntax": ["error", ...rule] } };
}

const DOOR = FLOORS.findIndex((floor) => floor.includes("compiler"));

function foldersBelow(height) {
  return FLOORS.slice(0, height)
    .flat()
    .filter((folder) => height <= DOOR || !BEHIND_THE_DOOR.includes(folder));
}

/** How many folders down the files in a folder are. */
function depthsIn(folder) {
  const paths = readdirSync(new URL(`${SOURCE}/${folder}`, import.meta.url), { recursive: true });
  return [...new Set(paths.map((path) => path.split(sep).length))];
}

const floors = FLOORS.flatMap((floor, height) =>
  floor.flatMap((folder) => {
    const message = `${folder}/ imports only from the floors below it${height > DOOR ? ", and the core through compiler/" : ""}.`;
    return depthsIn(folder).map((depth) =>
      allowing(`${folder}/${"*/".repeat(depth - 1)}*.{ts,mts,cts}`, depth, [folder, ...foldersBelow(height)], message),
    );
  }),
);

const ground = allowing("*.{ts,mts,cts}", 0, ["text"], "This is the ground floor.");
const api = allowing(
  "api.ts",
  0,
  foldersBelow(FLOORS.findIndex((floor) => floor.includes("hosts"))),
  "api.ts is on the floor of hosts/, and reaches the core through compiler/.",
);

export default defineConfig(
  { ignores: ["**/dist/", "**/out/", "**/*.generated.ts", "examples/", "bench/loops/sugar/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  floors,
  ground,
  api,
  {
    files: ["**/*.{js,mjs,cjs}"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  {
    files: ["{packages/*/src,bench,scripts,playground,editors}/**/*.{ts,mts,cts}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
);
