import { describe, expect, test } from "vitest";
import { placeOf, placesIn } from "../bundlers/places.js";
import { StackProject } from "../stacks/support.js";
import { SOLID, SVELTE, VUE } from "./apps.js";
import { visit } from "./page.js";

const project = new StackProject("test/tools/frameworks");

async function changesIn(files: Record<string, string>, thrower: string) {
  project.remove("src");
  project.write(files);
  const { changes, stack } = await visit(project);
  expect(placesIn(stack).slice(0, 2)).toEqual(["new Error", "refuse(_)"].map((text) => placeOf(files, thrower, text)));
  return changes;
}

async function failureOf(files: Record<string, string>) {
  project.write(files);
  const { status, stderr } = await project.run("vite", "build");
  expect(status).toBe(1);
  return stderr;
}

test("Solid: every form in JSX updates", async () => {
  expect(await changesIn(SOLID, "src/main.tsx")).toEqual({
    count: ["1", "2"],
    member: ["no", "yes"],
    several: ["other", ""],
    junction: ["false", "true"],
    around: ["b-1b", "a2a"],
    attribute: ["n1", "n2"],
    spread: ["n-1", "n2"],
    prop: ["-2", "4"],
    props: ["1", "4"],
    index: ["0:1;1:-2;", "0:1;1:-2;2:3;"],
    nested: ["1b;0b;", "2a;1a;"],
    for: ["1", "13"],
    show: ["none", "some"],
    pipeline: ["1+-2", "3+1"],
    memo: ["1", "3"],
  });
});

describe("Svelte", () => {
  test("every form in a rune updates", async () => {
    expect(await changesIn(SVELTE, "src/cart.svelte.ts")).toEqual({
      field: ["3", "8"],
      chain: ["2", "2,5"],
      constructed: ["1", "2"],
      total: ["3", "6"],
      isAdmin: ["false", "true"],
      around: ["b2", "a3"],
      piped: ["2+1", "3+2+1"],
      by: ["false", "true"],
      first: ["2", "2"],
    });
  });

  test("sugar in a component is refused", async () => {
    const component = `<script>\n  const total = $derived(sum {} [1]);\n</script>\n`;
    expect(await failureOf({ ...SVELTE, "src/App.svelte": component })).toContain("App.svelte:2:26 - error TS71066");
  });
});

describe("Vue", () => {
  test("the page updates, with props whose type is in a file with sugar", async () => {
    expect(await changesIn(VUE, "src/cart.ts")).toEqual({
      total: ["3.0s", "8.0s"],
      row: ["dear false", "dear true"],
      text: ["{{ x in! xs }}", "{{ x in! xs }}"],
    });
  });

  test("a component is checked against the types of a file with sugar", async () => {
    const compilerOptions = { module: "preserve", lib: ["es2022", "dom"], strict: true, types: [], skipLibCheck: true };
    project.remove("src");
    project.write({
      ...VUE,
      "src/App.vue": VUE["src/App.vue"].replace("total.toFixed(1)", "total.trim()"),
      "check.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    });
    const { stdout } = await project.run("sugarloop", "vue-tsc", "--noEmit", "-p", "check.json");
    expect(stdout).toBe("src/App.vue(8,26): error TS2339: Property 'trim' does not exist on type 'number'.\n");
  });

  test("sugar in a component is refused", async () => {
    const component = `<template>\n  <p v-if="1 in! [1]" />\n</template>\n`;
    expect(await failureOf({ ...VUE, "src/App.vue": component })).toContain("App.vue:2:12 - error TS71066");
  });
});
