// Truncated and mutated sugar gives valid output or a located diagnostic, and never an exception.
// FUZZ_RUNS and FUZZ_SEED make a longer or another search.
import { createRequire } from "node:module";
import fc from "fast-check";
import { transform } from "sugarloop/api";
import ts from "typescript";
import { expect, test } from "vitest";
import { CASES } from "./support/cases.js";

const require = createRequire(import.meta.url);
const { SugarFile } = require("../packages/transformer/dist/compiler/sugar-file.js");
const { createEnvironment } = require("../packages/transformer/dist/project/environment.js");
const { mayHaveSugar } = require("../packages/transformer/dist/syntax/quick-test.js");
const environment = createEnvironment(ts, {}, { directory: ".", host: undefined });

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 1500), seed: Number(process.env.FUZZ_SEED ?? 2026) };

const SCRAPS =
  `{ } < > ( ) [ ] ; , . .. ... ! ? : => = _ $a \` \${ " / /* // \n any map with fold pairwise of in in! not await yield
  return break var const async function class new 1 xs >> <> && ?. @ # \\ 😀`.split(/ +/);

const tokenised = CASES.map(({ main, files }) => ({ main, tokens: files[main].match(/[\w$]+|\s+|[^]/g)! }));

const mutation = fc.record({
  kind: fc.constantFrom("cut", "drop", "insert", "replace", "swap", "repeat"),
  place: fc.noBias(fc.nat(10_000)),
  scrap: fc.constantFrom(...SCRAPS),
});

const mutant = fc
  .tuple(fc.noBias(fc.constantFrom(...tokenised)), fc.array(mutation, { minLength: 1, maxLength: 3 }))
  .map(([{ main, tokens: original }, mutations]) => {
    const tokens = [...original];
    for (const { kind, place, scrap } of mutations) {
      const at = place % Math.max(1, tokens.length);
      if (kind === "cut") tokens.length = at;
      else if (kind === "drop") tokens.splice(at, 1);
      else if (kind === "swap") tokens.splice(at, 0, ...tokens.splice(at, 3).reverse());
      else if (kind === "repeat") tokens.splice(at, 0, ...tokens.slice(at, at + 5));
      else tokens.splice(at, kind === "replace" ? 1 : 0, ` ${scrap} `);
    }
    return { fileName: main, text: tokens.join("") };
  });

function syntaxErrors(text: string, fileName: string) {
  const file = ts.createSourceFile(fileName, `${text}\nexport {};`, ts.ScriptTarget.Latest) as never as {
    parseDiagnostics: ts.Diagnostic[];
  };
  return file.parseDiagnostics.map(({ messageText, start }) => `${messageText} at ${text.slice(start).slice(0, 40)}`);
}

test("mutated cases", () => {
  const seen = { compiled: 0, refused: 0 };
  const property = fc.property(mutant, ({ text, fileName }) => {
    const { code, diagnostics, map } = transform(text, { fileName });
    expect(map.mappings).toBeTypeOf("string");
    for (const { start, length, line, message } of diagnostics) {
      expect(start >= 0 && length >= 0 && start + length <= text.length && line >= 1 && message !== "").toBe(true);
    }
    // An editor needs a view of any text at all.
    const view = SugarFile.read(text, fileName, environment)?.view("helpers");
    if (diagnostics.length > 0) seen.refused++;
    else if (view) {
      seen.compiled++;
      expect(syntaxErrors(code, fileName), code).toEqual([]);
    }
  });
  fc.assert(property, settings);
  expect(Math.min(seen.compiled, seen.refused)).toBeGreaterThan(settings.numRuns / 20);
});

const LITERALS = [
  ...`"a" 'b' "'" '"' "\\"" "//" '/*' "\`" \`\` \`'\` \`\\\`\` \`$\` \`\${"}"}"\` \`\${{a:1}.a}//\` \`\${\`'\`}\``.split(
    " ",
  ),
  ...`/'/ /"/g /\`/ /[/"]/ /\\/*/ /=/ /{/ a/b a[0]/2 (a)/2 a!/2 a++/2 a.in/2 1./2`.split(" "),
  ...["typeof /'/", "a /* ' */", "a // `\n", "'a\\\n'", "a\n/ 2", "<p>it's //</p>", "<p a='\\'>`</p>"],
];

test("the quick test sees a form between any literals and comments", () => {
  const operands = fc.array(fc.tuple(fc.constantFrom(...LITERALS), fc.constantFrom(", ", " + ", ",\n", " / ")));
  const around = fc.constantFrom(["x = [", "];"], ["x = `${[", "]}`;"], ["if (x) /'/.test([", "]);"]);
  const property = fc.property(operands, operands, around, (before, after, [opening, closing]) => {
    const text = `${opening}${before.flat().join("")}(a in! b), ${after.flat().join("")}0${closing}`;
    expect(mayHaveSugar(text, text.includes("<p") ? "a.tsx" : "a.ts"), text).toBe(true);
  });
  fc.assert(property, settings);
});

test("the quick test rules out no mutant in which the reader finds valid sugar", () => {
  const lines = mutant.chain(({ text, fileName }) =>
    fc.constantFrom(...text.split("\n")).map((line) => ({ line, fileName })),
  );
  const property = fc.property(lines, ({ line, fileName }) => {
    if (mayHaveSugar(line, fileName)) return;
    const tree = SugarFile.treeOf(line, fileName, environment);
    const isValidSugar = tree.forms.size > 0 && tree.skeleton.syntaxErrors.length === 0;
    expect(isValidSugar, line).toBe(false);
  });
  fc.assert(property, { ...settings, numRuns: settings.numRuns * 2 });
});
