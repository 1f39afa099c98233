// What stands in for the block that a stage of a pipeline leaves out:
//
//   xs |> sum      total += item;
//   xs |> count    matches++;
import type { Keyword } from "../../keywords/keyword.js";
import type { Context } from "../context.js";
import type { PastedBlock } from "../inlining/application.js";
import { Level, literal, type Value } from "../value.js";

const NO_SUSPENSIONS: PastedBlock["suspensions"] = new Set();

/** A block that the compiler writes itself, from the item alone. */
export function blockOfItem(apply: (item: Value, context: Context) => Value, readsOnce = false): PastedBlock {
  return {
    readsOnce,
    suspensions: NO_SUSPENSIONS,
    uses: (index) => index === 0,
    nameOf: () => undefined,
    apply: ([item], context) => apply(item, context),
  };
}

const ITSELF: PastedBlock = {
  ...blockOfItem((item) => item),
  toFunction: () => ({ code: "(item) => item", level: Level.Assignment }),
};

const PASSES: PastedBlock = {
  ...blockOfItem(() => literal("true")),
  uses: () => false,
  passesAll: true,
  toFunction: () => ({ code: "() => true", level: Level.Assignment }),
};

/** It has no `toFunction`, as its keyword is called without one. */
const NONE: PastedBlock = blockOfItem((item) => item);

export function omittedBlock(keyword: Keyword): PastedBlock {
  const omitted = keyword.origin === "built-in" ? keyword.omitted : undefined;
  return omitted === "passes" ? PASSES : omitted === "item" ? ITSELF : NONE;
}
