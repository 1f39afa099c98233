// Stages that need not hold or sort their whole list, given what is done with them.
// Results and the order of blocks are the same:
//
//   lines |> last                               keeps the latest item
//   rows |> sortBy { _.n } |> take(10)          keeps the best ten as they come
//   rows |> sortBy { _.n } |> first { _.ok }    finds the first few, and sorts the rest only if they are read
import type { Stage } from "../../syntax/forms.js";
import { literal, type Value } from "../value.js";
import type { Input } from "./inputs.js";

/** A template to paste in place of the keyword's own, and the arguments that it takes. */
export interface Shortcut {
  readonly template: string;
  readonly args: readonly Value[];
}

/** The keywords that may stop reading before their list ends. */
const STOPPING = "take first firstIndex any all none notAll one takeWhile before beforeIncl".split(" ");

function isBuiltIn(stage: Stage | undefined, ...names: string[]): boolean {
  return stage?.keyword.origin === "built-in" && names.includes(stage.keyword.name);
}

/** Whether it reads no more of its list than the next stage asks for. */
function passesOn(stage: Stage | undefined): boolean {
  const keyword = stage?.keyword;
  return keyword?.origin === "built-in" && keyword.givesList && keyword.streamsList && !keyword.gathers;
}

/** Whether its items can be read by index, from the end too. */
export function hasPlaces(input: Input): boolean {
  return input.kind === "bounds" || input.kind === "range" || (input.kind !== "stream" && input.shape === "array");
}

/** `stages` are those of a chain, head first, with their `args`. `input` is the list of the one at `index`. */
export function shortcutFor(
  stages: readonly Stage[],
  index: number,
  input: Input,
  args: readonly (readonly Value[])[],
): Shortcut | undefined {
  const stage = stages[index];
  if (isBuiltIn(stage, "last") && !stage.block && !hasPlaces(input)) return { template: "lastItem", args: [] };
  if (!isBuiltIn(stage, "sortBy", "sortByDesc")) return undefined;
  const { name } = stage.keyword;
  let place = index - 1;
  while (isBuiltIn(stages[place], "map", "apply")) place--;
  if (isBuiltIn(stages[place], "take")) return { template: `${name}Best`, args: args[place] };
  if (isBuiltIn(stages[place], "first") && !stages[place].block)
    return { template: `${name}Best`, args: [literal("1")] };
  while (passesOn(stages[place]) && !isBuiltIn(stages[place], ...STOPPING)) place--;
  return isBuiltIn(stages[place], ...STOPPING) ? { template: `${name}Lazily`, args: [] } : undefined;
}
