// Stages that can do less than the runtime's function, given their list and what is done with them.
// Results and the order of blocks are the same:
//
//   lines |> last                               keeps the latest item
//   rows |> sortBy { _.n } |> take(10)          keeps the best ten as they come
//   rows |> sortBy { _.n } |> first { _.ok }    finds the first few, and sorts the rest only if they are read
import type { Stage } from "../../syntax/forms.js";
import { sortTemplate } from "../inlining/shortcut-sources.js";
import { literal, type Value } from "../value.js";
import type { Input } from "./inputs.js";

/** A template to paste in place of the keyword's own, and the arguments that it takes. */
export interface Shortcut {
  readonly template: string;
  readonly args: readonly Value[];
  /** It is no generator, though its keyword is. */
  readonly givesArray?: boolean;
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

/** Where a stage stands in its chain. */
interface Place {
  /** Head first. */
  readonly stages: readonly Stage[];
  readonly args: readonly (readonly Value[])[];
  readonly index: number;
  readonly input: Input;
  /** The head's items are wanted one at a time, by something outside the chain. */
  readonly isLazy: boolean;
}

function shortcutForSort({ stages, args, index, input, isLazy }: Place): Shortcut {
  const { name } = stages[index].keyword;
  const isSized = "shape" in input && input.shape === "array";
  if (index === 0 && !isLazy) return { template: sortTemplate(name, "array", isSized), args: [], givesArray: true };
  let next = index - 1;
  while (isBuiltIn(stages[next], "map", "apply")) next--;
  if (isBuiltIn(stages[next], "take")) return { template: `${name} best`, args: args[next] };
  if (isBuiltIn(stages[next], "first") && !stages[next].block)
    return { template: `${name} best`, args: [literal("1")] };
  while (passesOn(stages[next]) && !isBuiltIn(stages[next], ...STOPPING)) next--;
  const reader = isBuiltIn(stages[next], ...STOPPING) ? "some" : "all";
  return { template: sortTemplate(name, reader, isSized), args: [] };
}

/** With `staysTyped`, only a shortcut that is as plain to read as the keyword, and has its types. */
export function shortcutFor(place: Place, staysTyped = false): Shortcut | undefined {
  const stage = place.stages[place.index];
  if (isBuiltIn(stage, "last") && !stage.block && !hasPlaces(place.input)) return { template: "lastItem", args: [] };
  if (staysTyped) return undefined;
  if (isBuiltIn(stage, "countBy")) return { template: "tallies", args: [] };
  return isBuiltIn(stage, "sortBy", "sortByDesc") ? shortcutForSort(place) : undefined;
}
