// keywords.property.test.ts covers what the keywords' functions give. This covers the rest, and the package itself.
import { createRequire } from "node:module";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import fc from "fast-check";
import * as runtime from "sugarloop/runtime";
import { describe, expect, test } from "vitest";
import { Project, ROOT } from "./support/project.js";

const { each_arrayref, eachArray, insertAfterString, isIn, mesh, natatime, range, shuffle } = runtime;
const functions = runtime as unknown as Record<string, (...values: unknown[]) => unknown>;

const ALIASES = {
  notAll: ["notall"],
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
  sortBy: ["sort_by", "nsort_by"],
  sortByDesc: ["rev_sort_by"],
  groupBy: ["partition_by"],
  countBy: ["count_by"],
  each: ["forEach"],
  mesh: ["zip"],
  eachArray: ["each_array"],
  insertAfterString: ["insert_after_string"],
};

/** The functions that take just a list and a block. */
const SIMPLE =
  `any all none notAll one count first last firstIndex lastIndex grep indexes map flatMap apply before beforeIncl
  after afterIncl uniq reduce sum product min max minmax part sortBy sortByDesc sort takeWhile dropWhile groupBy
  countBy keyBy partition each`.split(/\s+/);
const OTHERS = `fold pairwise insertAfter take drop chunk reverse join isIn range mesh eachArray each_arrayref natatime
  shuffle insertAfterString`.split(/\s+/);
/** What only compiled code calls. */
const FOR_COMPILED_CODE = ["keepBest", "sortOrder"];
const EXPORTS = [...SIMPLE, ...OTHERS, ...FOR_COMPILED_CODE, ...Object.values(ALIASES).flat()].sort();

/** An endless list that tells how far it was read, and whether it was closed. */
function watched() {
  const state = { read: 0, closed: false };
  function* items() {
    try {
      for (;;) yield ++state.read;
    } finally {
      state.closed = true;
    }
  }
  return { list: items(), state };
}

describe("isIn", () => {
  enum Level {
    Low,
    High,
    Below = -1,
  }
  enum Mode {
    Read = "r",
    Same = "Same",
  }
  const item = {};

  test.each<[string, string | object, unknown[], unknown[]]>([
    ["an array", [0, NaN, item, "a"], [0, -0, NaN, item, "a"], ["0", {}, undefined, 1]],
    ["an array with holes", new Array(2), [undefined], [null, 0]],
    ["a typed array", Float64Array.of(1, NaN), [1, NaN], ["1", 0]],
    ["a Set", new Set([1, NaN]), [1, NaN], ["1"]],
    ["a Map", new Map([["key", "value"]]), ["key"], ["value"]],
    ["a Map from another realm", runInNewContext("new Map([[1, 2]])"), [1], [2]],
    ["a string", "a1c", ["a1", "", "c"], ["ac", 1, undefined]],
    ["a range", range(1, 6), [1, 6], [0, 7, 1.5, "1", NaN]],
    ["a numeric enum", Level, [0, 1, -1], ["Low", "Below", "0"]],
    ["a string enum", Mode, ["r", "Same"], ["Read"]],
    ["an object", { a: 1, b: NaN }, [1, NaN], ["a"]],
    ["an object without a prototype", Object.assign(Object.create(null), { a: 1 }), [1], ["a"]],
  ])("searches %s", (_kind, list, members, strangers) => {
    expect([...members, ...strangers].filter((x) => isIn(x, list))).toEqual(members);
  });

  test("stops at the match and closes the iterator", () => {
    const { list, state } = watched();
    expect(isIn(3, list)).toBe(true);
    expect(state).toEqual({ read: 3, closed: true });
  });
});

describe("range", () => {
  test.each([
    [1, 3, [1, 2, 3]],
    [2, 2, [2]],
    [3, 1, []],
    [-0.5, 2.5, [0, 1, 2]],
    [NaN, 3, []],
    [1, NaN, []],
  ])("from %d to %d", (lo, hi, expected) => expect([...range(lo, hi)]).toEqual(expected));

  test("builds no array, and starts again each time", () => {
    const endless = range(1, Infinity);
    const [[a, b], [c]] = [endless, endless];
    expect([a, b, c]).toEqual([1, 2, 1]);
  });
});

describe("mesh and eachArray", () => {
  test("agree with indexing, on any lists", () => {
    const property = fc.property(fc.array(fc.array(fc.constantFrom(undefined, 0, "a", [1]))), (lists) => {
      const length = Math.max(0, ...lists.map((list) => list.length));
      const rows = Array.from({ length }, (_, index) => lists.map((list) => list[index]));
      expect([...eachArray(...lists)]).toStrictEqual(rows);
      expect([...each_arrayref(lists.map((list) => list.values()))]).toStrictEqual(rows);
      expect(mesh(...lists)).toStrictEqual(rows.flat());
    });
    fc.assert(property, { seed: 1 });
  });

  test("index is that of the last tuple given", () => {
    const rows = eachArray("ab", [1]);
    const indexes = [rows.index, ...Array.from(rows, () => rows.index), rows.index];
    expect(indexes).toEqual([-1, 0, 1, 1]);
  });

  test("eachArray reads only what is asked for, and closes its lists when left", () => {
    const [left, right] = [watched(), watched()];
    const [row] = eachArray(left.list, right.list);
    expect(row).toEqual([1, 1]);
    for (const { state } of [left, right]) expect(state).toEqual({ read: 1, closed: true });
  });
});

describe("natatime", () => {
  test("cuts any list into full chunks and a rest", () => {
    const property = fc.property(fc.integer({ min: 1, max: 5 }), fc.array(fc.nat()), (n, list) => {
      const starts = [...list.keys()].filter((index) => index % n === 0);
      expect([...natatime(n, list)]).toEqual(starts.map((start) => list.slice(start, start + n)));
    });
    fc.assert(property, { seed: 1 });
  });

  test("reads one chunk at a time", () => {
    const { list, state } = watched();
    const [chunk] = natatime(2, list);
    expect([chunk, state]).toEqual([[1, 2], { read: 2, closed: true }]);
  });
});

describe("shuffle", () => {
  test("gives each permutation for exactly one sequence of draws", () => {
    const seen = new Set<string>();
    for (let sequence = 0; sequence < 24; sequence++) {
      const draws = [((sequence % 4) + 0.5) / 4, (((sequence >> 2) % 3) + 0.5) / 3, sequence < 12 ? 0.25 : 0.75];
      seen.add(shuffle("abcd", () => draws.shift()!).join(""));
      expect(draws).toEqual([]);
    }
    expect(seen.size).toBe(24);
  });

  test("leaves its list alone", () => {
    const list = Object.freeze([...range(1, 100)]);
    const shuffled = shuffle(list);
    expect(shuffled).not.toEqual(list);
    expect(shuffled.sort((a, b) => a - b)).toEqual(list);
    expect(shuffle([])).toEqual([]);
  });
});

test("insertAfterString inserts once, after an equal string", () => {
  const list = [1, "1", "1"];
  expect([insertAfterString("1", "x", list), insertAfterString("2", "y", list)]).toEqual([true, false]);
  expect(list).toEqual([1, "1", "x", "1"]);
});

test("some blocks are optional", () => {
  const results = ["sum", "product", "min", "max", "minmax", "uniq"].map((name) => functions[name]([3, 2, 4, 2]));
  expect(results).toEqual([11, 48, 2, 4, [2, 4], [3, 2, 4]]);
});

test("the block of a keyed sort or a count is optional", () => {
  const results = ["sortBy", "sortByDesc", "countBy"].map((name) => [...(functions[name]([10, 9, 10]) as unknown[])]);
  expect(results.map((result) => JSON.stringify(result))).toEqual(["[9,10,10]", "[10,10,9]", "[[10,2],[9,1]]"]);
});

test.each(["sortBy", "sortByDesc", "takeWhile", "groupBy", "countBy", "keyBy", "partition", "each"])(
  "%s gives its block each item once, with its index",
  (name) => {
    const calls: unknown[] = [];
    functions[name](new Set("cab"), (...values: unknown[]) => calls.push(values.join("")));
    expect(calls).toEqual(["c0", "a1", "b2"]);
  },
);

test("take and takeWhile read no more than they need, and close their list", () => {
  const [two, none, small] = [watched(), watched(), watched()];
  const results = [runtime.take(2, two.list), runtime.take(0, none.list), runtime.takeWhile(small.list, (n) => n < 3)];
  expect(results).toEqual([[1, 2], [], [1, 2]]);
  expect([two.state, none.state, small.state]).toEqual([
    { read: 2, closed: true },
    { read: 0, closed: false },
    { read: 3, closed: true },
  ]);
});

describe("bad arguments", () => {
  const block = () => 0;

  test.each<[string, unknown[], ErrorConstructor, string]>([
    ...SIMPLE.flatMap((name): [string, unknown[], ErrorConstructor, string][] => [
      [name, [42, block], TypeError, "42"],
      [name, [null, block], TypeError, "null"],
      [name, [[], "name"], TypeError, '"name"'],
    ]),
    ["any", [[]], TypeError, "undefined"],
    ["any", [block, []], TypeError, "[object Function]"],
    ["any", [Object.create(null), block], TypeError, "[object Object]"],
    ["any", [Promise.resolve([]), block], TypeError, "[object Promise]"],
    ["any", [Symbol("tag"), block], TypeError, "Symbol(tag)"],
    ["flatMap", [[1], () => 7], TypeError, "7"],
    ["part", [[1], () => -1], RangeError, "-1"],
    ["part", [[1], () => 0.5], RangeError, "0.5"],
    ["fold", [0, 42, block], TypeError, "42"],
    ["fold", [0, [], 42], TypeError, "42"],
    ["pairwise", [42, [], block], TypeError, "42"],
    ["pairwise", [[], 42, block], TypeError, "42"],
    ["pairwise", [[], [], 42], TypeError, "42"],
    ["insertAfter", [0, new Set(), block], TypeError, "[object Set]"],
    ["insertAfter", [0, [], 42], TypeError, "42"],
    ["insertAfterString", [42, "b", []], TypeError, "42"],
    ["insertAfterString", ["a", "b", "abc"], TypeError, '"abc"'],
    ...["take", "drop", "chunk"].flatMap((name): [string, unknown[], ErrorConstructor, string][] => [
      [name, [1, 42], TypeError, "42"],
      [name, [[1], 1], TypeError, "1"],
      [name, [-1, []], RangeError, "-1"],
      [name, [1.5, []], RangeError, "1.5"],
      [name, [NaN, []], RangeError, "NaN"],
      [name, [null, []], RangeError, "null"],
      [name, [undefined, []], RangeError, "undefined"],
    ]),
    ["chunk", [0, []], RangeError, "0"],
    ["chunk", [Infinity, []], RangeError, "Infinity"],
    ["reverse", [42], TypeError, "42"],
    ["join", [",", null], TypeError, "null"],
    ["sort", [[]], TypeError, "undefined"],
    ["isIn", [1, undefined], TypeError, "undefined"],
    ["isIn", [1, 42], TypeError, "42"],
    ["range", ["1", 2], TypeError, '"1"'],
    ["range", [1], TypeError, "undefined"],
    ["mesh", [[], 42], TypeError, "42"],
    ["eachArray", [[], null], TypeError, "null"],
    ["each_arrayref", [42], TypeError, "42"],
    ["each_arrayref", [[42]], TypeError, "42"],
    ["natatime", [0, []], RangeError, "0"],
    ["natatime", [1.5, []], RangeError, "1.5"],
    ["natatime", [Infinity, []], RangeError, "Infinity"],
    ["natatime", ["2", []], TypeError, '"2"'],
    ["natatime", [2, 42], TypeError, "42"],
    ["shuffle", [42], TypeError, "42"],
    ["shuffle", [[], 42], TypeError, "42"],
    ["shuffle", [[1, 2], () => 1], RangeError, "1"],
  ])("%s refuses %o", (name, values, kind, shown) => {
    const call = () => functions[name](...values);
    expect(call).toThrow(kind);
    expect(call).toThrow(new RegExp(`^${name}: expected .+, got ${shown.replace(/\W/g, "\\$&")}$`));
  });
});

describe("the order of compiled sorts", () => {
  const missing = fc.constantFrom(undefined, null, NaN);
  const listsOf = (key: fc.Arbitrary<unknown>) => fc.array(key, { maxLength: 300, size: "max" });
  const keyLists = fc.oneof(
    ...[fc.integer({ min: -9, max: 9 }), fc.double(), fc.double({ min: 0, max: 1e-320 }), fc.string({ maxLength: 2 })]
      .flatMap((key) => [key, fc.oneof({ arbitrary: key, weight: 9 }, { arbitrary: missing, weight: 1 })])
      .map(listsOf),
  );
  const directions = fc.constantFrom(1 as const, -1 as const);

  function expectedOrder(keys: unknown[], direction: number) {
    const isMissing = (place: number) => keys[place] == null || Number.isNaN(keys[place]);
    const places = [...keys.keys()];
    const present = places.filter((place) => !isMissing(place));
    const order = (a: number, b: number) => (keys[a]! < keys[b]! ? -direction : keys[b]! < keys[a]! ? direction : 0);
    return [...present.sort(order), ...places.filter(isMissing)];
  }

  test("is the engine's stable one, whether it is found at once, on demand or for the best few", () => {
    const property = fc.property(keyLists, directions, fc.integer({ min: 0, max: 40 }), (keys, direction, n) => {
      const expected = expectedOrder(keys, direction);
      expect(runtime.sortOrder(keys, direction)).toEqual(expected);
      expect([...runtime.sortOrder(keys, direction, true)]).toEqual(expected);
      const best = runtime.keepBest<number>(n, direction);
      keys.forEach((key, place) => best.add(key, place));
      expect(best.sorted()).toEqual(expected.slice(0, n));
    });
    fc.assert(property, { numRuns: 300 });
  });

  test.each<[string, (place: number) => unknown]>([
    ["sorted", (place) => place],
    ["reversed", (place) => -place],
    ["equal", () => 1],
    ["bunched", (place) => (place === 0 ? 1e300 : Math.sin(place))],
    ["text", (place) => `${Math.sin(place)}`],
  ])("reads %s keys far less than quadratically often", (_name, keyAt) => {
    const length = 4096;
    let reads = 0;
    const keys = new Proxy(
      Array.from({ length }, (_, place) => keyAt(place)),
      { get: (target, name) => (reads++, Reflect.get(target, name)) },
    );
    runtime.sortOrder(keys, -1);
    expect(reads).toBeLessThan(4 * length * Math.log2(length));
  });
});

describe("the package", () => {
  const project = new Project();
  project.link("@sugarloop/runtime", join(ROOT, "packages/runtime"));

  function bundle(contents: string) {
    const stdin = { contents, resolveDir: project.folder };
    return buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text;
  }
  const sizeOf = (contents: string) => gzipSync(bundle(contents), { level: 9 }).length;

  test.each(Object.entries(ALIASES))("%s is also %j", (name, aliases) => {
    for (const alias of aliases) expect(functions[alias]).toBe(functions[name]);
  });

  test("every keyword but with, true and false is a function", () => {
    const { BUILT_IN } = createRequire(import.meta.url)(join(ROOT, "packages/transformer/dist/keywords/built-in.js"));
    const missing = [...BUILT_IN.keys()].filter((name) => !name.startsWith("__") && !(name in runtime));
    expect(missing.sort()).toEqual(["false", "true", "with"]);
  });

  test("it exports exactly these, from ES modules and CommonJS", async () => {
    const print = "console.log(Object.keys(runtime).sort().join(), runtime.sum(runtime.range(1, 4)));";
    const names = ["sugarloop/runtime", "@sugarloop/runtime"];
    project.write({
      "a.mjs": names.map((name) => `{ const runtime = await import("${name}"); ${print} }`).join(""),
      "a.cjs": names.map((name) => `{ const runtime = require("${name}"); ${print} }`).join(""),
    });
    for (const file of ["a.mjs", "a.cjs"]) {
      // Without the flag, Node would let `require` load the ES module.
      const outcome = await project.node("--no-experimental-require-module", file);
      expect(outcome).toEqual({ status: 0, stdout: `${EXPORTS} 10\n`.repeat(2), stderr: "" });
    }
  });

  test("a bundle has only the functions it imports", () => {
    expect(bundle('import { map } from "sugarloop/runtime"; void map;')).toBe("");
    for (const name of [...SIMPLE, "take", "drop", "chunk", "reverse", "join"]) {
      const code = bundle(`export { ${name} } from "sugarloop/runtime";`);
      expect([...SIMPLE, ...OTHERS].filter((one) => code.includes(`("${one}",`))).toEqual([name]);
      expect(code.includes(".sort("), name).toBe(name.startsWith("sort"));
    }
  });

  test("minified and gzipped, all of it is under 4 kB, and isIn in 500 bytes", () => {
    expect(sizeOf('export * from "sugarloop/runtime";')).toBeLessThan(4000);
    expect(sizeOf('export { isIn } from "sugarloop/runtime";')).toBeLessThanOrEqual(500);
  });
});
