import type { Compilation } from "./compilation.js";
import { compile } from "./compile.js";

function answer(source: string): Compilation {
  try {
    return compile(source);
  } catch (error) {
    return { source, words: [], problems: [{ start: 0, end: 0, message: `The compiler stopped: ${String(error)}` }] };
  }
}

addEventListener("message", ({ data }: MessageEvent<string>) => postMessage(answer(data)));
