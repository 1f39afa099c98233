import { type BlockRole, type BuiltInKeyword, ITEM, NO_TOPICS, PAIR } from "./keyword.js";

function keyword(name: string, role: BlockRole, traits: Partial<BuiltInKeyword> = {}): BuiltInKeyword {
  const defaults = { topics: ITEM, lists: 1, givesList: false, streamsList: true } as const;
  return { origin: "built-in", name, implementation: name, role, ...defaults, ...traits };
}

const LIST = { givesList: true } as const;
const FIXED = { hasFixedType: true } as const;

/** `with` is no function of the runtime: it needs no loop, so it can be written in place anywhere. */
export const WITH = keyword("with", "ignored", { argument: "value", lists: 0 });

/** Statements followed by a value. Users cannot write it: it carries what a declarator gives. */
export const DO = keyword("__sugarloop_do", "value", { topics: NO_TOPICS, lists: 0 });

/** Each keyword, followed by its other spellings. */
const TABLE: readonly (readonly [BuiltInKeyword, ...string[]])[] = [
  [keyword("any", "test", FIXED)],
  [keyword("all", "test", FIXED)],
  [keyword("none", "test", FIXED)],
  [keyword("notAll", "test", FIXED), "notall"],
  [keyword("one", "test", FIXED)],
  [keyword("count", "test", FIXED), "true"],
  [keyword("false", "negated test", { ...FIXED, implementation: "count" })],
  [keyword("first", "narrowing test"), "firstval", "first_value"],
  [keyword("last", "narrowing test", { streamsList: false }), "lastval", "last_value"],
  [keyword("firstIndex", "test", FIXED), "firstidx", "first_index"],
  [keyword("lastIndex", "test", { streamsList: false }), "lastidx", "last_index"],
  [keyword("grep", "narrowing test", LIST), "filter"],
  [keyword("indexes", "test", LIST)],
  [keyword("map", "value", { ...LIST, keepsLength: true })],
  [keyword("flatMap", "list", LIST)],
  [keyword("apply", "topic", { ...LIST, keepsLength: true, implementation: "map" })],
  [keyword("before", "test", LIST)],
  [keyword("beforeIncl", "test", LIST), "before_incl"],
  [keyword("after", "test", LIST)],
  [keyword("afterIncl", "test", LIST), "after_incl"],
  [keyword("uniq", "key", LIST), "distinct", "uniq_by"],
  [keyword("pairwise", "value", { ...LIST, topics: PAIR, lists: 2, streamsList: false })],
  [keyword("reduce", "accumulator", { topics: PAIR })],
  [keyword("fold", "accumulator", { topics: PAIR, argument: "seed" })],
  [keyword("sum", "number", FIXED)],
  [keyword("product", "number", FIXED)],
  [keyword("min", "key"), "minstr"],
  [keyword("max", "key"), "maxstr"],
  [keyword("minmax", "key")],
  [keyword("part", "number")],
  [keyword("insertAfter", "test", { argument: "value", streamsList: false, changesList: true }), "insert_after"],
  [WITH],
  [DO],
];

/** The built-in keywords by each of their spellings. */
export const BUILT_IN: ReadonlyMap<string, BuiltInKeyword> = new Map(
  TABLE.flatMap(([entry, ...spellings]) => [entry.name, ...spellings].map((spelling) => [spelling, entry] as const)),
);

export const JUNCTION_WORDS: ReadonlySet<string> = new Set(["any", "all", "none", "one"]);
