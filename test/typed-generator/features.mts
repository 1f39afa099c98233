// Statements to put in blocks, and what they need around the form. `#` is a number made from the block's item.

/** Text that is the same in both programs, or the sugar and its twin. */
export type Text = string | readonly [sugar: string, plain: string];

export interface Feature {
  /** The kinds of frame that it can stand in. Any, if there are none. */
  readonly frames?: readonly string[];
  readonly before?: string;
  readonly after?: string;
  /** Follows a form that is not returned, and depends on its having run. */
  readonly reads?: string;
  /** Each goes into a block of its own choosing. */
  readonly statements: readonly Text[];
  /** One of these takes the place of the first statement. */
  readonly mistakes: readonly Text[];
}

const ASYNC = ["async", "async generator"];

export const FEATURES: readonly Feature[] = [
  { statements: ["const twice = # * 2; use(twice);"], mistakes: ["use<string>(#);", "use(missing);"] },
  { statements: ["if (# < 0) throw new Error();"], mistakes: ["if (# === text) throw new Error();"] },
  {
    before: 'let previous: string | null = "a";',
    statements: ['previous = "b";', "use(previous.length);"],
    mistakes: ["if (risk()) previous = null;", "previous = 1;"],
  },
  {
    before: 'let state: "open" | "closed" = "open";',
    statements: ['if (# === 2) state = "closed";', 'use(state === "closed");'],
    reads: 'use(state === "closed");',
    mistakes: ["use(#);"],
  },
  {
    before: "let latest: number | undefined;",
    statements: ["latest = #;", "use(latest === undefined || latest > 1);"],
    mistakes: ["use(latest + 1); latest = #;"],
  },
  {
    before: "let unset: number;",
    statements: ["unset = #; use(unset);"],
    mistakes: ["use(unset); unset = #;"],
  },
  {
    before: "const box = { user: users.at(0) }; if (!box.user) throw new Error();",
    statements: ["box.user.age++;", "use(box.user.name);"],
    mistakes: ["box.user = users.at(1);", "use(box.user.boss.name);"],
  },
  {
    before: "let found = notes[0]; if (!found) throw new Error();",
    statements: ["use(found.length);"],
    after: "found = undefined;",
    mistakes: ["use(found.length); found = notes[1];"],
  },
  { statements: ["use(() => later);"], after: "const later = 1;", mistakes: ["use(later);"] },
  {
    before: "const grown = [];",
    statements: ["grown.push(#);"],
    reads: "use<number[]>(grown);",
    mistakes: ["grown.push(text);"],
  },
  {
    statements: [["use(any { _ > limit } ns);", "for (const n of ns) if (n > limit) break;"]],
    mistakes: [["use(any { _.size } ns);", "for (const n of ns) if (n.size) break;"]],
  },
  {
    statements: [["use(# in! ns);", "use(ns.includes(#));"]],
    mistakes: [["use(# in! names);", "use(names.includes(#));"]],
  },
  {
    statements: [["use(all of ns > #);", "for (const n of ns) use(n > #);"]],
    mistakes: [["use(any of names === #);", "for (const n of names) use(n === #);"]],
  },
  {
    statements: [
      ["const made: Mode[] = with ([]) { _.push('on') }; use(made);", "const made: Mode[] = []; made.push('on');"],
    ],
    mistakes: [["use(with (users[0]) { _.age = text });", "users[0].age = text;"]],
  },
  {
    frames: ASYNC,
    statements: ["const got: User = await get(#); use(got);", "use(nameOf(await get(#)));"],
    mistakes: ["use<number>(await promises[0]);", "use((await get(#)).name);"],
  },
  {
    frames: ASYNC,
    statements: ["use<string | number>(await either);", 'use<Shape>(await Promise.resolve({ kind: "line" }));'],
    mistakes: ["use<number>(await either);", 'use<Shape>(await Promise.resolve({ kind: "box" }));'],
  },
  {
    frames: ASYNC,
    statements: ["for await (const page of pages) use(page.length);", "for await (const p of promises) use(p.length);"],
    mistakes: ["for await (const page of #) use(page);", "for await (const page of pages) use<number>(page);"],
  },
  {
    frames: ["generator", "async generator"],
    statements: ['use<boolean>(yield { kind: "dot", n: # });', 'yield* [{ kind: "line" }];'],
    mistakes: ["yield #;", "yield* [#];", "yield* #;", "yield;", 'use<string>(yield { kind: "line" });'],
  },
  {
    frames: ["generator", "async generator"],
    before: "function* inner(): Generator<Shape, number, boolean> { return 1; }",
    statements: ["use<number>(yield* inner());"],
    mistakes: ["use<string>(yield* inner());", "yield* pages;"],
  },
  {
    frames: ["async generator"],
    before: "async function* stream(): AsyncGenerator<Shape, number, boolean> { return 1; }",
    statements: ["yield get<Shape>(#);", "use<number>(yield* stream());"],
    mistakes: ["yield get<string>(#);", "use<string>(yield* stream());"],
  },
  {
    frames: ["before super"],
    statements: ["use(() => this.size);"],
    mistakes: ["use(this.size);", "use(this);", "use(super.inherited());"],
  },
  {
    frames: ["constructor"],
    statements: ["this.fixed = this.size + super.inherited();"],
    mistakes: ["use(this.unset);", "use(this.missing);"],
  },
  {
    frames: ["constructor"],
    statements: [["if (this.mode in! ['on']) use<'on'>(this.mode);", "if (this.mode === 'on') use<'on'>(this.mode);"]],
    mistakes: ["use<'on'>(this.mode);"],
  },
  {
    frames: ["static block"],
    statements: ["use(this.early + Holder.early);", "use(() => this.late);"],
    mistakes: ["use(this.late);", "use(Holder.late);"],
  },
];

/** What a program's statements stand in. */
export interface Frame {
  readonly kind: string;
  readonly around: (statements: string, returned: string) => string;
  /** It is declared to return the form's type. */
  readonly returns?: boolean;
}

const FIELDS = "size = 1; mode = text as Mode; readonly fixed: number = 0;";

export const FRAMES: readonly Frame[] = [
  { kind: "function", returns: true, around: (body, type) => `function f()${type && `: ${type}`} {\n${body}\n}` },
  {
    kind: "async",
    returns: true,
    around: (body, type) => `async function f()${type && `: Promise<${type}>`} {\n${body}\n}`,
  },
  { kind: "generator", around: (body) => `function* f(): Generator<\n  Shape, void, boolean\n> {\n${body}\n}` },
  {
    kind: "async generator",
    around: (body) => `async function* f(): AsyncGenerator<Shape, void, boolean> {\n${body}\n}`,
  },
  {
    kind: "before super",
    around: (body) => `class Holder extends Base { size = 1; constructor() {\n${body}\nsuper(); } }`,
  },
  {
    kind: "constructor",
    around: (body) =>
      `class Holder extends Base { ${FIELDS} unset: number; constructor() { super();\n${body}\nthis.unset = 1; } }`,
  },
  {
    kind: "static block",
    around: (body) => `class Holder { static early = 1; static {\n${body}\n} static late = 2; }`,
  },
];
