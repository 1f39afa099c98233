// sugarloop/eslint: a flat config that goes after typescript-eslint's own.
import type { Linter } from "eslint";
import { parser, processor } from "./linting.js";
import { serveViews } from "./views.js";

serveViews();

const config: Linter.Config[] = [
  { name: "sugarloop", files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"], languageOptions: { parser }, processor },
];

export = config;
