// A small project that each runner is tried on.
import { answerDeclarator } from "../bundlers/declarator.js";

/** Lowering makes `total` longer and `names` shorter, so no line after them is right by chance. */
export const CART = `export interface Item { name: string; price: number }
export function total(items: Item[]): number {
  return sum { _.price } grep { _.price > 0 } items
}
export function names(items: Item[]): string[] {
  // The block runs after its list is read.
  return map {
    if (_.name === "") {
      throw new Error("no name"); // in a block
    }
    const name = _.name.trim() // skipped
    name
  } items
}
export function check(name: string, allowed: Iterable<string>): void {
  if (name in! allowed) return
  throw new Error("not allowed"); // after the forms
}
export const unused = (items: Item[]): number => {
  return count { _.price > 9 } items // never run
}
`;

export const lineOf = (mark: string, text = CART) => text.split("\n").findIndex((line) => line.includes(mark)) + 1;

/** The lines of cart.ts at which the stacks in some output start. */
export const thrownLines = (output: string) =>
  [...output.matchAll(/(?:no name|not allowed)\n\s+at .*cart\.ts:(\d+)/g)].map(([, line]) => Number(line));
export const THROWN = [lineOf("in a block"), lineOf("after the forms")];

/** Prints the stacks of both errors. */
export const THROWING = `for (const fail of [() => names([{ name: "", price: 1 }]), () => check("a", new Set())])
  try { fail() } catch (error) { console.log((error as Error).stack) }
`;

export const BROKEN = `const xs = [1];\n\nexport const ok = any { _ > 0 };\n`;
export const BROKEN_AT = /broken\.ts:3:\d+ - error TS71\d+/;

/** Prints what depends on other files: a call of a keyword, an inlined one, one's signature, and declarators. */
export const USER = `import { twice, each } from "./keywords" with { type: "keyword" };
const oracle = { reply answer! };
export async function results() {
  return [twice { 1 }, twice { await 2 }, Array.isArray(each { _ } [1]), null otherwise oracle.reply()].join();
}
`;

export const keywords = (factor: number, isGenerator: boolean) => `/** @keyword */
export function twice(block: () => number): number { return block() * ${factor}; }
/** @keyword */
export function${isGenerator ? "*" : ""} each<T>(list: T[], block: (item: T) => T) {
  ${isGenerator ? "for (const item of list) yield block(item);" : "return new Set(list.map((item) => block(item)));"}
}
`;

export const DEPENDENT = {
  "src/user.ts": USER,
  "src/keywords.ts": keywords(2, false),
  "answer.cjs": answerDeclarator('${require("./value.cjs")}'),
  "value.cjs": 'module.exports = "42";',
  "reply.cjs": `module.exports = { keyword: "reply", position: "member",
    expand: (r) => r.code\`reply() { return \${r.expression()}; }\` };`,
  "otherwise.cjs": `module.exports = { keyword: "otherwise", position: "infix",
    expand: (r) => r.code\`[\${r.left}][0] ?? \${r.operand()}\` };`,
};

/** Each edit, and what `results` gives after it. */
export const EDITS: [Record<string, string>, string][] = [
  [{}, "2,4,false,42"],
  [{ "src/keywords.ts": keywords(3, true) }, "3,6,true,42"],
  [{ "value.cjs": 'module.exports = "43";' }, "3,6,true,43"],
];

export const TSCONFIG = JSON.stringify({
  compilerOptions: {
    module: "preserve",
    plugins: [{ name: "sugarloop", declarators: ["./answer.cjs", "./reply.cjs", "./otherwise.cjs"] }],
  },
  include: ["src"],
});
