// Times one way to compile text, in a process of its own, and prints the milliseconds and what the output does.
//
//   node measure-file.mjs TASK
import { performance } from "node:perf_hooks";
import { fromRoot } from "../support.mjs";
import { answersOf, longFile } from "./generated.mjs";
import { realFiles } from "./real-project.mjs";

const ts = fromRoot("typescript");
const { transform } = fromRoot("sugarloop/api");

/** Calls go on for this long, and the quickest counts. */
const BUDGET_MS = 3000;

function transpile(text) {
  return ts.transpileModule(text, { compilerOptions: { target: "es2022", module: "esnext" } }).outputText;
}

function lowered(text, fileName) {
  const { code, diagnostics } = transform(text, { fileName });
  if (diagnostics.length > 0) throw new Error(`${fileName}: ${diagnostics[0].message}`);
  return code;
}

function onLongFile(dialect, compile) {
  const text = longFile(dialect);
  const answer = async (code) => answersOf(await import(`data:text/javascript,${encodeURIComponent(transpile(code))}`));
  return { run: () => compile(text), answer };
}

/** The answer is whether every text came back as it was. */
function onRealFiles(read) {
  const files = Object.entries(realFiles());
  return {
    run: () => files.map(([name, text]) => read(text, name)),
    answer: (texts) => texts.every((text, index) => text === files[index][1]),
  };
}

const TASKS = {
  transform: () => onLongFile("sugar", (text) => lowered(text, "long.ts")),
  transpileModule: () => onLongFile("plain", transpile),
  async civet() {
    const { compile } = await import("@danielx/civet");
    return onLongFile("civet", (text) => compile(text, { sync: true }));
  },
  transformPlain: () => onRealFiles(lowered),
  createSourceFile: () => onRealFiles((text, name) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest).text),
};

const { run, answer } = await TASKS[process.argv[2]]();
const times = [];
let output;
for (const end = performance.now() + BUDGET_MS; performance.now() < end && times.length < 15;) {
  const start = performance.now();
  output = run();
  times.push(performance.now() - start);
}
console.log(JSON.stringify({ time: Math.min(...times), answer: await answer(output) }));
