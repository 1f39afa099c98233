import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/node_modules/**"],
    chaiConfig: { truncateThreshold: 600 },
    // Most tests wait for a real compiler.
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // The built packages are loaded by Node itself, as they are for users.
    server: { deps: { external: [/packages\/\w+\/dist\//] } },
  },
});
