// Each row is an expression and its exact type, or the code of the error that it must give. One build checks them all.
import { beforeAll, expect, test } from "vitest";
import { errorsIn, Project, type Reported } from "./support/project.js";

const DECLARATIONS = `import * as r from "sugarloop/runtime";
import { isAny } from "sugarloop/test";
type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
declare function typeOf<A>(value: A): { is<B>(...differ: Same<A, B> extends true ? [] : [never]): A };
interface User { name: string; age: number; boss?: User }
type Circle = { kind: "circle"; radius: number };
type Square = { kind: "square"; side: number };
enum Level { Low, High }
enum Mode { Read = "r", Write = "w" }
const Sizes = { small: "s", large: "l" } as const;
declare function isCircle(shape: Circle | Square): shape is Circle;
declare const ns: number[], users: User[], shapes: (Circle | Square)[], mixed: (string | number | undefined)[];
declare const frozen: readonly User[], tuple: readonly [1, "a"], set: ReadonlySet<User>, table: Map<string, number>;
declare const bytes: Uint8Array, big: BigInt64Array, generator: Generator<User, string>, iterable: Iterable<User>;
declare const either: string[] | Set<number>, text: string, loose: any, unsure: unknown, maybe: number[] | undefined;
declare const promised: Promise<User[]>, promises: Promise<number>[], user: User, n: number;
declare const method: "GET" | "HEAD" | "POST", safe: ("GET" | "HEAD")[];
declare const lines: AsyncIterable<string>, isUp: (host: unknown) => Promise<boolean>;
type Lamp = { state: "on" | "off" };
type Tree = { id: number; kids: Tree[] };
const wants = <T,>(value: T) => value;
/** @keyword */
function* everyNth<T>(n: number, list: Iterable<T>): Generator<T> { for (const item of list) if (n) yield item; }
/** @keyword */
function lit(list: Lamp[], block: (lamp: Lamp) => unknown = Boolean) { return list.filter(block); }
export type Used = [typeof r, typeof isAny, Level, Mode, typeof Sizes];
`;

/** There are several codes for a value of the wrong type, and any of them will do. */
const MISMATCH = 2322;
const codeOf = ({ code }: Reported) => ([2345, 2488, 71035].includes(code) ? MISMATCH : code);

type Row = [expression: string, expected: string | number];

/** A keyword and its function must have the same type. */
function both(keyword: string, block: string, list: string, expected: string | number): Row[] {
  const parameters = block.includes("$") ? "$a, $b" : "_";
  return [
    [`${keyword} { ${block} } ${list}`, expected],
    [`r.${keyword}(${list}, (${parameters}) => ${block})`, expected],
  ];
}

const each = (keywords: string, block: string, list: string, expected: string | number) =>
  keywords.split(" ").flatMap((keyword) => both(keyword, block, list, expected));

const RESULTS: Row[] = [
  ...each("any all none notAll one", "_.age > 1", "users", "boolean"),
  ...each("count firstIndex lastIndex", "_.age > 1", "users", "number"),
  ...each("first last", "_.age > 1", "users", "User | undefined"),
  ...each("grep before beforeIncl after afterIncl", "_.age > 1", "users", "User[]"),
  ...each("sum product", "_.age", "users", "number"),
  ...each("min max", "_.name", "users", "User | undefined"),
  ...both("minmax", "_.age", "users", "[User, User] | []"),
  ...both("indexes", "_.boss", "users", "number[]"),
  ...both("map", "_.boss", "users", "(User | undefined)[]"),
  ...both("flatMap", "[_.name, _.age]", "users", "(string | number)[]"),
  ...both("flatMap", "new Set([_])", "users", "User[]"),
  ...both("uniq", "_.name", "users", "User[]"),
  ...both("apply", "_ *= 2", "ns", "number[]"),
  ...both("part", "_.age % 2", "users", "(User[] | undefined)[]"),
  ...both("reduce", "$a.age > $b.age ? $a : $b", "users", "User | undefined"),
  ["true { _.boss } users", "number"],
  ["false { _.boss } users", "number"],
  ["map {} users", "User[]"],
  ["map { { id: _ } } ns", "{ id: number }[]"],
  ["map { [_.name, _.age] as const } users", "(readonly [string, number])[]"],
  ["map { ({ name }, i) => ({ name, i }) } users", "{ name: string; i: number }[]"],
  ["map { const twice = _ * 2; `${twice}` } ns", "string[]"],
  ["map { x => { if (x) return x; return `${x}` } } ns", "(string | number)[]"],
  ["apply { _.age++ } users", "User[]"],
  ["pairwise { $a.name.repeat($b) } (users, ns)", "string[]"],
  ["r.pairwise(users, ns, (a, b) => a.name.repeat(b))", "string[]"],
  ["insertAfter (user) { _.age > 1 } users", "boolean"],
  ["r.insertAfter(user, users, (one) => one.age > 1)", "boolean"],
  ["with (user) { _.age++ }", "User"],
  ["with (new Map<string, User>()) < _.set(text, user) >", "Map<string, User>"],
  ["n in! ns", "boolean"],
  ["any of ns > 1", "boolean"],
  ["first { _.length > 1 } map { _.name } grep { _.age > 1 } users", "string | undefined"],
];

const SEEDS: Row[] = [
  ["fold (0) { $a + $b.age } users", "number"],
  ['fold ("") { $a + $b } ns', "string"],
  ["fold (false) { $a || $b > 1 } ns", "boolean"],
  ["fold ([] as string[]) { [...$a, $b.name] } users", "string[]"],
  ["fold (new Map<string, User>()) { $a.set($b.name, $b) } users", "Map<string, User>"],
  ["fold ({ total: 0 }) { { total: $a.total + $b } } ns", "{ total: number }"],
  ["fold (undefined as User | undefined) { $a ?? $b } users", "User | undefined"],
  ["r.fold(0, users, (a, b) => a + b.age)", "number"],
  ["r.fold([] as string[], users, (a, b) => [...a, b.name])", "string[]"],
];

const FUNCTIONS: Row[] = [
  ["r.isIn(1, ns)", "boolean"],
  ["r.range(1, 2)", "Iterable<number>"],
  ["r.mesh(ns, frozen)", "(number | User | undefined)[]"],
  ["r.zip(text, set)", "(string | User | undefined)[]"],
  ["[...r.eachArray(ns, frozen, text)]", "[number | undefined, User | undefined, string | undefined][]"],
  ["[...r.each_arrayref([ns, set])]", "[number | undefined, User | undefined][]"],
  ["[...r.each_arrayref([ns, ns] as number[][])]", "(number | undefined)[][]"],
  ["r.eachArray(ns).index", "number"],
  ["r.natatime(2, set)", "IterableIterator<User[]>"],
  ["r.shuffle(frozen)", "User[]"],
  ['r.insertAfterString("a", "b", [text])', "boolean"],
  ["r.sum(ns)", "number"],
  ["r.product(bytes)", "number"],
  ["r.min(text)", "string | undefined"],
  ["r.max(ns)", "number | undefined"],
  ["r.minmax(ns)", "[number, number] | []"],
  ["r.uniq(frozen)", "User[]"],
  ["map { _[0] } r.eachArray(ns, users)", "(number | undefined)[]"],
];

const LISTS: Row[] = [
  ...["frozen", "set", "generator", "iterable", "users.values()"].flatMap((list) => both("map", "_", list, "User[]")),
  ...each("grep before uniq", "_.age", "frozen", "User[]"),
  ...each("last max", "_.age", "iterable", "User | undefined"),
  ...both("map", "_", "tuple", '(1 | "a")[]'),
  ...both("map", "_", "table", "[string, number][]"),
  ...both("map", "_", "bytes", "number[]"),
  ...both("map", "_", "big", "bigint[]"),
  ...both("map", "_", "text", "string[]"),
  ["map {} 1..n", "number[]"],
  ["map {} either", "(string | number)[]"],
  ["map {} loose", "any[]"],
  ["map {} (maybe ?? [])", "number[]"],
  ["map { _.name } await promised", "string[]"],
  ["map { await _ } promises", "number[]"],
];

const NARROWING: Row[] = [
  ...both("grep", 'typeof _ === "string"', "mixed", "string[]"),
  ...both("grep", "_ !== undefined", "mixed", "(string | number)[]"),
  ...both("grep", '_.kind === "circle"', "shapes", "Circle[]"),
  ...each("first last", "isCircle(_)", "shapes", "Circle | undefined"),
  ["grep {} mixed", "(string | number)[]"],
  ["grep { !isCircle(_) } shapes", "Square[]"],
  ['grep < _.kind === "circle" && _.radius > 1 > shapes', "Circle[]"],
  ['grep { shape => shape.kind === "square" } shapes', "Square[]"],
  ['filter { typeof _ === "number" } mixed', "number[]"],
  ['grep { _ in! ["a", "b"] } [text]', '("a" | "b")[]'],
  ["map { _.radius } grep { isCircle(_) } shapes", "number[]"],
  ['first { _ === "a" } [text]', '"a" | undefined'],
  ["first { _ instanceof Date } [unsure]", "Date | undefined"],
  ["before { isCircle(_) } shapes", "(Circle | Square)[]"],
  ["r.grep(shapes, isCircle)", "Circle[]"],
  ["user.boss ? map { user.boss } ns : null", "User[] | null"],
  ['text in! ["a", "b"] ? [text] as const : null', 'readonly ["a" | "b"] | null'],
  ['method in! ["GET", "HEAD"] ? null : [method] as const', 'readonly ["POST"] | null'],
  ['method not in! ["GET", "HEAD"] ? [method] as const : null', 'readonly ["POST"] | null'],
  ["method in! safe ? [method] as const : null", 'readonly ["GET" | "HEAD"] | null'],
  ["method in! safe ? null : [method] as const", 'readonly ["GET" | "HEAD" | "POST"] | null'],
  ["text in! Mode ? (`${text}` as const) : null", '"r" | "w" | null'],
  ["text in! Sizes ? [text] as const : null", 'readonly ["s" | "l"] | null'],
  ["unsure in! 1..6 ? [unsure] as const : null", "readonly [number] | null"],
  ["unsure in! set ? [unsure] as const : null", "readonly [User] | null"],
  ["((value: unknown) => { isAny(value, safe); return [value] as const; })(1)", 'readonly ["GET" | "HEAD"]'],
];

const GENERICS: Row[] = [
  ["(<T,>(xs: readonly T[]) => first {} xs)(users)", "User | undefined"],
  ["(<T, U>(xs: Iterable<T>, f: (x: T) => U) => map { f(_) } xs)(users, (one) => one.name)", "string[]"],
  ["(<T,>(xs: (T | undefined)[]) => grep { _ !== undefined } xs)([user, undefined])", "User[]"],
  ["(<T extends User>(xs: T[]) => max { _.age } xs)(users)", "User | undefined"],
  ["(<L extends readonly number[]>(xs: L) => sum {} xs)(ns)", "number"],
  ["(<L extends string[]>(rows: L[]) => flatMap {} rows)([[text]])", "string[]"],
  ["(<T, K extends keyof T>(xs: T[], key: K) => uniq {} map { _[key] } xs)(users, 'age')", "number[]"],
  ["(<T,>(x: T, xs: readonly T[]) => x in! xs)(user, users)", "boolean"],
  ["(<T,>(x: T, xs: Set<T>) => x in! xs)(user, new Set(users))", "boolean"],
  ["(<T, L extends Iterable<T>>(x: T, xs: L) => x in! xs)(user, users)", "boolean"],
  ["(<T,>(x: T) => with (x) { String(_) })(user)", "User"],
  ["(<A, T>(seed: A, xs: T[], f: (a: A, b: T) => A) => fold (seed) { f($a, $b) } xs)(text, ns, (a) => a)", "string"],
];

const ERRORS: Row[] = [
  ["typeOf(map {} ns).is<string[]>()", 2554],
  ["typeOf(map {} loose).is<unknown[]>()", 2554],
  ...both("map", "_.height", "users", 2339),
  ...both("sum", "_.name", "users", MISMATCH),
  ...both("part", "_.name", "users", MISMATCH),
  ...both("flatMap", "_.age", "users", MISMATCH),
  ...both("reduce", "$a.age + $b.age", "users", MISMATCH),
  ["sum {} users", MISMATCH],
  ["r.sum(users)", MISMATCH],
  ["fold (0) { $a + $b.name } users", MISMATCH],
  ["apply { _ = text } ns", MISMATCH],
  ["insertAfter (text) { _ > 1 } ns", MISMATCH],
  ["insertAfter (user) { _.age > 1 } frozen", MISMATCH],
  ["r.insertAfter(user, frozen, () => true)", MISMATCH],
  ["map {} 1..text", MISMATCH],
  ["any of users === 1", 2367],
  ["uniq { String } ns", 71033],
  ["any {} n", 71030],
  ["any {} maybe", 71030],
  ["all {} maybe", 71030],
  ["((xs?: number[]) => any {} xs)()", 71030],
  ["((xs: number[] | undefined) => any {} xs)(ns)", 71030],
  ["flatMap { maybe } ns", 71030],
  ["any {} unsure", 71030],
  ["any {} promised", 71030],
  ["count < _ > 1 > ns > n", 71030],
  ['count < _ > "a" > text > n', 71030],
  ["count < x => x > 1 && x < 5 > ns > n", 71030],
  ["count < _ > 1 > ns > ns", 2365],
  ["n in! n", 71030],
  ["text in! user", 71031],
  ['text in! ({ "-1": "a", a: -1 } as const)', 71036],
  ["text in! ns", 71032],
  ["text in! Level", 71032],
  ["text in! 1..6", 71032],
];

const LAMPS = 'ns |> map { { state: "on" } }';

const PIPELINES: Row[] = [
  ...each("sortBy sortByDesc takeWhile dropWhile", "_.age", "frozen", "User[]"),
  ...both("sort", "$a.age - $b.age", "set", "User[]"),
  ...both("groupBy", '_.age > 1 ? "old" : "young"', "users", 'Map<"old" | "young", User[]>'),
  ...both("groupBy", "[_.name]", "users", "Map<string[], User[]>"),
  ...both("countBy", "_.boss", "users", "Map<User | undefined, number>"),
  ...both("keyBy", "_.name", "users", "Map<string, User>"),
  ...both("partition", "isCircle(_)", "shapes", "[Circle[], Square[]]"),
  ...both("partition", "_.age > 1", "users", "[User[], User[]]"),
  ...both("each", "_.age++", "users", "undefined"),
  ['shapes |> partition { _.kind === "circle" && _.radius > 1 }', "[Circle[], (Circle | Square)[]]"],
  ["shapes |> partition { (one): one is Circle => n > 1 }", "[Circle[], Square[]]"],
  ["mixed |> partition { _ = 1; typeof _ === 'number' }", "[typeof mixed, typeof mixed]"],
  ..."first last min max".split(" ").map((keyword): Row => [`set |> ${keyword}`, "User | undefined"]),
  ..."uniq sort sortBy sortByDesc reverse take(1) drop(1)"
    .split(" ")
    .map((stage): Row => [`set |> ${stage}`, "User[]"]),
  ..."count sum product".split(" ").map((keyword): Row => [`bytes |> ${keyword}`, "number"]),
  ["ns |> minmax", "[number, number] | []"],
  ["text |> countBy", "Map<string, number>"],
  ["frozen |> chunk(2)", "User[][]"],
  ["[either, text] |> flatMap", "(string | number)[]"],
  ['users |> join("")', "string"],
  ["(users, ns) |> pairwise { $a.name.repeat($b) }", "string[]"],
  ["users |> groupBy { _.name } |> map { _[1] } |> first?.[0]", "User | undefined"],
  ["shapes |> grep { isCircle(_) } |> take(1) |> map { _.radius }", "number[]"],
  ["user.boss ? (ns |> take(user.boss.age) |> map { user.boss }) : null", "User[] | null"],
  ["set |> everyNth(2) |> map { _.age }", "number[]"],
  [`${LAMPS} |> lit { _.state }`, "Lamp[]"],
  [`${LAMPS} |> take(1) |> lit`, "Lamp[]"],
  [`wants<Map<number, Lamp[]>>(${LAMPS} |> sortBy { _.state } |> drop(n) |> groupBy { 1 })`, "Map<number, Lamp[]>"],
  ["await* lines |> map { _.length }", "number[]"],
  ["map {} await* promises", "number[]"],
  ["await* 1..n |> first", "number | undefined"],
  ["unsure in! await* lines ? [unsure] : null", "string[] | null"],
  ['text in (!["a"]) ? [text] as const : null', 'readonly ["a"] | null'],
  ["(<T,>(xs: AsyncIterable<T>) => async () => await* xs |> keyBy { _ })(lines)()", "Promise<Map<string, string>>"],
  ["((xs: number[] | null) => xs && xs |> map { xs = null } |> fold (xs.length) { $a })(ns)", "number | null"],
  ["((s?: string) => s && ns |> map { s.length } |> sort |> each { s = undefined })()", '"" | undefined'],
  ["((s?: string) => s && ns |> map { s.length } |> drop(1) |> each { s = undefined })()", 18048],
  ["(at?: Tree) => { while (at) at = at.kids |> first { _.name === at }; }", 2339],
  ["users |> sum", MISMATCH],
  ["ns |> flatMap", MISMATCH],
  ["ns |> take(text)", MISMATCH],
  ["ns |> lit", MISMATCH],
  ["ns |> sort { $a > $b }", MISMATCH],
  ["ns |> groupBy { String }", 71033],
  ["await* n |> count", 71030],
  ...[
    "!isUp(_)",
    "isUp(_) && _",
    "_ && isUp(_)",
    "isUp(_) || _ > 1",
    "isUp(_) ? 1 : 0",
    "const down = !isUp(_); down",
  ].map((test): Row => [`ns |> grep { ${test} }`, 71034]),
  ["any { !isUp(ns |> count) } ns", 71034],
  ["any { x => { if (x) return !isUp(x); return x } } ns", 71034],
  ["ns |> any { !await isUp(_) || !promises[_] || !promises.at(_) }", "boolean"],
  ["users |> grep { !_.boss || _.boss.age > 1 }", "User[]"],
  ["ns |> map { !isUp(_) }", "boolean[]"],
];

const ROWS = [PIPELINES, RESULTS, SEEDS, FUNCTIONS, LISTS, NARROWING, GENERICS, ERRORS].flat();
const FIRST_LINE = DECLARATIONS.split("\n").length;

// Each has a function of its own, so that none narrows a variable for the next.
const lines = ROWS.map(([expression, expected], index) => {
  const body = typeof expected === "number" ? expression : `typeOf(${expression}).is<${expected}>()`;
  return `export const row${index} = async () => void (${body});\n`;
});

let reported: Reported[];

beforeAll(async () => {
  const project = new Project({ "src/rows.ts": DECLARATIONS + lines.join("") }, { noEmit: true });
  const { stdout, stderr } = await project.tspc();
  expect(stderr).toBe("");
  reported = errorsIn(stdout);
  expect(reported.filter(({ file, line }) => file !== "src/rows.ts" || line < FIRST_LINE)).toEqual([]);
});

test.each(ROWS.map(([expression, expected], index) => [expression, expected, index] as const))(
  "%s: %s",
  (_expression, expected, index) => {
    const errors = reported.filter(({ line }) => line === FIRST_LINE + index);
    const messages = errors.map(({ message }) => message).join("\n");
    expect(errors.map(codeOf), messages).toEqual(typeof expected === "number" ? [expected] : []);
    expect(messages).not.toContain("$sugar");
  },
);
