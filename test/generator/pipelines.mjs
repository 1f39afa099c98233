// Stages that need more than any block and any list: counts, sorts, blocks that are left out, and async lists.
import { block, PAIR } from "./blocks.mjs";
import { at, atLeast, both, either, Level, typed } from "./code.mjs";
import { array, list, range } from "./forms.mjs";
import { declaring, withoutJumps, withoutSuspensions } from "./scope.mjs";
import { builtIn, chain, collected, GROUPINGS, keyword, STREAMS, TESTS } from "./stages.mjs";
import { statements } from "./statements.mjs";
import { fixedKeyword } from "./users-keywords.mjs";
import { elements, key, value } from "./values.mjs";

const [PASSES, ITSELF] = [either("", "() => true"), either("", "(_) => _")];

/** Keys of one kind. Among mixed ones `<` is no order, and each algorithm would give its own result. */
const KEYS = ["rank", "rank", "ranks", "letter"];

function countOf(g, scope) {
  return g.of([
    () => both`${g.of(["1", "2", "2", "3"])}`,
    () => both`${g.of(["1", "2", "0", "Infinity"])}`,
    () => both`${g.of(["n", "n", "o.size", "xs.length", "n++"])}`,
    () => both`t(${g.pick(10)}, ${g.of(["2", "2", "1", "0", "-0", "-1", "1.5", "NaN", '"2"', "null", "-Infinity"])})`,
    () => both`small(${value(g, scope)})`,
  ])();
}

function counted(g, scope, name, items) {
  return chain(builtIn(g, name, countOf(g, scope), undefined, items));
}

/** A list of what the world's function `wrap` gives. */
function mapped(g, scope, wrap) {
  return chain(keyword(g, scope, "map", { wrap }));
}

function sorted(g, scope) {
  return g.of([
    () => keyword(g, scope, "sortBy", { wrap: g.of(KEYS) }),
    () => keyword(g, scope, "sortByDesc", { wrap: g.of(KEYS) }),
    () => {
      const inside = block(g, withoutSuspensions(scope), { topics: PAIR, wrap: "small", needsBoth: true });
      return builtIn(g, "sort", undefined, inside, list(g, scope));
    },
    () => {
      const [name, inside] = [g.of(["sortBy", "sortByDesc", "sort"]), g.of([ITSELF, either("{}", ITSELF)])];
      // The reference's `sort` takes no block for an empty one.
      const given = name === "sort" ? either(inside, "void 0") : inside;
      return builtIn(g, name, undefined, given, mapped(g, scope, g.of(KEYS)));
    },
  ])();
}

/** A pipeline's list is found from its end, so each link of a member or call chain is a chance to start it wrongly. */
export function shapedList(g, scope) {
  const [items, word] = [array(g, scope), g.of(["if", "for", "await", "of", "new", "return", "with", "any", "map"])];
  return g.of([
    () => both`t${typed(g.of(["<any>", "<Array<any>>", "!"]))}(0, ${items})`,
    () => both`new Set${typed("<any>")}(${items})${g.of(["", ".values()"])}`,
    () => both`new Base().m(${items})`,
    () => both`o${g.of(["?.m", ".next\n.m", '["m"]', "?.m?."])}(${items})${typed(g.of(["", "!"]))}`,
    () => both`[${items}][0]`,
    () => both`({ ${word}: ${items} }).${word}`,
    () => both`({ ${word}: anything })${g.of([".", "?."])}${word}(${items})`,
    () => both`\`a\${slot(${items})}\``,
    () => both`o.m\`a\${${items}}\``,
    () => both`String(slot(${items})).split(/[)|>]/)`,
  ])();
}

/** The rules that give a chain. */
export function pipedArrays() {
  const flattened = (g, s) => {
    const rows = g.oneIn(2) ? both`[xs, ${array(g, s)}]` : counted(g, s, "chunk", list(g, s));
    return builtIn(g, "flatMap", undefined, ITSELF, rows);
  };
  return {
    counted: [7, (g, s) => counted(g, s, g.of(["take", "take", "drop", "chunk"]), list(g, s))],
    sorted: [4, (g, s) => chain(sorted(g, s))],
    best: [2, (g, s) => counted(g, s, "take", chain(sorted(g, s)))],
    reversed: [1, (g, s) => chain(builtIn(g, "reverse", undefined, undefined, list(g, s)))],
    bareStream: [2, (g, s) => chain(g.oneIn(2) ? flattened(g, s) : builtIn(g, "uniq", undefined, ITSELF, list(g, s)))],
  };
}

function joined(g, scope) {
  const separator = g.oneIn(3) ? value(g, scope) : both`${g.of(['"-"', '""', "text", 't(0, ", ")'])}`;
  return builtIn(g, "join", separator, undefined, list(g, scope));
}

/** A form that is no chain, and whose whole result can be walked. */
export function whole(g, scope) {
  return g.oneIn(5) ? joined(g, scope) : keyword(g, scope, g.of([...GROUPINGS, "minmax"]));
}

function withoutBlock(g, scope) {
  return g.of([
    () => builtIn(g, g.of(["count", "first", "last"]), undefined, PASSES, list(g, scope)),
    () => builtIn(g, g.of(["min", "max", "minmax", "countBy"]), undefined, ITSELF, list(g, scope)),
    () =>
      builtIn(g, g.of(["sum", "product"]), undefined, ITSELF, g.oneIn(2) ? range(g, scope) : mapped(g, scope, "small")),
  ])();
}

/** Several stages in a row. The other rules nest one in another, and so soon run out of room. */
function longChain(g, scope) {
  let items = (g.oneIn(2) && asyncList(g, scope)) || list(g, scope);
  const next = (name, options) => builtIn(g, name, undefined, block(g, scope, options), items);
  const streams = [
    () => next(g.of(STREAMS)),
    () => next(g.of(["takeWhile", "dropWhile"])),
    () => next(g.of(["sortBy", "sortByDesc"]), { wrap: g.of(KEYS) }),
    () => counted(g, scope, g.of(["take", "drop", "chunk"]), items),
    () => counted(g, scope, g.of(["take", "drop", "chunk"]), items),
    () => builtIn(g, "reverse", undefined, undefined, items),
    () => builtIn(g, "flatMap", undefined, either("{ loudly(_, 1) }", "(_) => loudly(_, 1)"), items),
    () => (scope.isCopied ? next("map") : fixedKeyword(g, scope, "whilst", { takes: "iterable" }, items)),
  ];
  for (let left = g.of([1, 2, 2, 3, 4]); left > 0; left--) items = chain(g.of(streams)());
  return g.of([
    () => collected(items),
    () => next(g.of(TESTS)),
    () => next(g.of([...GROUPINGS, "each"])),
    () => builtIn(g, g.of(["count", "first", "last"]), undefined, PASSES, items),
    () => builtIn(g, "fold", value(g, scope), block(g, scope, { topics: PAIR }), items),
  ])();
}

/** The rules that give any value. */
export function pipedValues() {
  return {
    longChain: [12, longChain],
    whole: [5, whole],
    withoutBlock: [6, withoutBlock],
    each: [
      3,
      (g, s) => {
        if (g.oneIn(3)) return keyword(g, s, "each");
        const steps = statements(g, declaring(withoutJumps(s), "_"));
        return builtIn(g, "each", undefined, either(both`{\n${steps}}`, both`(_) => { ${steps} }`), list(g, s));
      },
    ],
    memberOfResult: [
      4,
      (g, s) => {
        const result = g.of([withoutBlock, whole, array, array])(g.larger(1.5), s);
        const member = g.of([
          () => g.of([".length", "?.length", "[0]", "?.[1]?.p", ".toString()"]),
          () => both`?.[${key(g, s)}]`,
          () => both`${g.of([".concat?.", "?.m?."])}(${elements(g, s)})`,
        ])();
        const owner = result.isPipeline ? result : atLeast(Level.Member, result);
        return at(owner.level, both`${owner}${member}`);
      },
    ],
  };
}

/**
 * `await*` and its list. The plain text walks a twin that has the same effects at once. Where only the compiler knows
 * whether the list is collected first, the scope `mayCollect`, and reading the list has no effect.
 */
export function asyncList(g, scope) {
  if (!scope.awaits) return undefined;
  const twins = (sugar, plain, items = elements(g, scope)) =>
    either(both`${sugar}(${items})`, both`${plain}(${items})`);
  const quiet = () => twins("promisesOf", "arrayOf");
  const loud = [
    () => twins("asyncGenerator", "generator"),
    () => twins("asyncGenerator", "generator", "1, 0, 2, 1"),
    () => twins("asyncLoudly", "loudly"),
    () => twins("failingPromises", "failing"),
    () => both`${g.of(["xs", "set", "text", "iterable", "unknown", "table.keys()", "once(0, 1, 2)"])}`,
    () => atLeast(Level.Member, array(g, scope)),
    () => range(g, scope),
  ];
  const items = g.of(scope.mayCollect ? [quiet] : [...loud, quiet])();
  const code = either(both`await* ${items}`, both`$.awaited(${items})`, Level.Unary);
  return chain(g.oneIn(8) ? either(both`(${code})`, code) : code);
}

/** An async list for a keyword that needs all of it, which is collected in its turn. */
export function collectedAsyncList(g, scope) {
  return scope.awaits && g.oneIn(3) ? { ...collected(asyncList(g, scope)), lazy: undefined } : undefined;
}
