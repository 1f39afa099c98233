import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import sugarloop from "sugarloop/eslint";
import tseslint from "typescript-eslint";

// No rule here needs types, so the example can be linted where Next is not installed.
export default defineConfig(
  { ignores: [".next/", "next-env.d.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { parserOptions: { tsconfigRootDir: import.meta.dirname } } },
  sugarloop,
);
