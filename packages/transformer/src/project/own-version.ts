import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../embedded.generated.js";
import { digest } from "./cache/store.js";

const BUILT = join(__dirname, "..");

/** scripts/build.mts writes the hash of all that it has built here. */
const FINGERPRINT = join(BUILT, "fingerprint.txt");

let version: string | undefined;

function statesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return statesIn(path);
    if (!path.endsWith("js")) return [];
    const { size, mtimeMs } = statSync(path);
    return `${entry.name} ${size} ${mtimeMs}`;
  });
}

/** In a checkout, `tsc` alone can compile the source again, and would leave the old fingerprint there. */
function fingerprint(): string {
  const isSealed = existsSync(FINGERPRINT) && !existsSync(join(BUILT, "../src"));
  return isSealed ? readFileSync(FINGERPRINT, "utf8") : digest(statesIn(BUILT).join());
}

/** For the keys of caches, which no other build may read, even one with the same version number. */
export function ownVersion(): string {
  return (version ??= `${VERSION}+${fingerprint()}`);
}
