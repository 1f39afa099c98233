// Seeded programs are compiled in one build, then each is run on many inputs in every form that the compiler can give it.
// SEED=n picks other programs and inputs, and CHAINS=n sets how many random chains there are.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { createRequire } from "node:module";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { transform } from "sugarloop/api";
import * as runtime from "sugarloop/runtime";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { collect, type Feed, feedOf, HEADS, insertAfter, STAGES } from "./support/list-model.js";
import { LAST_TWINS, type Row, ROW_TWINS, type Twin } from "./support/method-model.js";
import { asCalls, asPipeline, keywordFirst, PARAMETERS, ROW, type Spelled } from "./support/method-programs.js";
import { Project, ROOT } from "./support/project.js";

const seed = Number(process.env.SEED ?? 1);
const CHAINS = Number(process.env.CHAINS ?? 80);
const INPUTS = 20;
/** Types make little difference to calls of the runtime, so tspc compiles only one in this many of those. */
const SAMPLE = 5;

const SPELLINGS: Map<string, { name: string }> = createRequire(import.meta.url)(
  join(ROOT, "packages/transformer/dist/keywords/built-in.js"),
).BUILT_IN;
const KEYWORDS = [...Object.keys(HEADS), ...Object.keys(STAGES), "insertAfter"];
const COMPARISONS = ["in!", "any of", "all of", "none of", "one of"];

const SOURCES = {
  array: "number[]",
  typed: "Float64Array",
  set: "Set<number>",
  generator: "Generator<number>",
  iterable: "Iterable<number>",
  string: "string",
  range: "{ lo: number; hi: number }",
};
type Source = keyof typeof SOURCES;

const STYLES = ["brace", "angle", "statements", "named", "indexed", "returning", "empty"] as const;

interface Step {
  keyword: string;
  style: (typeof STYLES)[number];
  spelling: number;
  parenthesised: boolean;
}

interface Program {
  /** The leftmost first. */
  steps: Step[];
  source: Source;
  /** Whether the file itself shows the list's type, which `transform` can then use. */
  annotated: boolean;
  /** Whether the list is a call, so that its evaluation is logged. */
  called: boolean;
  /** The second list of `pairwise`. */
  others: "b.array" | "b.set" | "1..4";
}

const ROLES: Record<string, string> = {
  ...Object.fromEntries(["map", "uniq", "sum", "product", "min", "max", "minmax"].map((name) => [name, "value"])),
  ...Object.fromEntries(["reduce", "fold", "apply"].map((name) => [name, "alike"])),
  pairwise: "value",
  flatMap: "list",
  part: "place",
};
const roleOf = (keyword: string) => ROLES[keyword] ?? "test";
const takesPair = (keyword: string) => ["reduce", "fold", "pairwise"].includes(keyword);
const takesArgument = (keyword: string) => ["fold", "insertAfter", ...COMPARISONS].includes(keyword);

function hasStrings(steps: Step[], source: Source) {
  const givesNumbers = ({ keyword, style }: Step) =>
    ["flatMap", "indexes", "pairwise"].includes(keyword) || (keyword === "map" && style !== "empty");
  return source === "string" && !steps.some(givesNumbers);
}

function isWellTyped({ steps, source }: Program) {
  return steps.every(({ keyword, style }, id) => {
    if (keyword === "insertAfter" && (source !== "array" || steps.length > 1)) return false;
    if (style === "empty" && (takesPair(keyword) || keyword === "flatMap")) return false;
    const needsNumbers = COMPARISONS.includes(keyword) || (style === "empty" && /^(sum|product|part)$/.test(keyword));
    return !needsNumbers || !hasStrings(steps.slice(id + 1), source);
  });
}

const stepOf = (keywords: string[]): fc.Arbitrary<Step> =>
  fc.record({
    keyword: fc.constantFrom(...keywords),
    style: fc.constantFrom(...STYLES),
    spelling: fc.nat(5),
    parenthesised: fc.boolean(),
  });

function sample(steps: fc.Arbitrary<Step[]>, sources: Source[], count: number, salt: number): Program[] {
  const program = fc.record({
    steps,
    source: fc.constantFrom(...sources),
    annotated: fc.boolean(),
    called: fc.boolean(),
    others: fc.constantFrom("b.array", "b.set", "1..4"),
  });
  return fc.sample(program.filter(isWellTyped), { seed: seed * 1000 + salt, numRuns: count, unbiased: true });
}

const ALL_SOURCES = Object.keys(SOURCES) as Source[];
const chain = fc
  .tuple(stepOf([...KEYWORDS, ...COMPARISONS]), fc.array(stepOf(Object.keys(STAGES)), { minLength: 1, maxLength: 4 }))
  .map(([head, stages]) => [head, ...stages]);

function sourcesFor(keyword: string): Source[] {
  if (keyword === "insertAfter") return ["array", "array", "array", "array"];
  return ALL_SOURCES.filter((source) => source !== "string" || !COMPARISONS.includes(keyword));
}

const PROGRAMS = [
  ...[...KEYWORDS, ...COMPARISONS]
    .flatMap((keyword) => sourcesFor(keyword).map((source) => ({ keyword, source })))
    .flatMap(({ keyword, source }, salt) => sample(fc.tuple(stepOf([keyword])), [source], 1, salt)),
  ...sample(chain, ALL_SOURCES, CHAINS, 999),
];

// Programs as text

function blockText({ keyword, style }: Step, id: number) {
  const call = (values: string) => `b.${roleOf(keyword)}(${id}, ${values})`;
  const [topic, names] = takesPair(keyword) ? ["$a, $b", "x, y"] : ["_", style === "named" ? "x" : "x, y"];
  const [setTopic, setName] = keyword === "apply" ? ["_ = ", "x = "] : ["", ""];
  return {
    brace: `{ ${setTopic}${call(topic)} }`,
    angle: `< (${setTopic}${call(topic)}) >`,
    statements: `{ const result = ${call(topic)}; ${setTopic}result }`,
    named: `{ (${names}) => ${setName}${call(names)} }`,
    indexed: `{ (${names}) => ${setName}${call(names)} }`,
    returning: `{ (${names}) => { const result = ${setName}${call(names)}; if (b.early) return result; return result } }`,
    empty: "{}",
  }[style];
}

const spellingsOf = (keyword: string) => [...SPELLINGS.keys()].filter((word) => SPELLINGS.get(word)!.name === keyword);

function spell({ keyword, spelling }: Step) {
  const spellings = spellingsOf(keyword);
  return spellings[spelling % spellings.length];
}

function textOf(program: Program, id = 0): string {
  const { steps, source, called, others } = program;
  const step = steps[id];
  if (!step && source === "range") return called ? "b.given(xs).lo..xs.hi" : "xs.lo..xs.hi";
  if (!step) return called ? "b.given(xs)" : "xs";
  const inner = textOf(program, id + 1);
  const list = step.keyword === "pairwise" ? `(${inner}, ${others})` : step.parenthesised ? `(${inner})` : inner;
  if (step.keyword === "in!") return `b.argument() in! ${list}`;
  if (COMPARISONS.includes(step.keyword)) return `b.argument() <= ${step.keyword} ${list}`;
  return `${spell(step)} ${takesArgument(step.keyword) ? "(b.argument()) " : ""}${blockText(step, id)} ${list}`;
}

const TYPES = `export interface Sources { ${Object.entries(SOURCES)
  .map(([name, type]) => `${name}: ${type}`)
  .join("; ")} }
export interface Blocks {
  test(id: number, a: unknown, b?: unknown): boolean;
  value(id: number, a: unknown, b?: unknown): number;
  place(id: number, a: unknown, b?: unknown): number;
  list(id: number, a: unknown, b?: unknown): number[];
  alike<T>(id: number, a: T, b?: unknown): T;
  given<T>(list: T): T;
  argument(): number;
  early: boolean;
  array: number[];
  set: Set<number>;
}
`;

function moduleOf(wrap: (parameters: string, form: string, index: number) => string, step = 1) {
  const functions = PROGRAMS.map((program, index) => {
    const type = program.annotated ? SOURCES[program.source] : `Sources["${program.source}"]`;
    return `export function p${index}${wrap(`xs: ${type}, b: Blocks`, textOf(program), index)}\n`;
  });
  const chosen = functions.filter((_, index) => index % step === 0);
  return `import type { Blocks, Sources } from "./types.js";\n${chosen.join("")}`;
}

const withRoom = (parameters: string, form: string) => `(${parameters}) { return ${form}; }`;
const withoutRoom = (parameters: string, form: string, index: number) =>
  index % 2 === 0
    ? `(${parameters}) { return new (class { value = ${form}; })().value; }`
    : `(${parameters}, value = ${form}) { return value; }`;

// Inputs, and the world that a program runs in

const number = fc.oneof({ arbitrary: fc.integer({ min: -2, max: 5 }), weight: 9 }, fc.constantFrom(NaN, -0, 1.5));
const inputs = fc.record({
  items: fc.array(number, { maxLength: 8 }),
  text: fc.string({ unit: fc.constantFrom("a", "b", "é", "😀"), maxLength: 6 }),
  bounds: fc.record({ lo: number, hi: number }),
  others: fc.array(number, { maxLength: 8 }),
  argument: number,
  /** What blocks give, chosen by their arguments. */
  answers: fc.array(fc.nat(11), { minLength: 7, maxLength: 7 }),
  /** The call of a block that throws. */
  failure: fc.oneof({ arbitrary: fc.constant(-1), weight: 5 }, fc.nat(6)),
});
type Input = typeof inputs extends fc.Arbitrary<infer T> ? T : never;

function worldOf({ source }: Program, input: Input) {
  const log: unknown[] = [];
  let calls = 0;
  const block =
    (give: (answer: number, item: unknown) => unknown) =>
    (id: number, ...values: unknown[]) => {
      log.push([id, ...values]);
      if (calls++ === input.failure) throw new EvalError();
      const hash = [...`${id}${values}`].reduce((total, unit) => total * 3 + unit.codePointAt(0)!, 0);
      return give(input.answers[hash % 7], values[0]);
    };
  const b: Record<string, any> = {
    test: block((answer) => answer < 5),
    value: block((answer) => (answer === 11 ? NaN : (answer % 5) - 1)),
    place: block((answer) => [-1, 0.5][answer - 10] ?? answer % 4),
    list: block((answer) => [answer, 1, 2].slice(answer % 4)),
    alike: block((answer, item) => (typeof item === "string" ? "xyz"[answer % 3] : answer)),
    given: (list: unknown) => (log.push("list"), list),
    argument: () => (log.push("argument"), input.argument),
    early: input.answers[0] < 6,
    array: input.others,
    set: new Set(input.others),
  };
  function* generate() {
    try {
      for (const item of input.items) yield (log.push("next"), item);
    } finally {
      log.push("closed");
    }
  }
  const xs: any = {
    array: [...input.items],
    typed: Float64Array.from(input.items),
    set: new Set(input.items),
    generator: generate(),
    iterable: b.early ? { [Symbol.iterator]: generate } : [...input.items],
    string: input.text,
    range: input.bounds,
  }[source];
  return { xs, b, log };
}

type Form = (xs: any, b: Record<string, any>) => unknown;

function observe(form: Form, program: Program, input: Input) {
  const { xs, b, log } = worldOf(program, input);
  const list = Array.isArray(xs) ? xs : undefined;
  try {
    return { value: form(xs, b), list, log };
  } catch (error) {
    return { thrown: (error as Error).name, list, log };
  }
}

/** `expect` is too slow for this many comparisons, so it only describes a difference. */
function expectSame(actual: unknown, expected: unknown, label: string) {
  if (!isDeepStrictEqual(actual, expected)) expect(actual, label).toStrictEqual(expected);
}

// Programs as calls

function blockOf({ keyword, style }: Step, id: number, b: Record<string, any>) {
  const call = b[roleOf(keyword)];
  if (style === "empty") return (item: unknown) => item;
  const takesTwo = takesPair(keyword) || style === "indexed" || style === "returning";
  return (first: unknown, second: unknown) => (takesTwo ? call(id, first, second) : call(id, first));
}

function operandsOf({ steps, called, others }: Program, xs: any, b: Record<string, any>) {
  const argument = takesArgument(steps[0].keyword) ? b.argument() : undefined;
  if (called) b.given(xs);
  return { argument, others: { "b.array": b.array, "b.set": b.set, "1..4": [1, 2, 3, 4] }[others] };
}

const modelOf =
  (program: Program): Form =>
  (xs, b) => {
    const { steps, source } = program;
    const { argument, others } = operandsOf(program, xs, b);
    const integers = Array.from({ length: 20 }, (_, index) => index - 10);
    const feedAt = (id: number): Feed => {
      if (id === steps.length)
        return feedOf(source === "range" ? integers.filter((n) => xs.lo <= n && n <= xs.hi) : xs);
      const { keyword } = steps[id];
      const feed = keyword === "pairwise" && steps[id + 1] ? feedOf(collect(feedAt(id + 1))) : feedAt(id + 1);
      return (visit) => STAGES[keyword](feed, blockOf(steps[id], id, b), visit, [...others]);
    };
    const { keyword } = steps[0];
    if (keyword in STAGES) return collect(feedAt(0));
    if (keyword === "insertAfter") return insertAfter(xs, blockOf(steps[0], 0, b), argument);
    if (keyword === "in!") return HEADS.any(feedAt(1), (item) => [item].includes(argument), undefined);
    if (keyword.endsWith(" of")) return HEADS[keyword.slice(0, -3)](feedAt(1), (item) => argument <= item, undefined);
    return HEADS[keyword](feedAt(1), blockOf(steps[0], 0, b), argument);
  };

const functionsOf =
  (program: Program): Form =>
  (xs, b) => {
    const functions = runtime as unknown as Record<string, (...values: unknown[]) => unknown>;
    const { argument, others } = operandsOf(program, xs, b);
    return program.steps.reduceRight(
      (list, step, id) => {
        const { keyword } = step;
        const block = blockOf(step, id, b);
        if (keyword === "in!") return runtime.isIn(argument, list);
        if (keyword.endsWith(" of")) return functions[keyword.slice(0, -3)](list, (item: number) => argument <= item);
        if (keyword === "false") return runtime.count(list, (item, index) => !block(item, index));
        const name = keyword === "count" ? keyword : spell(step);
        const leading = takesArgument(keyword) ? [argument, list] : keyword === "pairwise" ? [list, others] : [list];
        return functions[name](...leading, block);
      },
      program.source === "range" ? runtime.range(xs.lo, xs.hi) : xs,
    );
  };

// Runs of the keywords that have twins among the built-in methods

const spelled = (twins: Twin[]) =>
  twins.flatMap((twin) => spellingsOf(twin.keyword).map((word) => ({ ...twin, word })));
const TWINS = spelled([...ROW_TWINS, ...LAST_TWINS]);
const longerRun = fc
  .tuple(fc.array(fc.constantFrom(...spelled(ROW_TWINS)), { minLength: 1, maxLength: 3 }), fc.constantFrom(...TWINS))
  .map(([stages, last]) => [...stages, last]);
const take = TWINS.find(({ keyword }) => keyword === "take")!;
const RUNS: Spelled[][] = [
  ...TWINS.map((twin) => [twin]),
  // A sort of which only a few items are wanted need not hold the rest.
  ...ROW_TWINS.filter(({ keyword }) => keyword.startsWith("sort")).map((twin) => [spelled([twin])[0], take]),
  ...fc.sample(longerRun, { seed, numRuns: CHAINS / 4, unbiased: true }),
];

function runsModule(wrap: typeof withoutRoom, step = 1) {
  const functions = RUNS.flatMap((run, index) => {
    const parameters = `xs: ${index % 3 === 0 ? "Iterable<Row>" : "readonly Row[]"}, ${PARAMETERS}`;
    const write = (order: typeof asPipeline) =>
      `export function ${order.name}${index}${wrap(parameters, order(run), index >> 1)}\n`;
    return index % step === 0 ? [asPipeline, keywordFirst].map(write) : [];
  });
  return `type Row = ${ROW};\n${functions.join("")}`;
}

const row = fc.record({
  n: fc.oneof({ arbitrary: number, weight: 5 }, fc.constantFrom(undefined, null, 10, Infinity, -Infinity)),
  s: fc.string({ unit: fc.constantFrom("a", "b", "B", "é", "😀"), maxLength: 2 }),
  digits: fc.array(fc.nat(2), { maxLength: 3 }),
});
const rows = fc
  .array(row, { maxLength: 40, size: "max" })
  .map((some): readonly Row[] => Object.freeze(some.map((one, id) => ({ id, ...one }))));
const count = fc.oneof({ arbitrary: fc.nat(12), weight: 5 }, fc.constantFrom(-1, 1.5, NaN, Infinity));

/** A `Map` becomes its entries, as their order counts. */
function outcomeOf(run: (seen: unknown[]) => unknown) {
  const seen: unknown[] = [];
  try {
    const value = run(seen);
    return { value: value instanceof Map ? { entries: [...value] } : value, seen };
  } catch (error) {
    return { thrown: (error as Error).name };
  }
}

const project = new Project({
  "package.json": "{}",
  "src/types.ts": TYPES,
  "src/inlined.ts": moduleOf(withRoom),
  "src/no-room.ts": moduleOf(withoutRoom, SAMPLE),
  "src/runs-inlined.ts": runsModule(withRoom),
  "src/runs-no-room.ts": runsModule(withoutRoom, SAMPLE),
});
const modules: Record<string, Record<string, Form>> = {};
const runModules: Record<string, Record<string, (...values: unknown[]) => unknown>> = {};

beforeAll(async () => {
  const built = project.tspc();
  const texts = Object.entries({ inlined: withRoom, "no-room": withoutRoom }).flatMap(([name, wrap]) => [
    [name, moduleOf(wrap)],
    [`runs-${name}`, runsModule(wrap)],
  ]);
  for (const [name, text] of texts) {
    const { code, diagnostics } = transform(text, { fileName: project.path(`src/${name}.ts`) });
    expect(diagnostics).toEqual([]);
    const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
    project.write({ [`out/${name}-untyped.js`]: ts.transpileModule(code, { compilerOptions }).outputText });
  }
  expect(await built).toEqual({ status: 0, stdout: "", stderr: "" });
  for (const name of ["inlined", "inlined-untyped", "no-room", "no-room-untyped"]) {
    modules[name] = createRequire(project.path("out/"))(`./${name}.js`);
    runModules[name] = createRequire(project.path("out/"))(`./runs-${name}.js`);
  }
});

test("the models know every keyword", () => {
  const names = [...SPELLINGS.values()].map(({ name }) => name).filter((name) => !/^(with$|__)/.test(name));
  expect(new Set([...KEYWORDS, ...TWINS.map(({ keyword }) => keyword)])).toEqual(new Set(names));
});

test("the inlined forms call no keyword function, and the others do", () => {
  const callsKeyword = /\bruntime_1\.(?!isIn\b|sortOrder\b|keepBest\b)/;
  for (const start of ["out/", "out/runs-"]) {
    expect(project.read(`${start}inlined.js`)).not.toMatch(callsKeyword);
    expect(project.read(`${start}inlined-untyped.js`)).not.toMatch(callsKeyword);
    expect(project.read(`${start}no-room.js`)).toMatch(callsKeyword);
  }
});

test.each(PROGRAMS.map((program, index) => [`${textOf(program)} (${program.source})`, program, index] as const))(
  "%s",
  (_text, program, index) => {
    const property = fc.property(inputs, (input) => {
      const expected = observe(modelOf(program), program, input);
      for (const [name, { [`p${index}`]: form }] of Object.entries(modules)) {
        if (name === "no-room" && index % SAMPLE !== 0) continue;
        expectSame(observe(form, program, input), expected, `${name}: ${form}`);
      }
      const called = observe(functionsOf(program), program, input);
      // Nested calls finish one stage before the next, so in a chain only their value is the same.
      if (program.steps.length === 1) expectSame(called, expected, "the runtime");
      else if (input.failure < 0) expectSame({ ...called, log: [] }, { ...expected, log: [] }, "the runtime");
    });
    fc.assert(property, { seed: seed + index, numRuns: INPUTS, includeErrorInReport: true });
  },
);

test.each(RUNS.map((run, index) => [asPipeline(run), run, index] as const))(
  "%s gives what the methods give",
  (_text, run, index) => {
    const calls = new Function("runtime", "xs", "n", "seen", `return ${asCalls(run)};`);
    const property = fc.property(rows, count, (xs, n) => {
      const expected = outcomeOf((seen) => run.reduce((list: any, twin) => twin.methods(list, n, seen), xs));
      expectSame(
        outcomeOf((seen) => calls(runtime, xs, n, seen)),
        expected,
        asCalls(run),
      );
      for (const [name, functions] of Object.entries(runModules)) {
        if (name === "no-room" && index % SAMPLE !== 0) continue;
        for (const form of [functions[`asPipeline${index}`], functions[`keywordFirst${index}`]]) {
          const list = index % 3 === 0 ? xs.values() : xs;
          expectSame(
            outcomeOf((seen) => form(list, n, seen)),
            expected,
            `${name}: ${form}`,
          );
        }
      }
    });
    fc.assert(property, { seed: seed + index, numRuns: INPUTS, includeErrorInReport: true });
  },
);
