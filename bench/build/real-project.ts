import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH } from "../support.js";
import type { Files } from "./generated.js";

const SOURCE = join(BENCH, "node_modules/rxjs/src");

/** Its UMD entry imports the package by name, and its WebSocket client fails against today's DOM types. */
const LEFT_OUT = /umd\.ts$|websocket/i;

/** The TypeScript source that RxJS publishes, by path. */
export function realFiles(): Files {
  const names = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter(
    (name) => name.endsWith(".ts") && !LEFT_OUT.test(name),
  );
  return Object.fromEntries(names.sort().map((name) => [join("src", name), readFileSync(join(SOURCE, name), "utf8")]));
}
