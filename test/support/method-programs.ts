// Writes runs of method-model.ts's twins as sugar, and as calls of the runtime.
import type { Twin } from "./method-model.js";

/** A twin under one of its keyword's spellings. */
export type Spelled = Twin & { word: string };

export const PARAMETERS = "n: number, seen: unknown[]";
export const ROW = "{ id: number; n: number | null | undefined; s: string; digits: number[] }";

type Stage = Pick<Spelled, "keyword" | "word" | "argument" | "block">;

function stagesOf(run: Spelled[]): Stage[] {
  return run.flatMap((twin) => (twin.field ? [{ keyword: "map", word: "map", block: `_.${twin.field}` }, twin] : twin));
}

function textOf({ word, argument, block }: Stage) {
  return `${word}${argument ? `(${argument})` : ""}${block ? ` { ${block} }` : ""}`;
}

export function asPipeline(run: Spelled[]): string {
  return ["xs", ...stagesOf(run).map(textOf)].join(" |> ");
}

/** The keyword comes first wherever it has a block. */
export function keywordFirst(run: Spelled[]): string {
  const apply = (list: string, stage: Stage) =>
    stage.block ? `${textOf(stage)} (${list})` : `(${list}) |> ${textOf(stage)}`;
  return stagesOf(run).reduce(apply, "xs");
}

export function asCalls(run: Spelled[]): string {
  return stagesOf(run).reduce((list, { keyword, word, argument, block }) => {
    if (keyword === "sort" && !block) return `runtime.sortBy(${list})`;
    const arrow = block && `(${keyword === "sort" ? "$a, $b" : "_"}) => ${block}`;
    return `runtime.${word}(${[argument, list, arrow].filter(Boolean).join(", ")})`;
  }, "xs");
}
