// One way to compile text, in a process of its own. It runs only when run.ts gives it a turn.
import { performance } from "node:perf_hooks";
import { fromRoot } from "../support.js";
import { serve } from "../turns.js";
import { answersOf, type Dialect, longFile } from "./generated.js";
import { realFiles } from "./real-project.js";

interface Task<Output> {
  run(): Output;
  answer(output: Output): unknown;
}

const ts = fromRoot("typescript");
const { transform } = fromRoot("sugarloop/api");

/** Calls before the timed ones go on for this many, or this long. */
const [WARM_UP_CALLS, WARM_UP_MS] = [5, 15_000];

function transpile(text: string): string {
  return ts.transpileModule(text, { compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext } })
    .outputText;
}

function lowered(text: string, fileName: string): string {
  const { code, diagnostics } = transform(text, { fileName });
  if (diagnostics.length > 0) throw new Error(`${fileName}: ${diagnostics[0].message}`);
  return code;
}

function onLongFile(dialect: Dialect, compile: (text: string) => string): Task<string> {
  const text = longFile(dialect);
  const answer = async (code: string): Promise<string> =>
    answersOf(await import(`data:text/javascript,${encodeURIComponent(transpile(code))}`));
  return { run: () => compile(text), answer };
}

/** The answer is whether every text came back as it was. */
function onRealFiles(read: (text: string, name: string) => string): Task<string[]> {
  const files = Object.entries(realFiles());
  return {
    run: () => files.map(([name, text]) => read(text, name)),
    answer: (texts) => texts.every((text, index) => text === files[index][1]),
  };
}

const TASKS: Record<string, () => Task<unknown> | Promise<Task<unknown>>> = {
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
let output: unknown;

function turn(): number {
  const start = performance.now();
  output = run();
  return performance.now() - start;
}

let spent = 0;
serve({
  cold: async () => ({ time: (spent = turn()), answer: await answer(output) }),
  warmUp() {
    for (let calls = 1; calls < WARM_UP_CALLS && spent < WARM_UP_MS; calls++) spent += turn();
  },
  turn,
});
