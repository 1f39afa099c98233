// The types that programs are made of. In each template `@` is an item and `#` a number.

export const WORLD = `interface User { name: string; age: number; boss?: User }
type Shape = { kind: "dot"; n: number } | { kind: "line" };
type Mode = "on" | "off";
declare enum Level { Low = 0, High = 1 }
declare const ns: number[], frozen: readonly number[], names: string[], nameSet: Set<string>, text: string;
declare const users: User[], userStream: Generator<User>, notes: (string | undefined)[], limit: number;
declare const pages: AsyncIterable<string>, promises: Promise<string>[], either: Promise<number> | Promise<string>;
declare function use<T>(value: T): void;
declare function get<T>(id: number): Promise<T>;
declare function nameOf(user: User): string;
declare function isNote(value: unknown): value is string;
declare function risk(): boolean;
declare class Base { constructor(value?: unknown); inherited(): number }
`;

export interface Item {
  readonly type: string;
  /** LISTs of it. The twin reads a range as an array. */
  readonly lists: readonly string[];
  readonly tests: readonly string[];
  readonly numbers: readonly string[];
  /** Ways to make one. */
  readonly values: readonly string[];
  /** A value that is not one. */
  readonly wrong: string;
  /** Its values have this type only where it is wanted. */
  readonly needsGuidance?: boolean;
  /** Tests that prove it to be a string. */
  readonly guards?: readonly string[];
}

export const NUMBER: Item = {
  type: "number",
  lists: ["ns", "frozen", "[1, 2]", "1..limit"],
  tests: ["@ > 1", "@ % 2", "@ !== limit", "Number.isInteger(@)"],
  numbers: ["@", "@ * 2", "Math.abs(@)"],
  values: ["# + 1", "Math.max(#, 0)"],
  wrong: "`${#}`",
};

export const STRING: Item = {
  type: "string",
  lists: ["names", "nameSet", "text"],
  tests: ['@.startsWith("a")', "@.length", "@ === text"],
  numbers: ["@.length", "Number(@)"],
  values: ["`${#}`", "String(#)"],
  wrong: "[#]",
};

export const ITEMS: readonly Item[] = [
  NUMBER,
  STRING,
  {
    type: "User",
    lists: ["users", "userStream", "users.values()"],
    tests: ["@.age > 1", "@.boss", "@.boss && @.boss.age > 1"],
    numbers: ["@.age", "(@.boss?.age ?? 0)"],
    values: ["users[#]", "({ name: text, age: # } as User)"],
    wrong: "({ age: # })",
  },
  {
    type: "(string | undefined)",
    lists: ["notes"],
    tests: ["@ !== text", "!@ || risk()"],
    numbers: ["(@?.length ?? 0)"],
    values: ["notes[#]", "names.at(#)"],
    wrong: "[#]",
    guards: ["@ !== undefined", "@", "isNote(@)", 'typeof @ === "string"', "@ && @.length > 1"],
  },
  {
    type: "Shape",
    lists: [],
    tests: ["@.kind.length > 3", "use<Shape>(@) === undefined"],
    numbers: ["@.kind.length"],
    values: ['({ kind: "dot", n: # })', '(# ? { kind: "line" } : { kind: "dot", n: 0 })'],
    wrong: '({ kind: "box", n: # })',
    needsGuidance: true,
  },
  {
    type: "Mode",
    lists: [],
    tests: ["@.length > 2", "use<Mode>(@) === undefined"],
    numbers: ["@.length"],
    values: ['(# ? "on" : "off")', '"on"'],
    wrong: '(# ? "on" : "of")',
    needsGuidance: true,
  },
  {
    type: "Level.High",
    lists: [],
    tests: ["@ > 0"],
    numbers: ["(@ + 1)"],
    values: ["Level.High"],
    wrong: "Level.Low",
    needsGuidance: true,
  },
  {
    type: "[string, number]",
    lists: [],
    tests: ["@[1] > 0", '@[0].startsWith("a")'],
    numbers: ["@[1]"],
    values: ["[text, #]"],
    wrong: "[#, text]",
    needsGuidance: true,
  },
  {
    type: "((n: number) => number)",
    lists: [],
    tests: ["@(1) > 0"],
    numbers: ["@(2)"],
    values: ["((n) => n + #)"],
    wrong: "((n) => n.length + #)",
    needsGuidance: true,
  },
];
