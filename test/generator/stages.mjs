// A keyword with its arguments and block is a stage. `applied` is the one place that joins a stage to its list.
import { block } from "./blocks.mjs";
import { both, either, Level } from "./code.mjs";
import { list } from "./forms.mjs";

// A built-in keyword with a plain block needs its name in one of these lists, and its meaning in reference.mjs.
export const TESTS = [
  ...["any", "all", "none", "notAll", "one", "count", "false"],
  ...["first", "last", "firstIndex", "lastIndex"],
];
export const STREAMS = [
  ...["grep", "map", "grep", "map", "indexes", "uniq"],
  ...["before", "beforeIncl", "after", "afterIncl", "takeWhile", "dropWhile"],
];
export const GROUPINGS = ["groupBy", "countBy", "keyBy", "partition"];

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
  sortBy: ["sort_by", "nsort_by"],
  sortByDesc: ["rev_sort_by"],
  groupBy: ["partition_by"],
  countBy: ["count_by"],
  each: ["forEach"],
};

const GAPS = ["\n", " /* note */ ", " // note\n"];

/**
 * Plain text that evaluates a chain's list and arguments, and gives a function that calls its keywords. A keyword's
 * defaults, and its check of a count, so come after the arguments of every stage, in either order.
 */
function staged({ word, callee = word, given, inside }, items, isListFirst) {
  const source = items?.lazy ?? items;
  const list = source?.isChain && source.staged ? source.staged : both`(($list) => () => $list)(${source ?? ""})`;
  const rest = [items && (items.lazy ? "[...$list()]" : "$list()"), inside].filter(Boolean);
  const calls = both`() => ${callee}(${["...$args", ...rest]})`;
  const code = isListFirst
    ? both`(($list, $args) => ${calls})(${list}, [${given}])`
    : both`(($args, $list) => ${calls})([${given}], ${list})`;
  return { ...code, collectsChain: !!source?.isChain && (!!items.lazy || !!source.staged?.collectsChain) };
}

/** A list whose plain text runs no block until its first item is wanted, even if a keyword in it takes an array. */
export function unstarted(items) {
  return items.isChain && items.staged?.collectsChain ? either(items, both`$.later(${items.staged})`) : items;
}

/** `word (given) inside items`, and the call `callee(given, items, inside)`. There may be no `items`. */
function keywordFirst(g, stage, items) {
  const { word, callee = word, given, inside, isBuiltIn } = stage;
  const gap = isBuiltIn && g.oneIn(8) ? g.of(GAPS) : " ";
  const tail = items ? both`${gap}${items.isPipeline ? both`(${items})` : items}` : "";
  const code = either(
    both`${word} ${given.length > 0 ? both`(${given}) ` : ""}${inside}${tail}`,
    both`${callee}(${[...given, items, inside].filter(Boolean)})`,
    Level.Unary,
  );
  return { ...code, staged: staged(stage, items, false) };
}

/** `items |> word(given) inside`. The list comes before the arguments, but a chain's blocks come after them. */
function pipeline(g, stage, items) {
  const { word, given, inside } = stage;
  const isBare = items.isPipeline || items.level === Level.Member || items.sugar.startsWith("await");
  const isBareRange = !!items.bare && g.oneIn(2);
  const start = isBareRange ? items.bare : isBare ? items : both`(${items})`;
  const operator = g.oneIn(6) ? g.of([...GAPS.map((gap) => `${gap}|> `), "|>", " |> /* note */ "]) : " |> ";
  const rest = both`${given.length > 0 ? both`(${given})` : ""}${inside?.sugar ? both` ${inside}` : ""}`;
  const calls = staged(stage, items, true);
  // An operator in front of a bare range would be a part of its first bound.
  const level = isBareRange ? Level.Relation : items.isPipeline ? items.level : Level.Unary;
  const code = either(both`${start}${operator}${word}${rest}`, both`${calls}()`, level);
  return { ...code, isPipeline: true, staged: calls };
}

/** Either order, where both can be written. A block that is left out has no sugar, and only its plain text. */
export function applied(g, stage, items) {
  const written = stage.inside?.sugar;
  const mayBePiped = items && !written?.startsWith("<");
  const isPiped = !written || (mayBePiped && (items.isPipeline ? !g.oneIn(4) : g.oneIn(3)));
  return (isPiped ? pipeline : keywordFirst)(g, stage, items);
}

export function builtIn(g, name, argument, inside, items) {
  const word = g.oneIn(4) ? g.of(SPELLINGS[name] ?? [name]) : name;
  return applied(g, { word, callee: `$.${name}`, given: argument ? [argument] : [], inside, isBuiltIn: true }, items);
}

/** A built-in keyword with any block and any list. `options` are the block's. */
export function keyword(g, scope, name, options) {
  return builtIn(g, name, undefined, block(g, scope, options), list(g, scope));
}

/** Marks a form that hands its items over one at a time. Its plain text is a generator. */
export function chain(code) {
  return { ...code, isChain: true };
}

/** A chain, an async list or a range where an array is wanted. */
export function collected(code) {
  return { ...either(code, both`[...${code}]`, code.level), isPipeline: code.isPipeline, lazy: code };
}
