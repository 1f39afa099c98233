// Babel's callers key their caches on one file's text, and ask nothing of a plugin for each file. So one key stands for
// the whole project. A ledger lists every other file that a result has depended on, and the key is their state.
import { createHash, randomUUID } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { ownVersion } from "../../project/own-version.js";
import { upFrom } from "../../project/paths.js";
import type { RunnerFile } from "../compile-for-runner.js";

/** The ledger's path, or nothing if none can be written. It is set with the key, and a tool's workers inherit it. */
const VARIABLE = "SUGARLOOP_BABEL_LEDGER";
/** How lines start. A salt is random, so that what was cached under a ledger that is gone is never found. */
const [SALT, READ, MISSED] = ["#", "+", "?"];

const linesOf = (ledger: string): Set<string> => new Set(readFileSync(ledger, "utf8").split("\n"));

/** Times, not contents: undoing an edit must not bring back a key that a running server kept through the edit. */
function stateOf(line: string): string[] {
  const path = line.slice(1);
  if (line.startsWith(MISSED)) return existsSync(path) ? [line] : [];
  if (!line.startsWith(READ) || !existsSync(path)) return [line];
  const { mtimeMs, ctimeMs, size } = statSync(path);
  return [`${line} ${mtimeMs} ${ctimeMs} ${size}`];
}

function readKey(): string {
  const root = dirname(upFrom(process.cwd(), "package.json").find(existsSync) ?? join(process.cwd(), "package.json"));
  const ledger = join(root, "node_modules/.cache/sugarloop/babel-inputs");
  try {
    mkdirSync(dirname(ledger), { recursive: true });
    // Processes only ever append, so they need no lock.
    appendFileSync(ledger, "");
    if (![...linesOf(ledger)].some((line) => line.startsWith(SALT))) appendFileSync(ledger, `${SALT}${randomUUID()}\n`);
    const states = [...linesOf(ledger), READ + __filename].sort().flatMap(stateOf);
    process.env[VARIABLE] = ledger;
    return createHash("sha256")
      .update([ownVersion(), ...states].join("\n"))
      .digest("hex");
  } catch {
    process.env[VARIABLE] = "";
    return randomUUID();
  }
}

let key: string | undefined;

/** Differs from that of every earlier process if a keyword's module, a declarator or a config has been edited since. */
export function cacheKey(): string {
  return (key ??= readKey());
}

export function isKeyed(): boolean {
  return process.env[VARIABLE] !== undefined;
}

let noted: Set<string> | undefined;

export function noteInputs({ dependencies, missing }: RunnerFile): void {
  const ledger = process.env[VARIABLE];
  if (!ledger) return;
  const lines = [...dependencies.map((path) => READ + path), ...missing.map((path) => MISSED + path)];
  try {
    const known = (noted ??= linesOf(ledger));
    const added = lines.filter((line) => !known.has(line));
    if (added.length > 0) appendFileSync(ledger, `${added.join("\n")}\n`);
    for (const line of added) known.add(line);
  } catch (error) {
    // An install has removed the ledger, and the next one has another salt.
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
  }
}
