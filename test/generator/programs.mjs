// Whole programs: a statement that adds a function of any of the four kinds to `programs`, and the keywords that it uses.
import { both, either, nameFor } from "./code.mjs";
import { TESTS } from "./stages.mjs";
import { body } from "./statements.mjs";
import { Trees } from "./tree.mjs";
import { declared, variablesIn } from "./variables.mjs";

/** Stands once in each program, before its function, and so divides a file's output among them. */
export const START = "programs.push(";

/** What a getter, an iterator or a suspension does to the program's variables behind its back. */
const DISTURBANCES = [
  "",
  "a = turn();",
  "",
  "xs = [turn(), 1];",
  "o = thing(0), f = callable(0);",
  "b = n = turn() % 3;",
];

const SIGNS =
  /\$\.|\$subject|\$list|let _ =|\b(?:twice|rounds|changed|second|atEnd|given|attempt|guarded|neighbours|counted|deferred|whilst|doubled|kw\w+)\(/;

/** No rule assigns to these. esbuild miscompiles an assignment to what another part of a namespace exports. */
const CONSTANT = ["words", "table", "floats", "iterable", "unknown"];

/** The variables are the exports of a merged namespace, and hide arrays of the same names. */
function inNamespace(g, variables, write) {
  // A call of an exported function would have the namespace for its `this`.
  const [local, exported] = [true, false].map((is) => variables.filter(({ name }) => (name === "f") === is));
  const exports = (isConstant) =>
    exported
      .filter(({ name }) => CONSTANT.includes(name) === isConstant)
      .map(({ name, type }) => `export let ${name}: ${type};\n`)
      .join("");
  const start = (prefix) => exported.map(({ name, first }) => `${prefix}${name} = ${first};\n`).join("");
  const added = write(both`${either(start("Inner."), start(""))}${declared(local, false)}t(0, Inner.early);\n`);
  const test = g.of(TESTS);
  const names = ["members", ...exported.map(({ name }) => name)];
  const inside = both`const ${names.map((name) => `${name} = [9]`)};
namespace Inner { ${exports(true)}export const members = new Set([0, 5]); }
namespace Inner { ${exports(false)}export const early = ${test} { _ } members;\n${added} }`;
  return either(
    both`namespace ${nameFor("Outer", inside)} {\n${inside}\n}`,
    both`{ let ${names}; const Inner = { early: $.${test}([0, 5], (_) => _) };\n${added} }`,
  );
}

function program(g) {
  const [awaits, yields] = [g.oneIn(3), g.oneIn(3)];
  const scope = {
    reads: ["a", "b", "g"],
    writes: ["a", "b", "g"],
    arrays: ["xs"],
    own: ["this.p", "this"],
    hidden: [],
    jumps: [],
    returns: true,
    hoists: true,
    semicolons: !g.oneIn(2),
    awaits,
    yields,
    stops: yields,
  };
  const [disturbance, isAnnotated] = [g.of(DISTURBANCES), g.oneIn(3)];
  const steps = both`${disturbance && `disturb(() => { ${disturbance} });`}${body(g, scope)}`;
  const variables = variablesIn(steps);
  const kept = variables.length > 0 ? both`keep(() => [${variables.map(({ name }) => name)}]);\n` : "";
  const head = either(`${awaits ? "async " : ""}function${yields ? "*" : ""} ()`, "function ()");
  // Compiled loops use these globals, and must not take a user's variables for them.
  const shadows = g.oneIn(10) ? "let Math, Number, Symbol;\n" : "";
  const write = (start) => both`${START}${head} {\n${shadows}${start}${kept}${steps}});`;
  const { sugar, plain } = g.oneIn(16) ? inNamespace(g, variables, write) : write(declared(variables, isAnnotated));
  const keywords = [...g.notes.keywords.values()];
  const hasJsx = [g.notes, ...keywords].some(({ hasJsx }) => hasJsx);
  return { sugar, plain, keywords, hasJsx, mayBeRefused: g.notes.mayBeRefused, hasSugar: SIGNS.test(steps.plain) };
}

export const programs = new Trees(program, 4.3);

/** A program as a person reads it. */
export function textOf({ keywords, sugar }) {
  return [...keywords.map((keyword) => keyword.sugar), sugar].join("");
}
