import { createHash } from "node:crypto";
import { posix } from "node:path";

/** Scripts share their top-level names, so where there are several, each ends its new names with this. */
export function suffixForScript(root: string, fileName: string): string {
  return `_${createHash("sha256").update(posix.relative(root, fileName)).digest("hex").slice(0, 6)}`;
}
