// sugarloop/eslint: a flat config that goes after typescript-eslint's own.
import type { Linter } from "eslint";
import { meta, parser, processor } from "./linting.js";
import { PLUGIN_NAME, rules } from "./rules.js";
import { serveViews } from "./views.js";

serveViews();

const config: Linter.Config[] = [
  {
    name: "sugarloop",
    files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
    languageOptions: { parser },
    processor,
    plugins: { [PLUGIN_NAME]: { meta, rules } },
    rules: Object.fromEntries(Object.keys(rules).map((name) => [`${PLUGIN_NAME}/${name}`, "warn"])),
  },
];

export = config;
