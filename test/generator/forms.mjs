// The sugar: lists, blocks, keywords, chains, membership, junctions and `with`. In the plain text `$` is reference.mjs.
import { at, atLeast, both, either, ended, followed, isolated, leading, Level, typed, unlikeType } from "./code.mjs";
import { declaring, freshName, hiding, withoutJumps, withoutSuspensions } from "./scope.mjs";
import { statements } from "./statements.mjs";
import { bound, elements, value } from "./values.mjs";

const TESTS = ["any", "all", "none", "notAll", "one", "count", "false", "first", "last", "firstIndex", "lastIndex"];
const STREAMS = ["grep", "map", "grep", "map", "indexes", "before", "beforeIncl", "after", "afterIncl", "uniq"];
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

/** The inside of a brace block, and the body of the arrow that stands for it. `wrap` is a function of the world. */
function content(g, scope, wrap) {
  const result = (inner) => (wrap ? both`${wrap}(${value(g, inner)})` : value(g, inner));
  if (!g.oneIn(4)) {
    const only = result(scope);
    return { ...either(only.sugar.startsWith("{") ? only : leading(only), leading(only)), expression: only };
  }
  const first = statements(g, scope);
  const last = leading(result(first.scope));
  return either(both`\n${followed(first, last)}\n`, both`{ ${first} return ${last}; }`);
}

/** A block with its delimiters, and an arrow. */
function block(g, outer, { wrap, topics = ["_"], isBuiltIn = true } = {}) {
  const scope = withoutJumps(outer);
  const [topic] = topics;
  const topical = topics.reduce((inner, name) => declaring(inner, name), scope);
  const named = (parameters, inner) => {
    const result = leading(wrap ? both`${wrap}(${value(g, inner)})` : value(g, inner));
    const isAngle = isBuiltIn && g.oneIn(4);
    const arrow = both`${parameters} => ${isAngle ? isolated(atLeast(Level.Or, result)) : result}`;
    return either(isAngle ? both`< ${arrow} >` : both`{ ${arrow} }`, arrow);
  };
  const braces = () => {
    const inside = content(g, topical, wrap);
    return either(both`{ ${inside} }`, both`(${topics}) => ${inside}`);
  };
  const name = () => g.of([() => freshName(g), () => "a", () => "b"])();
  return g.of([
    braces,
    braces,
    braces,
    braces,
    () => {
      if (!isBuiltIn || wrap) return braces();
      const operator = g.of(["+", "===", "&&", ">", "<="]);
      const test = both`${topic} ${operator} ${isolated(value(g, topical, Level.Product))}`;
      return either(both`< ${test} >`, both`(${topics}) => ${test}`);
    },
    () => (wrap || topics.length > 1 || !isBuiltIn ? braces() : either(g.of(["{}", "< >"]), "(_) => _")),
    () => {
      const first = name();
      if (topics.length === 1 && (!isBuiltIn || g.oneIn(2))) return named(first, declaring(scope, first));
      const second = freshName(g);
      return named(`(${first}, ${second})`, declaring(declaring(scope, first), second));
    },
    () => {
      const first = name();
      const initial = value(g, withoutSuspensions(hiding(scope, first)));
      return named(both`({ length: ${first} = ${initial} })`, declaring(scope, first));
    },
    () => {
      const first = name();
      const inner = { ...declaring(scope, first), returns: !wrap };
      const steps = statements(g, inner);
      const result = wrap ? both`${wrap}(${value(g, steps.scope)})` : value(g, steps.scope);
      const guard = !wrap && g.oneIn(3) ? both`if (${value(g, steps.scope)}) ` : "";
      const arrow = both`${first} => {\n${steps}${guard}${ended(both`return ${result}`, scope)}}`;
      return either(both`{ ${arrow} }`, arrow);
    },
  ])();
}

function builtIn(g, name, argument, inside, items) {
  const word = g.oneIn(4) ? g.of(SPELLINGS[name] ?? [name]) : name;
  const gap = g.oneIn(8) ? g.of(["\n", " /* note */ ", " // note\n"]) : " ";
  return either(
    both`${word} ${argument ? both`(${argument}) ` : ""}${inside}${gap}${items}`,
    both`$.${name}(${argument ? both`${argument}, ` : ""}${items}, ${inside})`,
    Level.Unary,
  );
}

function keyword(g, scope, name, options) {
  return builtIn(g, name, undefined, block(g, scope, options), list(g, scope));
}

/** One of the keywords in prelude.mjs. A block that stays a function, or feeds one, cannot suspend. */
function own(g, outer, name, { argument, takes, isCalled, isCopied, catches, topics }) {
  const given = argument && (isCalled && g.oneIn(3) ? both`...[${value(g, outer)}]` : value(g, outer));
  const scope = isCalled ? withoutSuspensions(outer) : catches ? { ...outer, stops: false } : outer;
  // A block is copied only if it holds none of these keywords.
  const inside = block(g, isCopied ? { ...scope, isCopied } : scope, { isBuiltIn: false, topics });
  const whole = () => (g.oneIn(5) ? collected(range(g, outer)) : asList(array(g, outer)));
  const items = takes && (takes === array ? whole() : list(g, scope));
  const sugar = both`${name} ${given ? both`(${given}) ` : ""}${inside}${items ? both` ${items}` : ""}`;
  return either(sugar, both`${name}(${[given, items, inside].filter(Boolean)})`, Level.Unary);
}

function asList(code) {
  return code.level === Level.Unary ? code : atLeast(Level.Member, code);
}

/** A chain or a range where an array is wanted. */
function collected(code) {
  return either(code, both`[...${code}]`, code.level);
}

function chain(code) {
  return { ...code, isChain: true };
}

const PAIR = ["$a", "$b"];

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
    choice: [1, (g, s) => both`(${value(g, s, Level.Or)} ? xs : ${array(g, s)})`],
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
    ownStream: [1, (g, s) => !s.isCopied && chain(own(g, s, "whilst", { takes: list }))],
    calledStream: [1, (g, s) => !s.isCopied && chain(own(g, s, "doubled", { takes: list, isCalled: true }))],
  };
  return { name: "array", leaves, branches };
}

function range(g, scope) {
  const [lo, hi] = [bound(g, scope), g.oneIn(4) ? both`${bound(g, scope)} + 1` : bound(g, scope)];
  // A bare range takes in any `+` that follows it.
  return { ...either(both`(${lo}..${hi})`, both`$.range(${lo}, ${hi})`), bare: both`${lo}..${hi}`.sugar };
}

function listSort() {
  const items = (g, s) => {
    const code = g.make((sorts.array ??= arraySort()), s);
    return code.isChain && g.oneIn(4) ? chain(either(both`(${code})`, code)) : code;
  };
  const leaves = {
    array: [6, items],
    name: [4, (g) => both`${g.of(["set", "text", "floats", "table.keys()", "unknown", "iterable", '"a😀"'])}`],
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
    iterable: [2, (g, s) => both`${g.of(["loudly", "once"])}(${elements(g, s)})`],
    collection: [1, (g, s) => both`new Set([${elements(g, s)}])`],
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
    insert: [1, (g, s) => builtIn(g, "insertAfter", value(g, s), block(g, s), asList(array(g, s)))],
    collected: [8, (g, s) => array(g.larger(2), s)],
    membership: [
      9,
      (g, s) => {
        const [needle, items, operator] = [value(g, s, Level.Sum), members(g, s), g.of(["in!", "not in!", "in !"])];
        const test = both`${operator === "not in!" ? "!" : ""}$.isIn(${needle}, ${items})`;
        return either(both`${needle} ${operator} ${items}`, both`(${test})`, Level.Equality);
      },
    ],
    junctionLeft: [
      3,
      (g, s) => {
        const [[name, items], operator, other] = [junction(g, s), comparison(g), unlikeType(value(g, s, Level.Sum))];
        const plain = both`((l, r) => $.${name}(l, (x) => x ${operator} r))(${items}, ${other})`;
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
        const plain = both`((l, r) => $.${name}(l, (x) => ${not ? "!" : ""}$.isIn(x, r)))(${items}, $.kept(${other}))`;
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
    own: [
      8,
      (g, s) => {
        if (s.isCopied) return undefined;
        const [name, traits] = g.of([
          ["second", { takes: list }],
          ["atEnd", { takes: array }],
          ["given", { argument: true }],
          ["attempt", { argument: true, catches: true }],
          ["guarded", { argument: true }],
          ["neighbours", { takes: array, topics: PAIR }],
          ["twice", { argument: true, isCopied: true }],
          ["rounds", { argument: true }],
          ["changed", { takes: array }],
          ["counted", { takes: list, isCalled: true }],
          ["deferred", { argument: true, isCalled: true }],
        ]);
        const code = own(g, s, name, traits);
        // Without a list of its own, it would take whatever follows for one.
        return traits.takes ? code : both`(${code})`;
      },
    ],
  };
}
