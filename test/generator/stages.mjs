// A keyword with its arguments and block is a stage. `applied` is the one place that joins a stage to its list.
import { block } from "./blocks.mjs";
import { both, either, Level } from "./code.mjs";
import { list } from "./forms.mjs";

// A built-in keyword with a plain block needs its name in one of these lists, and its meaning in reference.mjs.
export const TESTS = [
  ...["any", "all", "none", "notAll", "one", "count", "false"],
  ...["first", "last", "firstIndex", "lastIndex"],
];
export const STREAMS = ["grep", "map", "grep", "map", "indexes", "before", "beforeIncl", "after", "afterIncl", "uniq"];

const SPELLINGS = {
  notAll: ["notall"],
  count: ["true"],
  first: ["firstval", "first_value"],
  last: ["lastval", "last_value"],
  firstIndex: ["firstidx", "first_index"],
  lastIndex: ["lastidx", "last_index"],
  grep: ["filter"],
  beforeIncl: ["before_incl"],
  afterIncl: ["after_incl"],
  uniq: ["distinct", "uniq_by"],
  min: ["minstr"],
  max: ["maxstr"],
  insertAfter: ["insert_after"],
};

/** `word (given) inside items`, and the call `callee(given, items, inside)`. There may be no `items`. */
export function applied({ word, callee = word, given, inside }, items, gap = " ") {
  return either(
    both`${word} ${given.length > 0 ? both`(${given}) ` : ""}${inside}${items ? both`${gap}${items}` : ""}`,
    both`${callee}(${[...given, items, inside].filter(Boolean)})`,
    Level.Unary,
  );
}

export function builtIn(g, name, argument, inside, items) {
  const word = g.oneIn(4) ? g.of(SPELLINGS[name] ?? [name]) : name;
  const gap = g.oneIn(8) ? g.of(["\n", " /* note */ ", " // note\n"]) : " ";
  return applied({ word, callee: `$.${name}`, given: argument ? [argument] : [], inside }, items, gap);
}

/** A built-in keyword with any block and any list. `options` are the block's. */
export function keyword(g, scope, name, options) {
  return builtIn(g, name, undefined, block(g, scope, options), list(g, scope));
}

/** Marks a form that hands its items over one at a time. Its plain text is a generator. */
export function chain(code) {
  return { ...code, isChain: true };
}

/** A chain or a range where an array is wanted. */
export function collected(code) {
  return either(code, both`[...${code}]`, code.level);
}
