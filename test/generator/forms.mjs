// The sugar: lists, chains, membership, junctions and `with`. In the plain text `$` is reference.mjs.
import { algorithms } from "./algorithms.mjs";
import { block, PAIR } from "./blocks.mjs";
import { clash } from "./clashes.mjs";
import {
  apart,
  at,
  atLeast,
  both,
  either,
  ended,
  followed,
  isolated,
  leading,
  Level,
  typed,
  unlikeType,
} from "./code.mjs";
import { asyncList, pipedArrays, pipedValues, shapedList, whole } from "./pipelines.mjs";
import { declaring, withoutJumps } from "./scope.mjs";
import { builtIn, chain, collected, keyword, STREAMS, TESTS, unstarted } from "./stages.mjs";
import { statements } from "./statements.mjs";
import { blocklessStream, fixedKeyword, fixedValue, writtenStream, writtenValue } from "./users-keywords.mjs";
import { bound, elements, value } from "./values.mjs";

const sorts = {};

/** An expression that gives an array. */
export function array(g, scope) {
  const code = g.make((sorts.array ??= arraySort()), scope);
  return code.isChain ? collected(code) : code;
}

/** A LIST. The plain text of a chain is a generator. */
export function list(g, scope) {
  return g.make((sorts.list ??= listSort()), scope);
}

/** A LIST that is an array. */
export function arrayAsList(g, scope) {
  const code = array(g, scope);
  return code.level === Level.Unary ? code : atLeast(Level.Member, code);
}

function arraySort() {
  const leaves = {
    name: [5, (g, s) => both`${g.of(s.arrays)}`],
    literal: [3, (g) => both`${g.of(["[1]", "[0, 1, 2]", "[]", '["a", "b"]', "[NaN, , 1]", "[2, 2, 0]"])}`],
    getter: [1, () => both`o.list`],
  };
  const branches = {
    elements: [6, (g, s) => both`[${elements(g, s)}]`],
    trace: [2, (g, s) => both`t(${g.pick(10)}, ${array(g, s)})`],
    assign: [1, (g, s) => both`(xs = ${array(g, s)})`],
    choice: [1, (g, s) => both`(${value(g, s, Level.Or)} ? xs : ${apart(array(g, s))})`],
    await: [
      1,
      (g, s) => {
        const items = s.awaits && array(g, s);
        return items && either(both`await later(${items})`, both`now(${items})`, Level.Unary);
      },
    ],
    stream: [10, (g, s) => chain(keyword(g, s, g.of(STREAMS)))],
    flatMap: [
      2,
      (g, s) => {
        const members = array(g, declaring(withoutJumps(s), "_"));
        const given = g.oneIn(3) ? both`loudly(...${members})` : members;
        return chain(builtIn(g, "flatMap", undefined, either(both`{ ${given} }`, both`(_) => ${given}`), list(g, s)));
      },
    ],
    apply: [
      2,
      (g, s) => {
        const inner = declaring(withoutJumps(s), "_");
        const steps = followed(ended(both`_ = ${value(g, inner)}`, s), statements(g, inner));
        return chain(
          builtIn(g, "apply", undefined, either(both`{ ${steps} }`, both`(_) => { ${steps} return _; }`), list(g, s)),
        );
      },
    ],
    pairwise: [
      2,
      (g, s) => {
        const inside = block(g, s, { topics: PAIR });
        const lists = [list(g, s), list(g, s)].map((items) => (items.isChain ? collected(items) : items));
        return chain(either(both`pairwise ${inside} (${lists})`, both`$.pairwise(${lists}, ${inside})`, Level.Unary));
      },
    ],
    ownStream: [1, (g, s) => !s.isCopied && chain(fixedKeyword(g, s, "whilst", { takes: "iterable" }))],
    calledStream: [
      1,
      (g, s) => !s.isCopied && chain(fixedKeyword(g, s, "doubled", { takes: "iterable", isCalled: true })),
    ],
    writtenStream: [6, writtenStream],
    blocklessStream: [2, blocklessStream],
    ...pipedArrays(),
  };
  return { name: "array", leaves, branches };
}

export function range(g, scope) {
  const [lo, hi] = [bound(g, scope), g.oneIn(4) ? both`${bound(g, scope)} + 1` : bound(g, scope)];
  // A bare range takes in any `+` that follows it.
  return { ...either(both`(${lo}..${hi})`, both`$.range(${lo}, ${hi})`), bare: both`${lo}..${hi}`.sugar };
}

function listSort() {
  const items = (g, s) => {
    const code = g.make((sorts.array ??= arraySort()), s);
    return code.isChain && g.oneIn(4) ? chain({ ...either(both`(${code})`, code), staged: code.staged }) : code;
  };
  const leaves = {
    array: [6, items],
    name: [4, (g) => both`${g.of(["set", "text", "floats", "table.keys()", "unknown", "iterable", '"a😀"'])}`],
    async: [4, asyncList],
    iterator: [2, (g) => both`${g.of(["loudly(1, 0, 2)", "loudly()", "once(0, 1, 2)"])}`],
    range: [
      2,
      (g) =>
        either(
          ...g.of([
            ["(1..2)", "$.range(1, 2)"],
            ["(0..n)", "$.range(0, n)"],
          ]),
        ),
    ],
  };
  const branches = {
    items: [12, (g, s) => items(g.larger(2), s)],
    bounds: [2, range],
    awaited: [5, asyncList],
    whole: [2, whole],
    iterable: [2, (g, s) => both`${g.of(["loudly", "once"])}(${elements(g, s)})`],
    collection: [1, (g, s) => both`new Set([${elements(g, s)}])`],
    shaped: [3, shapedList],
    hidden: [1, (g, s) => both`(${atLeast(Level.Unary, array(g, s))}${typed(g.of([" as any", " as Iterable<any>"]))})`],
  };
  return { name: "list", leaves, branches };
}

/** The right side of `in!`. */
function members(g, scope) {
  if (!g.oneIn(3)) return list(g, scope);
  const many = `[${Array.from({ length: 18 }, (_, index) => index)}]`;
  return both`${g.of(["Colour", "SIZES", "table", '"abc"', "[1, 2]", '["a", null]', "[a, b]", "words", many])}`;
}

/** The statements of a `with`. Whether they may jump out is for `scope` to say. */
export function withParts(g, scope) {
  const subject = value(g, scope);
  const steps = statements(g, declaring(scope, "_"));
  return { subject, steps, sugar: both`with (${subject})${g.of([" ", "\n"])}{\n${steps}}`.sugar };
}

export function forms() {
  const junction = (g, s) => [g.of(["any", "all", "none", "one"]), list(g, s)];
  const comparison = (g) => g.of(["===", "!==", "==", "!=", "<", "<=", ">", ">="]);
  const compared = (operator, sugar, plain) =>
    /^[<>]$/.test(operator) ? either(both`(${sugar})`, plain) : either(sugar, plain, Level.Equality);
  return {
    test: [22, (g, s) => keyword(g, s, g.of(TESTS))],
    overRange: [
      3,
      (g, s) => {
        const [name, inside, items] = [g.of(TESTS), block(g, s), range(g, s)];
        return at(Level.Relation, builtIn(g, name, undefined, inside, either(items.bare, items)));
      },
    ],
    rows: [
      2,
      (g, s) => {
        const name = g.of(["_", "xs"]);
        const inner = declaring(withoutJumps(s), name, false);
        const result = leading(value(g, { ...inner, arrays: [name, name, ...inner.arrays] }));
        const inside = either(
          name === "_" ? both`{ ${result} }` : both`{ xs => ${result} }`,
          both`(${name}) => ${result}`,
        );
        return builtIn(g, g.of(TESTS), undefined, inside, both`[xs, ${array(g, s)}]`);
      },
    ],
    extreme: [3, (g, s) => keyword(g, s, g.of(["min", "max", "minmax"]))],
    total: [3, (g, s) => keyword(g, s, g.of(["sum", "product", "part"]), { wrap: "small" })],
    reduce: [2, (g, s) => keyword(g, s, "reduce", { topics: PAIR })],
    fold: [2, (g, s) => builtIn(g, "fold", value(g, s), block(g, s, { topics: PAIR }), list(g, s))],
    insert: [1, (g, s) => builtIn(g, "insertAfter", value(g, s), block(g, s), arrayAsList(g, s))],
    collected: [8, (g, s) => array(g.larger(2), s)],
    membership: [
      9,
      (g, s) => {
        const [needle, items] = [value(g, s, Level.Sum), members(g, s)];
        const operator = g.of(["in!", "not in!", "in !", "in (!"]);
        const test = both`${operator === "not in!" ? "!" : ""}$.isIn(${needle}, ${items})`;
        return either(
          both`${needle} ${operator} ${items}${operator === "in (!" ? ")" : ""}`,
          both`(${test})`,
          Level.Equality,
        );
      },
    ],
    junctionLeft: [
      3,
      (g, s) => {
        const [[name, items], operator, other] = [junction(g, s), comparison(g), unlikeType(value(g, s, Level.Sum))];
        const plain = both`((l, r) => $.${name}(l, (x) => x ${operator} r))(${unstarted(items)}, ${other})`;
        return compared(operator, both`${name} of ${isolated(items)} ${operator} ${other}`, plain);
      },
    ],
    junctionRight: [
      2,
      (g, s) => {
        const [other, operator, [name, items]] = [value(g, s, Level.Sum), comparison(g), junction(g, s)];
        const plain = both`((l, r) => $.${name}(r, (x) => l ${operator} x))(${other}, ${items})`;
        return compared(operator, both`${isolated(other)} ${operator} ${name} of ${items}`, plain);
      },
    ],
    junctionIn: [
      2,
      (g, s) => {
        const [[name, items], other, not] = [junction(g, s), members(g, s), g.oneIn(3)];
        const plain = both`((l, r) => $.${name}(l, (x) => ${not ? "!" : ""}$.isIn(x, r)))(${unstarted(items)}, $.kept(${other}))`;
        return either(both`${name} of ${items} ${not ? "not " : ""}in! ${other}`, plain, Level.Equality);
      },
    ],
    with: [
      4,
      (g, s) => {
        const { subject, steps, sugar } = withParts(g, withoutJumps(s));
        return { ...either(sugar, both`$.with(${subject}, (_) => { ${steps} })`), isWith: true };
      },
    ],
    withAngles: [
      1,
      (g, s) => {
        const [subject, step] = [value(g, s), both`t(0, ${value(g, declaring(s, "_"))})`];
        return either(
          both`(with (${subject}) < ${step}; t(1, _) >)`,
          both`$.with(${subject}, (_) => { ${step}; t(1, _); })`,
        );
      },
    ],
    fixedValue: [5, fixedValue],
    writtenValue: [24, writtenValue],
    clash: [4, clash],
    ...pipedValues(),
    ...algorithms(),
  };
}
