// Expressions of plain TypeScript, each with room for sugar wherever an operand can stand.
import { apart, at, atLeast, both, either, isolated, leading, Level, typed, unlikeType } from "./code.mjs";
import { commentedValues } from "./comments.mjs";
import { array, forms } from "./forms.mjs";
import { element } from "./jsx.mjs";
import { declaring, freshName, inArrow, inFunction, withoutSuspensions } from "./scope.mjs";
import { body } from "./statements.mjs";

export function value(g, scope, level = Level.Any) {
  return atLeast(level, g.make((VALUE ??= valueSort()), scope));
}

/** A number from -1 to 3, which may be a fraction. */
export function bound(g, scope) {
  return g.oneIn(3) ? both`small(${value(g, scope)})` : both`${g.of(["1", "2", "0", "n", "3", "n", "1.5", "o.size"])}`;
}

/** Keys are never objects: the compiler turns those to strings late. */
export function key(g, scope) {
  return both`key(${value(g, scope)})`;
}

export function elements(g, scope) {
  const element = () => (g.oneIn(6) ? both`...${array(g, scope)}` : value(g, scope));
  return Array.from({ length: g.of([1, 2, 2, 3]) }, element);
}

function object(g, scope) {
  return g.of([
    () => both`o`,
    () => both`o`,
    () => both`o.next`,
    () => both`thing(${value(g, scope)})`,
    () => both`(o = thing(${value(g, scope)}))`,
    () => both`o${typed("!")}`,
  ])();
}

export function target(g, scope) {
  return g.of([
    () => both`${g.of(scope.writes)}`,
    () => both`${g.of(scope.writes)}`,
    () => both`${object(g, scope)}.p`,
    () => both`${object(g, scope)}[${key(g, scope)}]`,
    () => both`(${g.of(scope.writes)}${typed(" as any")})`,
    () => both`xs[slot(${value(g, scope)})]`,
  ])();
}

/** A pattern whose places `place` writes, and a function that writes something to destructure with it. */
export function pattern(g, scope, place) {
  const element = () => (g.oneIn(3) ? place() : both`${place()} = ${value(g, scope)}`);
  const rest = () => (g.oneIn(5) ? both`, ...${place()}` : "");
  const items = () => (g.oneIn(2) ? both`loudly(${elements(g, scope)})` : array(g, scope));
  return g.of([
    () => [both`[${element()}, ${g.oneIn(5) ? ", " : ""}${element()}${rest()}]`, items],
    () => [both`{ absent: ${element()}, p: ${element()} }`, () => object(g, scope)],
    () => [both`{ [${key(g, scope)}]: ${element()}, next: { absent: ${element()} } }`, () => object(g, scope)],
  ])();
}

/** A pattern that declares its names, what it is given, and the scope that has them. */
export function binding(g, scope) {
  const names = [];
  const [shape, source] = pattern(g, scope, () => both`${names[names.push(freshName(g)) - 1]}`);
  return [shape, source(), names.reduce((inner, name) => declaring(inner, name, false), scope)];
}

function property(g, scope) {
  return g.of([
    () => both`${g.of(["p", "q"])}: ${value(g, scope)}`,
    () => both`[${key(g, scope)}]: ${value(g, scope)}`,
    () => both`${g.of(scope.reads)}`,
    () => both`...${object(g, scope)}`,
    () => both`get [${key(g, scope)}]() { return 1; }`,
  ])();
}

function link(g, scope) {
  const dot = g.of([".", "?."]);
  const mark = dot === "." ? "" : dot;
  return g.of([
    () => both`${dot}m(${elements(g, scope)})`,
    () => both`${dot}${g.of(["m", "absent"])}?.(${elements(g, scope)})`,
    () => both`${mark}[${key(g, scope)}]`,
    () => both`${dot}next`,
    () => both`${mark}[method(${value(g, scope)})](${elements(g, scope)})`,
  ])();
}

export function callee(g, scope) {
  return g.of([
    () => both`f`,
    () => both`${object(g, scope)}.m`,
    () => both`${object(g, scope)}[method(${value(g, scope)})]`,
    () => both`(${object(g, scope)}.m${typed(g.of(["", "!", " as any"]))})`,
    () => both`(${value(g, scope)}, o.m)`,
    () => both`(f = callable(${value(g, scope)}))`,
  ])();
}

function classMember(g, scope) {
  const inside = inFunction(scope, ["this.p"]);
  return g.of([
    () => both`${g.of(["q", "static q"])} = ${value(g, inside)};`,
    () => both`${g.of(["", "static "])}[${key(g, scope)}] = ${value(g, inside)};`,
    () => both`[method(${value(g, scope)})]() {}`,
    () => both`static { ${body(g, { ...inside, returns: false })} }`,
  ])();
}

export function classTail(g, scope) {
  const base = g.oneIn(2) ? both`base(${value(g, scope)})` : "Base";
  const members = both`${classMember(g, scope)} ${classMember(g, scope)}`;
  const inMethod = inFunction(scope, ["this.p", "super.m(a)", "super.size", "arguments.length"]);
  const more = g.of([
    () => "",
    () => both`constructor() { super(${elements(g, inFunction(scope, ["new.target.length"]))}); }`,
    () => both`run() { return super.m(${elements(g, inMethod)}); }`,
    () => both`#own = 1; run() { return this.#own ${g.of(["+=", "&&="])} ${value(g, inMethod)}; }`,
  ])();
  return both`extends ${base} { ${members} ${more} }`;
}

const OPERATORS = [
  ["+", Level.Sum],
  ["-", Level.Sum],
  ["*", Level.Product],
  ["===", Level.Equality],
  ["!=", Level.Equality],
  ["<=", Level.Relation],
];

const LITERALS = ["1", "0", "2", "3", '"a"', '""', "true", "null", "undefined", "NaN"];

// The modules of the grammar import one another, so each sort is made on first use.
let VALUE;

function valueSort() {
  const assignment = (code) => at(Level.Any, code);
  const leaves = {
    literal: [5, (g) => both`${g.of(LITERALS)}`],
    variable: [10, (g, s) => both`${g.of(s.reads)}`],
    traced: [5, (g, s) => both`t(${g.pick(10)}, ${g.of(s.reads)})`],
    getter: [2, (g) => both`${g.of(["o.p", "o.size", "xs.length", "xs[0]", "n"])}`],
    own: [2, (g, s) => s.own.length > 0 && both`${g.of(s.own)}`],
    step: [4, (g, s) => at(Level.Unary, both`${g.of(s.writes)}++`)],
    poke: [1, (g, s) => both`poke(${g.of(s.reads)})`],
    converted: [1, () => both`loud()`],
    change: [3, (g) => both`${g.of(["(n++)", "xs.pop()", "o.swap()", "grow(xs)", "grow(set)", "grow(floats)"])}`],
    replace: [2, (g) => assignment(both`${g.of(["o = thing(0)", "xs = [5, 0]", 'text = "ba"', "set = new Set()"])}`)],
    pause: [3, (g, s) => s.awaits && either("await later(1)", "now(1)", Level.Unary)],
    give: [3, (g, s) => s.yields && either("yield 1", "yielded(1)", Level.Any)],
    // Without it, most programs would have sugar only near the root.
    search: [6, (g) => either(...g.of(SMALL_FORMS), Level.Unary)],
  };
  const branches = {
    ...forms(),
    ...commentedValues(),
    element: [6, element],
    trace: [6, (g, s) => both`t(${g.pick(10)}, ${value(g, s)})`],
    fail: [1, (g, s) => both`failIf(${value(g, s)})`],
    binary: [
      8,
      (g, s) => {
        const [operator, level] = g.of(OPERATORS);
        const [left, right] = [value(g, s, level + 1), value(g, s, level + 1)];
        return at(level, both`${left} ${operator} ${operator === "+" ? apart(right) : right}`);
      },
    ],
    // Bare, `<` and `>` could pair up as type arguments or close an angle block.
    compare: [
      1,
      (g, s) => both`(${isolated(value(g, s, Level.Sum))} ${g.of(["<", ">"])} ${unlikeType(value(g, s, Level.Sum))})`,
    ],
    power: [1, (g, s) => both`((${value(g, s)}) ** ${value(g, s, Level.Unary)})`],
    unary: [3, (g, s) => at(Level.Unary, both`${g.of(["!", "- ", "typeof ", "void "])}${value(g, s, Level.Unary)}`)],
    and: [3, (g, s) => at(Level.And, both`${value(g, s, Level.And)} && ${value(g, s, Level.Equality)}`)],
    or: [3, (g, s) => at(Level.Or, both`${value(g, s, Level.Or)} || ${apart(value(g, s, Level.And))}`)],
    nullish: [2, (g, s) => assignment(both`${value(g, s, Level.Equality)} ?? ${apart(value(g, s, Level.Equality))}`)],
    conditional: [
      4,
      (g, s) => assignment(both`${value(g, s, Level.Or)} ? t(0, ${value(g, s)}) : ${apart(value(g, s))}`),
    ],
    choice: [2, (g, s) => assignment(both`${value(g, s, Level.Or)} ? ${value(g, s)} : ${g.of(s.reads)}`)],
    comma: [2, (g, s) => both`(${value(g, s)}, ${value(g, s)})`],
    assertion: [
      2,
      (g, s) => both`(${value(g, s, Level.Member)}${typed(g.of([" as any", " satisfies unknown", "!"]))})`,
    ],
    assign: [
      9,
      (g, s) => assignment(both`${target(g, s)} ${g.of(["=", "+=", "-=", "&&=", "||=", "??="])} ${value(g, s)}`),
    ],
    update: [1, (g, s) => at(Level.Unary, g.oneIn(2) ? both`--${target(g, s)}` : both`${target(g, s)}++`)],
    destructure: [
      3,
      (g, s) => {
        const [shape, source] = pattern(g, s, () => target(g, s));
        // V8 refuses `f([1], [a] = xs)`, and esbuild drops the parentheses that would help.
        return both`anything(${shape} = ${source()})`;
      },
    ],
    remove: [1, (g, s) => at(Level.Unary, both`delete maybe(${value(g, s)})?.[${key(g, s)}]`)],
    has: [1, (g, s) => at(Level.Any, both`${key(g, s)} in ${object(g, s)}`)],
    member: [2, (g, s) => both`${object(g, s)}[${key(g, s)}]`],
    call: [8, (g, s) => both`${callee(g, s)}(${elements(g, s)})`],
    library: [1, (g, s) => both`${g.of(["Array.of", "Object.is"])}(${elements(g, s)})`],
    construct: [2, (g, s) => both`new ${g.of(["Base", "o.Made", "(base(a))"])}(${elements(g, s)})`],
    optional: [
      5,
      (g, s) => {
        const start = both`maybe(${value(g, s)})?.next${link(g, s)}`;
        return g.oneIn(2) ? both`${start}${link(g, s)}` : start;
      },
    ],
    detached: [1, (g, s) => both`(o?.[method(${value(g, s)})])(${elements(g, s)})`],
    tagged: [2, (g, s) => both`${callee(g, s)}\`<\${${value(g, s)}}|\${${value(g, s)}}>\``],
    template: [2, (g, s) => both`\`\${${value(g, s)}}|\${${value(g, s)}}\``],
    array: [3, (g, s) => both`[${elements(g, s)}]`],
    spread: [1, (g, s) => both`[...${array(g, s)}, , ${value(g, s)}]`],
    object: [
      3,
      (g, s) => {
        const properties = [property(g, s), property(g, s)];
        const has = (start) => properties.some(({ sugar }) => sugar.startsWith(start));
        // esbuild's minifier writes invalid code for an unused object with a spread and a getter.
        return has("...") && has("get ") ? both`anything({ ${properties} })` : both`{ ${properties} }`;
      },
    ],
    class: [2, (g, s) => both`use(class ${classTail(g, s)})`],
    // A class takes its name from where it stands.
    named: [1, (g, s) => both`use({ p: class ${classTail(g, s)}, q: ${value(g, s)} }.p)`],
    arrow: [2, (g, s) => both`(() => ${leading(value(g, inArrow(s)))})()`],
    closure: [3, (g, s) => both`keep(() => ${leading(value(g, inArrow(s)))})`],
    function: [1, (g, s) => both`(function () { ${body(g, inFunction(s, ["this.p", "arguments[0]"]))} }).call(o, 2)`],
    default: [
      3,
      (g, s) => {
        const name = freshName(g);
        const initial = value(g, withoutSuspensions(s));
        const result = leading(value(g, declaring(inArrow(s), name)));
        return both`((${name}${typed(": any")} = ${initial}) => ${result})(${g.of(["", "", "2"])})`;
      },
    ],
    parameters: [
      1,
      (g, s) => {
        const [shape, source, inner] = binding(g, withoutSuspensions(s));
        return both`((${shape}${typed(": any")}) => ${leading(value(g, inArrow(inner)))})(${source})`;
      },
    ],
    await: [
      7,
      (g, s) => {
        if (!s.awaits) return undefined;
        const operand = value(g, s, Level.Unary);
        const [sugar, plain] = g.of([
          ["later", "now"],
          ["later", "now"],
          ["", ""],
          ["laterFailIf", "failIf"],
        ]);
        return either(
          sugar ? both`await ${sugar}(${operand})` : both`await ${apart(operand)}`,
          both`${plain}(${operand})`,
          Level.Unary,
        );
      },
    ],
    async: [
      1,
      (g, s) => {
        if (!s.awaits) return undefined;
        const result = leading(value(g, { ...inArrow(s), awaits: true }));
        return either(both`await (async () => ${result})()`, both`(() => ${result})()`, Level.Unary);
      },
    ],
    yield: [
      7,
      (g, s) => {
        if (!s.yields) return undefined;
        const order = g.of(["", "", "", "throwIf", s.stops ? "returnIf" : ""]);
        const operand = order ? both`${order}(${value(g, s)})` : value(g, s);
        return either(both`yield ${operand}`, both`yielded(${operand})`, Level.Any);
      },
    ],
    delegate: [
      1,
      (g, s) => {
        if (!s.yields) return undefined;
        const inner = body(g, { ...inFunction(s, []), yields: true });
        return either(both`yield* (function* () { ${inner} })()`, both`(function () { ${inner} })()`, Level.Any);
      },
    ],
  };
  return { name: "value", leaves, branches };
}

const SMALL_FORMS = [
  ["any { t(0, _) } xs", "$.any(xs, (_) => t(0, _))"],
  ["count { g++ } (1..2)", "$.count($.range(1, 2), () => g++)"],
  ["xs |> take(2) |> count", "$.count($.take(2, xs), () => true)"],
  ["first { t(1, _) } [0, 2]", "$.first([0, 2], (_) => t(1, _))"],
];
