import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import sugarloop from "sugarloop/eslint";
import tseslint from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/out/", "**/dist/"] },
  js.configs.recommended,
  {
    files: ["**/*.{ts,tsx,mts,cts}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  // These belong to no tsconfig.json.
  { files: ["**/*.config.ts"], extends: [tseslint.configs.disableTypeChecked] },
  sugarloop,
);
