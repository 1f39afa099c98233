// Whole programs: a function of any of the four kinds, which declares the variables that its body uses.
import { both, either, typed } from "./code.mjs";
import { body } from "./statements.mjs";
import { Trees } from "./tree.mjs";

/** Each variable, its type, and its first value. Without the annotation, only a checker knows the type. */
const VARIABLES = [
  ["a", "any", "anything(1)"],
  ["b", "any", "anything(0)"],
  ["n", "number", "small(2)"],
  ["xs", "any[]", "arrayOf(1, 0, 2)"],
  ["words", "string[]", 'String("a b").split(" ")'],
  ["set", "Set<any>", "setOf(0, 1, NaN)"],
  ["table", "Map<any, any>", "mapOf(1, 2)"],
  ["floats", "Float64Array", "floatsOf(1, NaN, 0)"],
  ["text", "string", 'String("ab")'],
  ["iterable", "Iterable<any>", "loudly(2, 1)"],
  ["unknown", "any", "anything([0, 1])"],
  ["o", "any", "thing(0)"],
  ["f", "any", "callable(0)"],
];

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
  /\$\.|\$subject|let _ =|\b(?:twice|rounds|changed|second|atEnd|given|attempt|guarded|neighbours|counted|deferred|whilst|doubled)\(/;

function program(g) {
  const [awaits, yields] = [g.oneIn(3), g.oneIn(3)];
  const scope = {
    reads: ["a", "b", "g"],
    writes: ["a", "b", "g"],
    arrays: ["xs"],
    own: ["this.p"],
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
  const words = new Set(steps.sugar.match(/\w+/g));
  const used = VARIABLES.filter(([name]) => words.has(name));
  const declared = used.map(([name, type, first]) => both`${name}${typed(isAnnotated ? `: ${type}` : "")} = ${first}`);
  const variables = used.length > 0 ? both`let ${declared};\nkeep(() => [${used.map(([name]) => name)}]);\n` : "";
  const head = either(`${awaits ? "async " : ""}function${yields ? "*" : ""} ()`, "function ()");
  // Compiled loops use these globals, and must not take a user's variables for them.
  const shadows = g.oneIn(10) ? "let Math, Number, Symbol;\n" : "";
  const { sugar, plain } = both`${head} {\n${shadows}${variables}${steps}}`;
  return { sugar, plain, hasSugar: SIGNS.test(plain) };
}

export const programs = new Trees(program, 6);
