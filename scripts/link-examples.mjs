// Makes `sugarloop` resolve from the examples, which are linted without being installed.
import { existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";

const link = new URL("../examples/node_modules/sugarloop", import.meta.url);
if (!existsSync(link)) {
  rmSync(link, { force: true });
  mkdirSync(new URL(".", link), { recursive: true });
  symlinkSync(fileURLToPath(new URL("..", import.meta.url)), link, "junction");
}
