import sugarloop from "sugarloop/vite";
import { defineConfig } from "vite";

// Vitest reads this file too.
export default defineConfig({ plugins: [sugarloop()] });
