import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Project, ROOT } from "../support/project.js";

const load = createRequire(join(ROOT, "packages/transformer/dist/"));
const { errorsInComponent } = load("./project/components.js");

/** Each ¦ marks where an error starts. */
const REFUSED = {
  vue: [
    `<script setup lang="ts">\nconst ok = ¦role in! ["a"];\n</script>`,
    `<script>export default { ok: ¦role in !roles }</script>`,
    `\ufeff<template><p/></template>\r\n<script lang='ts'>\r\nconst n = ¦sum {} xs;\r\n</script>`,
    `<script>const a = ¦x in! xs, b = y in! ys</script><script setup>const c = ¦any < _ > 3 > xs</script>`,
    `<script setup lang="ts" generic="T extends Map<1, 2>">const ok = ¦x not in! xs</script>`,
    `<script lang="tsx">const p = <p>it's {¦count { _ } xs}</p></script>`,
    `<script setup>for (const i of ¦1..n) log(i)</script><template><p v-for="i in ¦1..n">{{ ¦xs |> sum }}</p></template>`,
    `<script setup>log(¦i in! 1..n)</script>`,
    `<script setup>¦with (box) { _.add(1) }</script>`,
    `<script setup>import { retry } from "./retry" ¦with { type: "keyword" }</script>`,
    `<script setup>const count = ¦count < _.ok > [a, b]; const ok = x in! (1, 2)</script>`,
    `<template><p>{{ ¦x in! xs }} and {{ ¦sum {} xs }}</p></template>`,
    `<template><p v-if="¦x in! xs" :a="¦x in! xs" @click="a(); b(¦x in! xs)" v-for="i in ¦grep { _ } xs" /></template>`,
    `<template><template v-if="a"><br></template><i v-pre><i></i></i>{{ ¦x in! xs }}</template>`,
  ],
  svelte: [
    `<script lang="ts">let n = $derived(¦sum {} xs);</script>`,
    `<script module>export const ok = ¦x in! xs;</script>\n<script>$: ok = ¦x in! xs</script>`,
    `<script lang="ts" generics="T extends { id: 1 }">const ok = ¦x in! xs</script>`,
    `{#if ¦x in! xs}a{:else if ¦y in! xs}b{/if} {¦z in! xs}`,
    `{#each ¦grep { _.ok } xs as x (x.id)}{@const ok = ¦x in! xs}{/each}{#await f(¦x in! xs) then y}{/await}`,
    `<a href={¦x in! xs} class="a {¦x in! ["b"]}" onclick={() => ¦x in! xs} {...f(¦x in! xs)}>it's</a>`,
    "{`${/}'/.test(a)}}`} {¦x in! xs}",
    `<svelte:head><script>const ok = ¦x in! xs</script></svelte:head>`,
  ],
  astro: [
    `---\nconst ok = ¦x in! xs;\nif (!ok) return Astro.redirect("/");\n---\n<p/>`,
    "\n---\nconst a = `\n---\n`;\nconst n = ¦sum {} xs;\n---",
    `<script>const ok: boolean = ¦x in! xs</script><script is:inline>var ok = ¦x in! xs</script>`,
    `<p class={¦x in! xs}>{xs.map((x) => <li>don't<br>{¦x in! ys}</li><li />)}</p>`,
    `<ul>{¦map { <li>{_}</li> } xs}</ul>`,
  ],
};

const PLAIN = {
  vue: [
    `<script setup>const a = "x in! xs"; // any { _ } xs\nfor (const k in !a ? b : c);</script>`,
    `<script setup>import _ from "lodash"; const count = 1;</script><template>{{ count < _.size(a) && b > c }}</template>`,
    `<script>import _ from "lodash"</script><script setup>const ok = count < _.size(a) && b > c</script>`,
    `<template>{{ a | count }} {{ a | first(1) | sum }} {{ reverse(a) + take(1) }}</template>`,
    `<script setup lang="ts">const f = map<(x: A) => B>(g), n = 1..toFixed(2)</script>`,
    `<template><p title="x in! xs">x in! xs, { x in! xs }, sum {} xs</p></template>`,
    `<template><pre v-pre><b :a="x in! xs">{{ x in! xs }}</b></pre></template>`,
    `<template><!-- {{ x in! xs }} --></template><!-- <script>x in! xs</script> -->`,
    `<docs><script>x in! xs</script> {{ x in! xs }}</docs><style>a { first { b: c } d }</style>`,
    `<template lang="pug">p(v-pre) {{ x in! xs }}</template><script lang="coffee">x in !xs</script>`,
    `<template><a v-for="(x, i) in !a ? b : c" #default="{ first }" @b="count < _.n" /></template>`,
    `<script setup>const broken = ; const first = count (a)\n{ }</script>`,
  ],
  svelte: [
    `<p>first {a} of {b}, count {n} items, x in! xs, with (a) {b}</p>`,
    `{"{x in! xs}"} {'}' + "x in! xs"} {/* x in! xs */ a} {/"/.test("{x in! xs}")}`,
    `{#each rows as _}{count < _.size(a) && b > c}{/each}{#snippet first(a)}{a}{/snippet}`,
    `<svelte:head><script type="application/ld+json">{"a": x in! xs}</script><script>with (a) { _.b() }</script></svelte:head>`,
    `<style>a { x: 1 } first { y: 2 } b {}</style><!-- {x in! xs} -->`,
    `{#if a`,
    "{`${".repeat(5000),
  ],
  astro: [
    `---\nconst a = "x in! xs";\nconst id = <T,>(x: T) => x;\n---\n<p title="{x in! xs}">x in! xs</p>`,
    `{a && <p>first {b} of <!-- {x in! xs} --> it's count {c} items<br></p>}`,
    `<code is:raw>{x in! xs} <script>x in! xs</script></code>{a ? <pre is:raw>{x in! xs}</pre> : <></>}`,
    `<p>a</p>\n---\nx in! xs\n---\n`,
    `<script is:inline>with (document) { write(1) }</script><script type="text/plain">x in! xs</script>`,
  ],
};

const listed = (table: Record<string, string[]>) =>
  Object.entries(table).flatMap(([extension, texts]) => texts.map((text) => [extension, text.slice(0, 90), text]));

test.each([...listed(REFUSED), ...listed(PLAIN)])(".%s: %s", (extension, _, marked) => {
  const starts = [...marked.matchAll(/¦/g)].map(({ index }, before) => index - before);
  const errors: { start: number; code: number }[] = errorsInComponent(marked.replaceAll("¦", ""), `a.${extension}`);
  expect(errors.map(({ start, code }) => [start, code])).toEqual(starts.map((start) => [start, 71066]));
});

test("a misused in! is refused too", () => {
  for (const code of ["x !in! xs", "x in! (1, 2)", "x in! a + b"])
    expect(errorsInComponent(`<p>{${code}}</p>`, "a.svelte")).toMatchObject([{ code: 71066 }]);
});

test("esbuild refuses a component that an earlier plugin loads, and takes one that is wanted as text", async () => {
  const project = new Project({ "src/a.svelte": "<p>{x in! xs}</p>", "src/main.ts": `import "./a.svelte";` });
  const config = {
    entryPoints: [project.path("src/main.ts")],
    bundle: true,
    write: false,
    logLevel: "silent",
    plugins: [load("./hosts/bundlers/esbuild.js")()],
  };
  const setup = (build: { onLoad(filter: object, load: () => object): void }) =>
    build.onLoad({ filter: /\.svelte$/ }, () => ({ contents: "" }));
  const { build } = load("esbuild");
  await expect(build({ ...config, plugins: [{ name: "svelte", setup }, ...config.plugins] })).rejects.toThrow(
    "src/a.svelte:1:5 - error TS71066",
  );
  expect((await build({ ...config, loader: { ".svelte": "text" } })).errors).toEqual([]);
});
