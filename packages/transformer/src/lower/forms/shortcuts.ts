// Stages that need not hold their whole list, given what is done with them. Results and the order of blocks are the same:
//
//   lines |> last                         keeps the latest item
//   rows |> sortBy { _.n } |> take(10)    keeps the best ten as they come
import type { Stage } from "../../syntax/forms.js";
import { literal, type Value } from "../value.js";
import type { Input } from "./inputs.js";

/** A template to paste in place of the keyword's own, and the arguments that it takes. */
export interface Shortcut {
  readonly template: string;
  readonly args: readonly Value[];
}

function isBuiltIn(stage: Stage | undefined, ...names: string[]): boolean {
  return stage?.keyword.origin === "built-in" && names.includes(stage.keyword.name);
}

/** Whether its items can be read by index, from the end too. */
export function hasPlaces(input: Input): boolean {
  return input.kind === "bounds" || input.kind === "range" || (input.kind !== "stream" && input.shape === "array");
}

/** `taker` is the stage that the items of `stage` go to, and `taken` are its arguments. */
export function shortcutFor(
  stage: Stage,
  input: Input,
  taker: Stage | undefined,
  taken: readonly Value[],
): Shortcut | undefined {
  if (isBuiltIn(stage, "last") && !stage.block && !hasPlaces(input)) return { template: "lastItem", args: [] };
  if (!isBuiltIn(stage, "sortBy", "sortByDesc")) return undefined;
  const template = `${stage.keyword.name}Best`;
  if (isBuiltIn(taker, "take")) return { template, args: taken };
  return isBuiltIn(taker, "first") && !taker!.block ? { template, args: [literal("1")] } : undefined;
}
