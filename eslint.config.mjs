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

function keepingOut(files, folders, message) {
  // As many steps up as the file is deep lead to the source's root, so `../keywords/` can also be a folder's own.
  return [1, 2, 3].map((depth) => {
    const regex = `^(?:\\.\\./){${depth}}(?:(?:${folders.join("|")})/|api\\.js$)`;
    return {
      files: [`${SOURCE}/${files}/${"*/".repeat(depth - 1)}*.{ts,mts}`],
      rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
    };
  });
}

const floors = FLOORS.flatMap((floor, height) =>
  floor.flatMap((folder) => {
    const notBelow = FLOORS.slice(height)
      .flat()
      .filter((other) => other !== folder);
    const isOutside = height > FLOORS.findIndex((one) => one.includes("compiler"));
    const message = `${folder}/ imports only from the floors below it${isOutside ? ", and the core through compiler/" : ""}.`;
    return keepingOut(folder, [...notBelow, ...(isOutside ? BEHIND_THE_DOOR : [])], message);
  }),
);

const ground = {
  files: [`${SOURCE}/{declarator,diagnostics,options,typescript}.ts`],
  rules: {
    "no-restricted-imports": [
      "error",
      { patterns: [{ regex: "^\\./(?!text/).*/", message: "This is the ground floor." }] },
    ],
  },
};

export default defineConfig(
  { ignores: ["**/dist/", "**/out/", "**/*.generated.ts", "examples/", "bench/loops/sugar/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  floors,
  ground,
  {
    files: ["**/*.{js,mjs,cjs}"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  {
    files: ["{packages/*/src,bench,scripts,playground}/**/*.{ts,mts,cts}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
);
