// A small app for each framework. sugarloop is last among the plugins, and must see each file first all the same.
import { FAIL, viteConfig } from "./page.js";

export const SOLID = {
  "vite.config.js": viteConfig(`import solid from "vite-plugin-solid";`, "solid(), sugarloop()", "src/main.tsx"),
  "src/main.tsx": `import { createMemo, createSignal, For, Show } from "solid-js";
import { render } from "solid-js/web";
const Total = (props: { id: string; value: number }) => <p id={props.id}>{props.value}</p>;
const Sum = (props: { list: number[] }) => <p id="props">{sum {} props.list}</p>;
function App() {
  const [xs, setXs] = createSignal([1, -2]);
  const [role, setRole] = createSignal("b");
  const greatest = createMemo(() => max {} xs());
  return (
    <div>
      <button onClick={() => (setXs([1, -2, 3]), setRole("a"))} />
      <p id="count">{count { _ > 0 } xs()}</p>
      <p id="member">{role() in! ["a"] ? "yes" : "no"}</p>
      <p id="several">{role() not in! ["a", "c"] && "other"}</p>
      <p id="junction">{String(any of xs() > 2)}</p>
      <p id="around">{role() + sum {} xs() + role()}</p>
      <p id="attribute" title={"n" + count { _ > 0 } xs()} />
      <p id="spread" {...{ title: "n" + sum {} xs() }} />
      <Total id="prop" value={sum { _ * 2 } xs()} />
      <Sum list={grep { _ > 0 } xs()} />
      <ul id="index">{map { (x, i) => <li>{i}:{x};</li> } xs()}</ul>
      <ul id="nested">{map { x => <li>{count { _ >= x } xs()}{role()};</li> } [1, 3]}</ul>
      <ul id="for"><For each={grep { _ > 0 } xs()}>{(x) => <li>{x}</li>}</For></ul>
      <p id="show"><Show when={any { _ > 2 } xs()} fallback="none">some</Show></p>
      <p id="pipeline">{xs() |> sortByDesc |> take(2) |> join("+")}</p>
      <p id="memo">{greatest()}</p>
    </div>
  );
}
render(() => <App />, document.body);
${FAIL}`,
};

export const SVELTE = {
  "vite.config.js": viteConfig(`import { svelte } from "@sveltejs/vite-plugin-svelte";`, "svelte(), sugarloop()"),
  "src/cart.svelte.ts": `export class Cart {
  prices = $state([1, 2]);
  total = $derived(sum {} this.prices);
  dear = $derived(grep { _ > 1 } map { _ * 1 } this.prices);
  readonly odd: number;
  constructor() {
    this.odd = $derived(count { _ % 2 } this.prices);
  }
}
export function tally() {
  const xs = $state([1, 2]);
  let role = $state("b");
  const total = $derived(sum {} xs);
  const isAdmin = $derived(role in! ["a", "c"]);
  const around = $derived(role + max {} xs);
  const piped = $derived(xs |> reverse |> join("+"));
  const by = $derived.by(() => any { _ > 2 } xs);
  const first = $state(first { _ > 1 } xs);
  return {
    add: () => (xs.push(3), (role = "a")),
    read: () => ({ total, isAdmin, around, piped, by, first }),
  };
}
${FAIL}`,
  "src/App.svelte": `<script lang="ts">
  import { Cart, tally } from "./cart.svelte";
  const cart = new Cart();
  const { add, read } = tally();
</script>
<button onclick={() => (add(), cart.prices.push(5))}>add</button>
<p id="field">{cart.total}</p>
<p id="chain">{cart.dear.join()}</p>
<p id="constructed">{cart.odd}</p>
{#each Object.entries(read()) as [id, value] (id)}<p {id}>{value}</p>{/each}
`,
  "src/main.ts": `import { mount } from "svelte";
import App from "./App.svelte";
export { fail } from "./cart.svelte";
mount(App, { target: document.body });
`,
};

export const VUE = {
  "vite.config.js": viteConfig(`import vue from "@vitejs/plugin-vue";`, "vue(), sugarloop()"),
  "src/cart.ts": `import { computed, ref } from "vue";
export interface RowProps { label: string; dear?: boolean }
export const prices = ref([1, 2]);
export const total = computed(() => sum {} prices.value);
export const sizeOf = (name: string) => (name in! ["s", "m"] ? name : undefined);
export const hasDear = () => any { _ > 4 } prices.value;
${FAIL}`,
  "src/Row.vue": `<script setup lang="ts">
import type { RowProps } from "./cart";
defineProps<RowProps>();
</script>
<template><p id="row">{{ label }} {{ dear }}</p></template>
`,
  "src/App.vue": `<script setup lang="ts">
import Row from "./Row.vue";
import { hasDear, prices, sizeOf, total } from "./cart";
const size: "s" | "m" | undefined = sizeOf("s");
</script>
<template>
  <button @click="prices.push(5)" />
  <p id="total">{{ total.toFixed(1) }}{{ size }}</p>
  <Row label="dear" :dear="hasDear()" />
  <pre id="text" v-pre>{{ x in! xs }}</pre>
</template>
`,
  "src/main.ts": `import { createApp } from "vue";
import App from "./App.vue";
export { fail } from "./cart";
createApp(App).mount(document.body);
`,
};
