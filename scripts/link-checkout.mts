import { existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Makes `sugarloop` resolve to this checkout from a folder. */
export function linkCheckout(folder: string): void {
  const link = join(folder, "node_modules/sugarloop");
  if (existsSync(link)) return;
  // A link to where the checkout used to be is still there, though it leads nowhere.
  rmSync(link, { force: true });
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(fileURLToPath(new URL("..", import.meta.url)), link, "junction");
}
