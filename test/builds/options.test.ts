// One project for each set of compiler options. They share one run of `tspc -b`, as starting the compiler is slow.
import { SourceMap } from "node:module";
import { beforeAll, describe, expect, test } from "vitest";
import { PLUGIN } from "../support/project.js";
import { Build, COMPILERS, type Files, inFolder, OLDER, placeOf, summaryOf } from "./support.js";

/** A form of each kind, in code that the strictest options accept. */
const FORMS = `const xs = [3, 1, 2], mixed = [1, "a"], words = new Set(["a"]), loose: any = [1];
const Kind = { Low: 1 } as const;
function* evens() { yield 2; }
function classify(n: number, word: string) {
  with (xs) { if (n < 0) return "negative"; }
  return n in! 1..3 && word in! words && word not in! ["b", "c"] && n in! Kind ? "known" : "other";
}
async function later() { return sum { await Promise.resolve(_) } xs; }
class Totals { all = sum {} xs; }
const texts: string[] = grep { typeof _ === "string" } mixed;
const box = with ({ size: 0 } as { size?: number }) { _.size = count { true } xs };
later().then((total) => console.log([
  classify(1, "a"), any < _ > 2 > xs, all of xs > 0, 2 in! evens(), 1 in! loose, texts, box.size, total, new Totals().all,
  reduce { $a } xs, fold (1) { $a * $b } xs, map { (_x, i) => i } xs, pairwise { $b } (xs, texts),
  first { const twice = _ * 2; twice > 2 } map { _ - 1 } xs, apply { _ += 1 } xs,
].join(" ")));
`;
const PRINTED = "known true true true true a 3 6 6 3 6 0,1,2 a 2 4,2,3";
const MAIN = { "main.ts": `${FORMS}export {};` };

const STRICTEST = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  erasableSyntaxOnly: true,
};

const FAULTS = `const xs = [1];
const idle = 1;
export const a = any { (item, index) => item > 0 } xs;
export const b = all { const spare = 1; xs[_] > 0 } xs;
export function c(n: number) { if (any { _ > n } xs) return 1; }
export function d() { return count { _ } xs; console.log(); }
export const e: { size?: number } = { size: first { _ > 0 } xs };
`;

const SOURCE_TRANSFORMER = `module.exports = (program, _, { ts, addDiagnostic }) => (context) => (file) => {
  const checker = program.getTypeChecker();
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.getText() === "typeName")
      return context.factory.createStringLiteral(checker.typeToString(checker.getTypeAtLocation(node.arguments[0])));
    if (ts.isStringLiteral(node) && node.text === "banned")
      addDiagnostic({ file, start: node.getStart(), length: node.getWidth(), code: 1, category: 1, messageText: "No." });
    return ts.visitEachChild(node, visit, context);
  };
  return visit(file);
};`;

const PROGRAM_TRANSFORMER = `module.exports = (program, host, _, { ts }) => {
  const options = program.getCompilerOptions();
  return ts.createProgram([...program.getRootFileNames(), options.rootDir + "/added.ts"], options, host);
};`;

const IMPORTS = {
  "levels.ts":
    "export const enum Level { Low = 1 }\nexport interface Row { level: Level }\nexport const rows: Row[] = [{ level: 1 }];",
  "twice.ts": "/** @keyword */\nexport function twice(block: () => number) { return 2 * block(); }",
  "uses.ts": `import { Level, type Row, rows } from "./levels.js";
import { twice } from "./twice.js" with { type: "keyword" };
const row: Row | undefined = first { _.level === Level.Low } rows;
console.log(row!.level in! Level, twice { 4 });`,
};

type Case = [folder: string, sources: Files, options: object, rest?: object];

/** Each of these compiles FORMS with no error. */
const SOUND: Case[] = [
  ["strictest", MAIN, STRICTEST],
  ["sloppy", MAIN, { strict: false }],
  [
    "es2015",
    MAIN,
    { target: "es2015", lib: ["es2015"], skipLibCheck: false, module: "es2015", moduleResolution: "bundler" },
  ],
  ["isolated", { ...MAIN, ...IMPORTS }, { isolatedModules: true }],
  ["verbatim", { ...MAIN, ...IMPORTS }, { verbatimModuleSyntax: true }],
];

const OTHERS: Case[] = [
  ["faults", { "main.ts": FAULTS }, { ...STRICTEST, noEmitOnError: true }],
  [
    "inline-map",
    { "main.ts": "export const n = sum { _ * 2 } 1..3, last = 1;\n" },
    { inlineSourceMap: true, inlineSources: true },
  ],
  [
    "declared",
    {
      "main.ts": "export const n: number = sum { _ } 1..3;\nexport function f(): boolean { return 1 in! [1]; }",
      "inferred.ts": "const xs = [1];\nexport const untyped = any { _ > 1 } xs;",
    },
    { isolatedDeclarations: true, declaration: true },
  ],
  [
    "metadata",
    {
      "engine.ts": "export class Engine {}\nexport interface Plan {}",
      "main.ts": `import { Engine, type Plan } from "./engine.js";
(Reflect as any).metadata = (key: string, types: Function[]) => () => void (key.endsWith("paramtypes") && console.log(String(map { _.name } types)));
const mark = (_ok: boolean) => (_target: Function) => {};
@mark(any { _ > 1 } [2]) class Car { constructor(_engine: Engine, _plan: Plan) {} }`,
    },
    { experimentalDecorators: true, emitDecoratorMetadata: true },
  ],
  [
    "second",
    {
      "users.ts": "export interface User { age: number }\nexport const users: User[] = [{ age: 1 }];",
      "main.ts": `import { users } from "./users.js";
declare function typeName(value: unknown): string;
const ages = map { _.age } users;
console.log(String(map { typeName(_) } users), typeName(ages), any { _ > 1 } ages, "banned");`,
    },
    { plugins: [PLUGIN, { transform: "../source.cjs" }] },
  ],
  [
    "earlier",
    { "main.ts": "console.log(1 in! [1]);", "added.ts": "console.log(sum {} 1..3);" },
    { plugins: [{ transform: "../program.cjs", transformProgram: true }, PLUGIN] },
    { include: ["src/main.ts", "src/*.d.ts"] },
  ],
];

const ONE_FILE = { module: "none", moduleResolution: "node10", outDir: undefined, outFile: "out/all.js" };
const BUNDLED = {
  "a.ts": `const xs = [1, 2];\nconst big = any { _ > 1 } xs, afterFirst = 1;\n`,
  "src/a.ts": `\n\nconst small = all { _ < 3 } xs, afterSecond = 2;\nconsole.log(big, small);\n`,
};

/** TypeScript 6 has deprecated these. */
const OLD_FASHIONED: Case[] = [
  ["bundle", BUNDLED, { ...ONE_FILE, sourceMap: true, declaration: true, declarationMap: true }],
  [
    "no-modules",
    { "main.ts": "declare const list: any;\nconsole.log(1 in! list);" },
    { ...ONE_FILE, noEmitOnError: true },
  ],
  [
    "es5",
    { "main.ts": "const list: any = new Set([2]);\nconsole.log(any { _ > 1 } list);" },
    { target: "es5", module: "es2015", moduleResolution: "bundler" },
  ],
];

describe.each(COMPILERS)("$name", (compiler) => {
  const cases = [...SOUND, ...OTHERS, ...(compiler === OLDER ? OLD_FASHIONED : [])];
  const files = Object.assign({}, ...cases.map((one) => inFolder(...one)));
  const project = new Build(compiler, {
    ...files,
    "source.cjs": SOURCE_TRANSFORMER,
    "program.cjs": PROGRAM_TRANSFORMER,
  });
  let output = "";
  beforeAll(async () => {
    output = (await project.tspc("-b", ...cases.map(([folder]) => folder))).stdout;
  });
  const errorsOf = (folder: string) => summaryOf(output).filter((error) => error.startsWith(`${folder}/`));

  test("no error is outside the projects", () => {
    expect(output.match(/error TS/g), output).toHaveLength(cases.flatMap(([folder]) => errorsOf(folder)).length);
  });

  test.each(SOUND)("every kind of form compiles and runs: %s", async (folder) => {
    expect(errorsOf(folder), output).toEqual([]);
    expect(await project.prints(`${folder}/out/main.js`)).toBe(PRINTED);
  });

  test.each(["isolated", "verbatim"])("enums, types and keywords are imported: %s", async (folder) => {
    expect(await project.prints(`${folder}/out/uses.js`)).toBe("true 8");
  });

  test("the strict options still find the user's own faults, and noEmitOnError then writes nothing", () => {
    const at = (part: string, code: number) => project.at("faults/src/main.ts", part, code);
    expect(errorsOf("faults"), output).toEqual([
      at("idle", 6133),
      at("index", 6133),
      at("spare", 6133),
      at("xs[_]", 2532),
      at("c(n", 7030),
      at("console", 7027),
      at("e: { size", 2375),
    ]);
    expect(project.has("faults/out")).toBe(false);
  });

  test("an inline source map holds the user's text and leads into it", () => {
    const [source, script] = ["src/main.ts", "out/main.js"].map((name) => project.read(`inline-map/${name}`));
    const payload = JSON.parse(Buffer.from(script.split("base64,")[1], "base64").toString());
    expect(payload.sourcesContent).toEqual([source]);
    const { line, column } = placeOf(script, "last");
    const origin = { originalLine: 0, originalColumn: source.indexOf("last") };
    expect(new SourceMap(payload).findEntry(line - 1, column - 1)).toMatchObject(origin);
  });

  test("isolatedDeclarations asks for a type only where one is missing", () => {
    expect(errorsOf("declared"), output).toEqual([project.at("declared/src/inferred.ts", "untyped", 9010)]);
    expect(project.read("declared/out/main.d.ts")).toBe(
      "export declare const n: number;\nexport declare function f(): boolean;\n",
    );
  });

  test("emitDecoratorMetadata keeps an import that only a parameter's type uses", async () => {
    expect(errorsOf("metadata"), output).toEqual([]);
    expect(await project.prints("metadata/out/main.js")).toBe("Engine,Object");
  });

  test("a second transformer gets true types from the checker, and its errors are at the user's text", async () => {
    expect(errorsOf("second"), output).toEqual([project.at("second/src/main.ts", '"banned"', 1)]);
    expect(await project.prints("second/out/main.js")).toBe("User number[] false banned");
  });

  test("a file that an earlier program transformer adds is compiled", async () => {
    expect(errorsOf("earlier"), output).toEqual([]);
    expect(await project.prints("earlier/out/added.js")).toBe("6");
  });

  if (compiler !== OLDER) return;

  test("outFile has the scripts, their declarations, and maps that lead to each", async () => {
    expect(errorsOf("bundle"), output).toEqual([]);
    expect(await project.prints("bundle/out/all.js")).toBe("true true");
    expect(project.read("bundle/out/all.d.ts")).not.toContain("$sugar");
    for (const [name, part] of [
      ["a.ts", "afterFirst"],
      ["src/a.ts", "afterSecond"],
    ] as const) {
      const origin = { source: `../src/${name}`, ...placeOf(BUNDLED[name], part) };
      for (const written of ["all.js", "all.d.ts"])
        expect(project.originOf(`bundle/out/${written}`, part)).toEqual(origin);
    }
  });

  test("a form that needs the runtime is an error where there are no modules", () => {
    expect(errorsOf("no-modules"), output).toEqual([project.at("no-modules/src/main.ts", "1 in!", 71063)]);
    expect(project.has("no-modules/out/all.js")).toBe(false);
  });

  test("an iterable is still walked when the target is ES5", async () => {
    expect(await project.prints("es5/out/main.js")).toBe("true");
  });
});
