import { expect, test } from "vitest";
import { currentNode, StackProject } from "./support.js";

const PAGE = `---
import { total } from "../total";
import source from "../Sugared.astro?raw";
---
<p>{total}</p><code is:raw>{x in! xs}</code><b>{source.length}</b>
`;
const SUGARED = "---\nconst ok = 1 in! [1];\n---\n";

const project = new StackProject(
  "test/stacks/astro",
  {
    "astro.config.js": `import sugarloop from "sugarloop/vite";\nexport default { vite: { plugins: [sugarloop()] } };`,
    "src/total.ts": "export const total = sum { _ * 2 } 1..3;",
    "src/Sugared.astro": SUGARED,
    "src/pages/index.astro": PAGE,
  },
  { node: currentNode(), env: { ASTRO_TELEMETRY_DISABLED: "1", ASTRO_DISABLE_UPDATE_CHECK: "true" } },
);

test("builds a page that imports sugar, or only shows it", async () => {
  const { status, stdout, stderr } = await project.run("astro", "build");
  expect(status, stdout + stderr).toBe(0);
  expect(project.read("dist/index.html")).toContain(`<p>12</p><code>{x in! xs}</code><b>${SUGARED.length}</b>`);
});

test("refuses sugar in frontmatter", async () => {
  project.write({ "src/pages/index.astro": SUGARED });
  const { status, stdout, stderr } = await project.run("astro", "build");
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("src/pages/index.astro:2:12 - error TS71066")]);
});
