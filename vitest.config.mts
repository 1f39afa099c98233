import { defineConfig } from "vitest/config";

/** These drive npm, other compilers, editors, bundlers and linters, or compile huge files, and take most of the time. */
const HOSTS = ["test/*/**/*.test.ts", "test/{eslint,install,limits,node-loader,prettier}.test.ts"];
/** Whole frameworks, too slow to install and to build for every run. Each test installs its own tools. */
const STACKS = "test/stacks/**/*.test.ts";
const INSTALLED = "**/node_modules/**";

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "core", include: ["test/*.test.ts"], exclude: [INSTALLED, ...HOSTS] } },
      { extends: true, test: { name: "hosts", include: HOSTS, exclude: [INSTALLED, STACKS] } },
      { extends: true, test: { name: "stacks", include: [STACKS], exclude: [INSTALLED], fileParallelism: false } },
    ],
    chaiConfig: { truncateThreshold: 600 },
    maxWorkers: "100%",
    // Most tests wait for a real compiler.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // The built packages are loaded by Node itself, as they are for users.
    server: { deps: { external: [/packages\/\w+\/dist\//] } },
  },
});
