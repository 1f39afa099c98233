// What a build read and wrote, to tell whether it must run again. It takes the place of tsc's own .tsbuildinfo: each
// tool then finds a version that is not its own and starts afresh, so neither trusts the other's outputs.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { ownVersion } from "../../project/own-version.js";
import { shownPath } from "../shown-path.js";
import type { Native } from "./api.js";
import type { Compilation } from "./compile.js";
import { type Answers, firstOutdated, type Lookups } from "./lookups.js";
import type { Project } from "./projects.js";

/** By each file's absolute path. */
type Hashes = Readonly<Record<string, string>>;

export interface BuildRecord {
  readonly version: string;
  readonly settings: string;
  readonly inputs: Hashes;
  readonly lookups: Answers;
  readonly outputs: Hashes;
  readonly hasErrors: boolean;
  readonly hasDeclarators: boolean;
}

/** These change only what is printed. */
const COSMETIC = new Set([
  "watch",
  "preserveWatchOutput",
  "pretty",
  "quiet",
  "listFiles",
  "listEmittedFiles",
  "project",
]);

function hash(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 22);
}

function hashOfFile(path: string): string {
  try {
    return hash(readFileSync(path));
  } catch {
    return "missing";
  }
}

export function holds(path: string, text: string): boolean {
  return hashOfFile(path) === hash(text);
}

function identity(
  native: Native,
  { options, fileNames, projectReferences }: Project,
): Pick<BuildRecord, "version" | "settings"> {
  const settings = Object.entries(options).filter(([name]) => !COSMETIC.has(name));
  return {
    version: `sugarloop ${ownVersion()} on ${native.version}`,
    settings: hash(JSON.stringify([settings, fileNames, projectReferences])),
  };
}

/** `start` is when the build began. A file that was saved since may not be the one that was compiled. */
export function recordOf(
  native: Native,
  project: Project,
  compilation: Compilation,
  lookups: Lookups,
  start: number,
): BuildRecord {
  for (const path of compilation.dependencies.missing) lookups.note("kind", path);
  const read = new Set([...compilation.fileNames, ...compilation.dependencies.files, ...lookups.read]);
  const isLibrary = (path: string): boolean => /\/@typescript\/[^/]+\/lib\/lib\.[^/]+$/.test(path);
  const inputs = [...read]
    .filter((path) => !isLibrary(path))
    .map((path) => {
      const content = hashOfFile(path);
      const saved = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
      return [path, start < saved && saved <= Date.now() + 1 ? "unsettled" : content] as const;
    });
  return {
    ...identity(native, project),
    inputs: Object.fromEntries(inputs),
    lookups: lookups.answers,
    outputs: Object.fromEntries([...compilation.outputs].map(([path, text]) => [path, hash(text)])),
    hasErrors: compilation.diagnostics.length > 0,
    hasDeclarators: compilation.hasDeclarators,
  };
}

export function readRecord(path: string): BuildRecord | undefined {
  try {
    const record = JSON.parse(readFileSync(path, "utf8")) as BuildRecord;
    return record.inputs && record.lookups && record.outputs ? record : undefined;
  } catch {
    return undefined;
  }
}

function hasChanged(path: string | undefined): string | undefined {
  return path && `'${shownPath(path)}' has changed`;
}

function firstChanged(hashes: Hashes): string | undefined {
  return Object.keys(hashes).find((path) => hashOfFile(path) !== hashes[path]);
}

/** How what a build would read differs from what it did, if it does. */
export function changeSince(record: BuildRecord | undefined, native: Native, project: Project): string | undefined {
  const { version, settings } = identity(native, project);
  if (record?.version !== version) return "it has not been built with this compiler";
  if (record.settings !== settings) return "its options or its list of files have changed";
  return hasChanged(firstChanged(record.inputs) ?? firstOutdated(record.lookups));
}

/** Why a project must be built, if it must. */
export function reasonToBuild(record: BuildRecord | undefined, native: Native, project: Project): string | undefined {
  const change = changeSince(record, native, project);
  if (change || !record) return change;
  if (record.hasErrors || project.errors.length > 0) return "it had errors";
  return record.hasDeclarators ? "its declarators may read any file" : hasChanged(firstChanged(record.outputs));
}
