// A module hook that does what Node does by itself from 22.18 on.
import { readFile } from "node:fs/promises";
import { transform } from "esbuild";

/** @type {import("node:module").LoadHook} */
export const load = async (url, context, nextLoad) => {
  if (!/^file:.*\.m?ts$/.test(url)) return nextLoad(url, context);
  const { code } = await transform(await readFile(new URL(url), "utf8"), { loader: "ts", sourcefile: url });
  return { format: "module", source: code, shortCircuit: true };
};
