import { readFileSync } from "node:fs";
import { join } from "node:path";

let version: string | undefined;

/** For the keys of caches, which another release must not read. */
export function ownVersion(): string {
  const manifest = join(__dirname, "../../../../package.json");
  return (version ??= (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version);
}
