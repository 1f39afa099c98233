// The variables that the rules take for granted. A program or a keyword declares those that its text uses.
import { both, typed } from "./code.mjs";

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
  ["ids", "any[]", "manyIds()"],
  ["others", "any[]", "manyIds(7)"],
  ["holder", "{ ids: any[] }", "{ ids }"],
  ["o", "any", "thing(0)"],
  ["f", "any", "callable(0)"],
].map(([name, type, first]) => ({ name, type, first }));

export function variablesIn(code) {
  const words = new Set(code.sugar.match(/\w+/g));
  return VARIABLES.filter(({ name }) => words.has(name));
}

export function declared(variables, isAnnotated) {
  const each = variables.map(
    ({ name, type, first }) => both`${name}${typed(isAnnotated ? `: ${type}` : "")} = ${first}`,
  );
  return each.length > 0 ? both`let ${each};\n` : "";
}
