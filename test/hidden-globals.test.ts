// A keyword that must be pasted still means the globals that it meant, where the user's variables hide them.
import { createContext, runInContext } from "node:vm";
import { transformSync } from "esbuild";
import { transform } from "sugarloop/api";
import { expect, test } from "vitest";

const OTHER_SCRIPT = "let limit = 1, calls = 0; var shared = 2; class Box { size = 3 }";

test.each(["", ", globalThis = 0"])("another script's variables are read and set%s", async (more) => {
  const source = `/** @keyword */
function raise(block: () => number) {
  limit += block()
  calls++
  return [{ limit }, ++shared, new Box().size, typeof absent, Math.max(1, 2)]
}
async function main() {
  const limit = 0, calls = 0, shared = 0, Box = 0, absent = 0, Math = 0${more};
  return raise { await 5 };
}`;
  const { code, diagnostics } = transform(source, { fileName: "main.ts" });
  expect(diagnostics).toEqual([]);
  const context = createContext();
  for (const script of [OTHER_SCRIPT, transformSync(code, { loader: "ts" }).code]) runInContext(script, context);
  const printed = await runInContext("main().then((value) => JSON.stringify([value, limit, calls, shared]))", context);
  expect(JSON.parse(printed)).toEqual([[{ limit: 6 }, 3, 3, "undefined", 2], 6, 1, 3]);
});
