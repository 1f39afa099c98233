// Whole programs, typed one key at a time into both servers.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Driver, DRIVERS } from "./drivers.js";
import { Typist } from "./typist.js";

const FILES = {
  "src/data.d.ts": `interface Pet { name: string; legs: number; toys: string[] }
declare const pets: Pet[], xs: number[], today: number, role: "admin" | "owner", __global: 1, $about: 1;
declare function note(value: unknown): void;
`,
  "src/words.ts": `/** @keyword */\nexport function twice(block: (n: number) => void) { block(1); block(2); }\n`,
  "src/main.ts": "",
};

const PROGRAMS = {
  "keywords first": [
    "const a = grep { _.legs } pets;",
    "const b = fold(0) { $a + $b } today..99;",
    "note(map { ([k, v]) => k + v } [xs]);",
    "with (xs) { _.push(1) }",
  ],
  pipelines: ["const a = pets\n    |> sortBy { _.name }\n    |> take(2);", "1..today |> each { twice { note(_) } };"],
  "angles and operators": [
    "const a = count < _.legs > 2 > pets;",
    'const b = role not in! ["admin"];',
    "note(any of xs > 1);",
    "for (const n of today..9) note(n);",
  ],
};

const IMPORT = `import { twice } from "./words.js" with { type: "keyword" };\n`;
const NEXT_LINES = ["note(xs);", "return xs;", "xs[0] = 1;", "const z = 1;"];
const lineCount = (text: string) => text.split("\n").length - 1;

describe.each(Object.entries(DRIVERS))("%s", (_name, start) => {
  let editor: Driver;
  beforeAll(async () => {
    editor = await start(FILES, { lib: ["es2015"] });
  });
  afterAll(() => editor.stop());

  /** Gives each text at which a line outside the statement is marked. */
  async function typeIn(statement: string, above: string, below: string, closesBrackets: boolean): Promise<string[]> {
    const typist = new Typist(editor, "main.ts", above, below, closesBrackets);
    const strays: string[] = [];
    for (const key of statement) {
      await typist.press(key);
      const [first, last] = [lineCount(above), lineCount(above + typist.typed)];
      for (const { code, lines } of await editor.marks("main.ts", typist.text))
        if (lines[0] < first || lines[1] > last) strays.push(`${code} ${typist.typed}‸${typist.closers}${below}`);
    }
    expect(typist.text).toBe(above + statement + below);
    expect(await editor.marks("main.ts", typist.text)).toEqual([]);
    return strays;
  }

  test.each(["sum {} 1..", "today in! 1..", "count < _ > 1 >", "grep { _ }", "xs |>", "xs |> grep {", "map { `"])(
    "%s has one mark above a function or a class, which stays declared",
    async (typed) => {
      for (const below of ["function later() {\n  return 1;\n}", "class later {\n  n = 1;\n}"]) {
        const marks = await editor.marks("main.ts", `export const use = () => later;\nconst a = ${typed}\n${below}\n`);
        expect
          .soft(
            marks.map(({ lines }) => lines),
            below,
          )
          .toEqual([[1, 1]]);
      }
    },
  );

  describe.each(Object.entries(PROGRAMS))("%s", (name, statements) => {
    test("from an empty file, with no help with brackets", async () => {
      let above = name === "pipelines" ? IMPORT : "";
      for (const statement of statements) {
        expect.soft(await typeIn(statement, above, "", false)).toEqual([]);
        above += `${statement}\n`;
      }
    });

    test("into a function, above other statements", async () => {
      for (const [index, statement] of statements.entries()) {
        const above = `${IMPORT}export function f() {\n  note(sum {} xs);\n  `;
        const below = `\n  ${NEXT_LINES[(index + name.length) % NEXT_LINES.length]}\n}\n`;
        expect.soft(await typeIn(statement, above, below, true)).toEqual([]);
      }
    });
  });
});
