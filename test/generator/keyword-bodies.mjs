// Writes a user's keyword. Its body is a path of statements and expressions down to one call of the block, with code
// from the other rules on either side. The plain programs call the same function.
import { atLeast, both, followed, Level, nameFor, typed } from "./code.mjs";
import { forms } from "./forms.mjs";
import { pipedArrays } from "./pipelines.mjs";
import { declaring, freshName } from "./scope.mjs";
import { caught, declaration, loop, statements } from "./statements.mjs";
import { value } from "./values.mjs";
import { declared, variablesIn } from "./variables.mjs";

/** Matches the name of such a keyword. */
export const WRITTEN = /\bkw[\da-f]{8}\b/;

const ANY = typed(": any");

const sorts = {};

/** The call of the block, inside any expression. */
function call(g, scope, level = Level.Any) {
  return atLeast(level, g.make((sorts.call ??= callSort()), scope));
}

/** Statements that hold the call of the block. */
function steps(g, scope) {
  return g.make((sorts.steps ??= stepsSort()), scope);
}

/** Arguments that are a variable, change it, or let the block change it. */
function blockCall(g, scope) {
  const name = g.of(scope.writes);
  const argument = (index) =>
    g.of([
      () => name,
      () => (index === 0 ? name : `${name}++`),
      () => (index === 0 ? scope.reads[0] : both`(${name} = ${value(g, scope)})`),
      () => value(g, scope),
      () => (index === 0 ? value(g, scope) : both`(next${ANY}) => { ${name} = next; }`),
    ])();
  const count = g.oneIn(8) ? g.pick(4) : scope.traits.arity;
  // A keyword without a block calls another function in its place.
  return both`${scope.traits.hasBlock ? "block" : "f"}(${Array.from({ length: count }, (_, index) => argument(index))})`;
}

function callSort() {
  const around = (weight, write) => [
    weight,
    (g, s) => both`(${write(g, s, (level) => call(g.larger(1.3), s, level))})`,
  ];
  const asFunction = (g, s) => {
    s.traits.wantsFunction = true;
    const use = g.of(["(1)", "?.(1)", "`text`", ".name"]);
    return use === ".name" ? both`named(${blockCall(g, s)}.name)` : both`${blockCall(g, s)}${use}`;
  };
  const leaves = { bare: [8, blockCall], asFunction: [1, asFunction] };
  const branches = {
    ...leaves,
    traced: around(2, (g, s, hole) => both`t(8, ${hole()})`),
    listed: around(3, (g, s, hole) => both`[${g.of(s.writes)}, ${hole()}, ${value(g, s)}]`),
    right: around(4, (g, s, hole) => {
      const operator = g.of(["+", "&&", "||", "??", ",", "==="]);
      return both`${value(g, s, Level.Member)} ${operator} ${hole(Level.Member)}`;
    }),
    left: around(
      2,
      (g, s, hole) => both`${hole(Level.Member)} ${g.of(["+", "&&", "??"])} ${value(g, s, Level.Member)}`,
    ),
    prefixed: around(1, (g, s, hole) => both`${g.of(["!", "typeof ", "void ", "-"])}${hole(Level.Member)}`),
    chosen: around(2, (g, s, hole) => both`${value(g, s, Level.Or)} ? t(7, ${hole()}) : ${g.of(s.reads)}`),
    stored: around(3, (g, s, hole) => both`${g.of([...s.writes, "o.p"])} ${g.of(["=", "+=", "||=", "??="])} ${hole()}`),
    passed: around(2, (g, s, hole) => both`${g.of(["f", "o.m", "new Base"])}(${value(g, s)}, ${hole()})`),
    keyed: around(1, (g, s, hole) => both`o[key(${hole()})]`),
    optionalKey: around(2, (g, s, hole) => both`${g.of(["", "delete "])}maybe(${value(g, s)})?.[key(${hole()})]`),
    optionalCall: around(
      2,
      (g, s, hole) => both`maybe(${value(g, s)})?.${g.of(["m", "absent?.", "next.m"])}(${hole()})`,
    ),
    itemDefault: around(1, (g, s, hole) => both`anything([${g.of(s.writes)} = ${hole()}] = [${value(g, s)}])`),
    keyDefault: around(
      1,
      (g, s, hole) => both`anything({ ${g.of(["p", "absent"])}: ${g.of(s.writes)} = ${hole()} } = o)`,
    ),
    quoted: around(1, (g, s, hole) => both`${g.of(["", "o.m"])}\`\${${g.of(s.reads)}}|\${${hole()}}\``),
    property: around(
      2,
      (g, s, hole) => both`{ ${g.of(s.writes)}, p: ${hole()}, get q() { return ${g.of(s.reads)}; } }`,
    ),
    enclosed: around(1, (g, s, hole) => both`(() => (${hole()}))()`),
  };
  return { name: "call", leaves, branches };
}

/** Statements around an expression that holds the call. */
function places(g, s) {
  const [name, written] = [freshName(g), g.of(s.writes)];
  const hole = (level) => call(g.larger(2), s, level);
  const shown = `t(6, ${name});`;
  return [
    () => both`t(6, ${hole()});`,
    () => both`${written} = ${hole()};`,
    () => both`return ${hole()};`,
    () => both`${hole(Level.Member)};`,
    () => both`{ const ${name} = ${hole()}; ${shown} named(${name}?.name); }`,
    () =>
      both`{ const ${name} = ${hole()}; keep(() => ({ get p() { return ${name}; }, m() { return ${name}; } }).m()); }`,
    () => both`{ const { ${g.of(["p", "absent"])}: ${name} = ${hole()} } = o; ${shown} }`,
    () => both`if (${hole()}) ${g.of([...s.jumps, `return ${written}`])};`,
    () => both`while (${hole(Level.Member)} && more()) ${written}++;`,
    () => both`do { if (more()) continue; break; } while (${hole()});`,
    () => both`for (let ${name} = ${hole()}; more(); ) { ${shown} keep(() => ${name}++); }`,
    () => both`for (${written} = ${hole()}; more(); ) t(6, ${written});`,
    () => both`for (let ${name} = 0; more(${name}); ${name}++, ${hole()}) if (${name}) continue; else ${shown}`,
    () => both`for (const ${name} ${g.of(["of", "in"])} [${hole()}]) ${shown}`,
    () => both`for (const [${name} = ${hole()}] of [[], [1]]) ${shown}`,
    () => both`switch (${hole()}) { case 0: t(6, 0); case 1: break; default: t(6, 2); }`,
    () => both`switch (${g.of(s.reads)}) { case 0:; const ${name} = 1; ${shown} break; case ${hole()}:; t(6, 1); }`,
    () => both`try { throw ${hole()}; } ${caught(g, s)}`,
  ];
}

/** The same for a generator. The last few yield where the code that takes the item has no room. */
function yieldingPlaces(g, s) {
  const [name, read] = [freshName(g), s.reads[0]];
  const hole = () => call(g.larger(2), s);
  return [
    () => both`yield ${hole()};`,
    () => both`if (${hole()}) yield ${read};`,
    () => both`if (${hole()}) yield ${g.of(s.writes)}++; else ${g.of([...s.jumps, "return"])};`,
    () => both`{ let ${name} = ${hole()}; yield ${name}; t(6, ${name}); ${name} = 0; }`,
    () => both`{ yield ${g.of(s.writes)}; ${g.of(places(g, s))()} }`,
    () => both`{ ${g.of(places(g, s))()}\nyield ${g.of([read, "", "() => 1", "o.m"])}; }`,
    () => both`for (const ${name} of [${hole()}, 1]) yield ${name};`,
    () => both`switch (${hole()}) { case 0: break; default: yield ${read}; case 1: t(6, 1); }`,
    () => both`${g.of(["t(6, yield ", "yield* loudly(", "more() && (yield ", "yield (yield "])}${hole()});`,
  ];
}

function stepsSort() {
  const inner = (g, s) => both`{\n${steps(g.larger(1.5), s)}}\n`;
  const other = (g, s) => both`{\n${statements(g, s)}}\n`;
  // A generator that yields inside a `try` stays a call.
  const tried = (weight, write) => [weight, (g, s) => (!s.traits.isGenerator || g.oneIn(4)) && write(g, s)];
  const place = (g, s) => both`${g.of((s.traits.isGenerator ? yieldingPlaces : places)(g, s))()}\n`;
  const branches = {
    place: [6, place],
    after: [3, (g, s) => both`${other(g, s)}${steps(g.larger(1.5), s)}`],
    before: [3, (g, s) => followed(steps(g.larger(1.5), s), other(g, s))],
    declaring: [
      4,
      (g, s) => {
        const [code, scope] = declaration(g, s);
        return both`{ ${code};\n${steps(g.larger(1.5), scope)}}\n`;
      },
    ],
    disturbed: [2, (g, s) => both`disturb(() => { ${g.of(s.writes)} = turn(); });\n${steps(g.larger(1.5), s)}`],
    then: [2, (g, s) => both`if (${value(g, s)}) ${inner(g, s)}`],
    otherwise: [1, (g, s) => both`if (${value(g, s)}) ${other(g, s)}else ${inner(g, s)}`],
    repeated: loop(2, (g, s, body) => both`while (more()) ${inner(g, body)}`),
    counting: loop(2, (g, s, body) => {
      const name = freshName(g);
      return both`for (let ${name}${ANY} = 0; more(); ${name}++) ${inner(g, declaring(body, name))}`;
    }),
    labelled: [
      1,
      (g, s) => {
        const label = freshName(g);
        return both`${label}: ${inner(g, { ...s, jumps: [`break ${label}`, ...s.jumps] })}`;
      },
    ],
    clause: [
      1,
      (g, s) => both`switch (1) { default: ${inner(g, { ...s, jumps: ["break", ...s.jumps] })}case 0: t(6, 0); }\n`,
    ],
    catching: tried(1, (g, s) => both`try ${inner(g, s)}${caught(g, s)}`),
    finishing: tried(2, (g, s) => both`try ${inner(g, s)}finally ${other(g, s)}`),
    inCatch: tried(1, (g, s) => both`try { failIf(1); } ${caught(g, s, steps)}`),
    inFinally: tried(1, (g, s) => both`try ${other(g, s)}finally ${inner(g, s)}`),
    again: [1, (g, s) => both`${steps(g, s)}${steps(g, s)}`],
  };
  return { name: "steps", leaves: { place: [1, place] }, branches };
}

/** The loop over the list. An `Iterable` is named only here, so that a chain is handed to it one item at a time. */
function walk(g, scope, takes) {
  const [, write] = loop(1, (g, s, body) => {
    const [item, index] = [freshName(g), freshName(g)];
    const inside = () => steps(g, declaring(body, item));
    if (takes === "iterable" || g.oneIn(2)) return both`for (let ${item} of source) { tick();\n${inside()}}\n`;
    const head = `for (let ${index} = 0; tick() && ${index} < source.length; ${index}++)`;
    return both`${head} { let ${item} = source[${index}];\n${inside()}}\n`;
  });
  const walking = write(g, scope);
  return g.of([
    () => walking,
    () => walking,
    () => both`t(5, ${g.of(scope.reads)});\n${walking}t(5, ${g.of(scope.reads)});\n`,
    () => both`if (${value(g, scope)}) ${walking}`,
    () => (scope.traits.isGenerator ? walking : both`try {\n${walking}} finally {\n${statements(g, scope)}}\n`),
  ])();
}

function keyword(g, isGenerator) {
  const takes = g.of(isGenerator ? ["iterable", "iterable", "iterable", "array", ""] : ["", "", "iterable", "array"]);
  const parameters = ["a", "b"].slice(0, g.pick(3));
  const hasBlock = !takes || !g.oneIn(5);
  const traits = { isGenerator, hasBlock, arity: g.of([2, 1, 2, 2, 1, 0]), wantsFunction: false };
  // Most bodies keep to what can be inlined.
  const avoids = g.oneIn(8) ? undefined : new Set([...Object.keys({ ...forms(), ...pipedArrays() }), ...RATHER_CALLED]);
  const names = { reads: ["a", "b", "ambient"], writes: ["a", "b"], arrays: ["xs"], own: [], hidden: [], jumps: [] };
  const scope = { ...names, traits, avoids, returns: true, semicolons: true, isCopied: true, isKeyword: true };

  const hidesGlobal = g.oneIn(5) ? "const ambient = 8;\n" : "";
  const middle = takes ? walk(g, scope, takes) : steps(g, scope);
  const body = both`${hidesGlobal}${middle}${g.oneIn(4) ? "" : "return [a, b];\n"}`;
  const locals = variablesIn(body).filter(({ name }) => !parameters.includes(name));

  const initial = (index) =>
    g.of(["", "", " = 3", " = ambient", " = t(4, ambient)", index > 0 ? " = a" : " = () => 1"]);
  const blockType = `: (${["x: any", "y: any"].slice(0, traits.arity).join(", ")}) => any`;
  const head = [
    ...parameters.map((name, index) => both`${name}${ANY}${initial(index)}`),
    ...(takes ? [both`source${typed(takes === "array" ? ": any[]" : ": Iterable<any>")}`] : []),
  ];
  const last = hasBlock ? [both`block${typed(blockType)}`] : [];
  const isArrow = !isGenerator && g.oneIn(6);
  const rest = both`(${[...head, ...last]})${ANY} ${isArrow ? "=> " : ""}{\n${declared(locals, g.oneIn(2))}${body}}`;
  const start = isArrow ? "const" : isGenerator ? "function*" : "function";
  const name = nameFor("kw", both`${start}${rest}`);
  const text = both`${typed("/** @keyword */\n")}${start} ${name}${isArrow ? both` = ${rest};` : rest}\n`;
  // Such a keyword, or one with a tagged template, is inlined only for a block that awaits or yields.
  const makesFunctions = /=>|function|\bget |[\w)]`/.test(both`${head}${body}`.sugar);
  return { ...text, ...traits, makesFunctions, name, parameters, takes, hasJsx: g.notes.hasJsx };
}

/** The rules, beside the forms, whose code is likely to keep a keyword a call. */
const RATHER_CALLED = ["class", "named", "element", "search", "stream", "flatMap", "apply", "pairwise"];

const KEYWORDS = [false, true].map((isGenerator) => ({
  name: "keyword",
  size: 3.5,
  build: (g) => keyword(g, isGenerator),
  prefers: ({ makesFunctions, sugar }) => !makesFunctions && sugar.split("block(").length <= 2,
}));

/** Gives the keyword's two texts, with its `name`, `parameters`, the list that it `takes` and its block's `arity`. */
export function writtenKeyword(g, isGenerator) {
  return g.shared(KEYWORDS[+isGenerator]);
}
