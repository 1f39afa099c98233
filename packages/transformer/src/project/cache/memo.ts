// A result that is kept with every answer that the disk gave while it was made, "no such file" included. It is used
// again only if each of those questions still has the same answer.
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import type * as TS from "typescript";
import { kindAt } from "../config-paths.js";
import { once } from "../once.js";
import { ownVersion } from "../own-version.js";
import { readText } from "../stored-file.js";
import { digest, Store } from "./store.js";

/** By name. Each answers a question about a path. */
export type Questions = Readonly<Record<string, (path: string) => string>>;

type Answer = readonly [question: string, path: string, answer: string];

interface Entry<Value> {
  readonly given: string;
  readonly answers: readonly Answer[];
  readonly value: Value;
}

export interface Listing {
  readonly files: string[];
  readonly directories: string[];
}

/** A config can list no other kind of file, so a log that a program writes beside its source changes nothing. */
const LISTABLE = /\.(?:[cm]?[jt]sx?|json)$/i;

function listingOf(folder: string): Listing {
  const listing: Listing = { files: [], directories: [] };
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const linked = entry.isSymbolicLink() ? kindAt(`${folder}/${entry.name}`) : undefined;
      if (entry.isDirectory() || linked === "folder") listing.directories.push(entry.name);
      else if ((entry.isFile() || linked === "file") && LISTABLE.test(entry.name)) listing.files.push(entry.name);
    }
  } catch {
    // As for TypeScript, a folder that cannot be read is empty.
  }
  return { files: listing.files.sort(), directories: listing.directories.sort() };
}

function targetOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

const ofText = (text: string | undefined): string => (text === undefined ? "" : digest(text));
const ofListing = (listing: Listing): string => digest(JSON.stringify(listing));

const OF_DISK: Questions = {
  kind: kindAt,
  target: targetOf,
  text: (path) => ofText(readText(path)),
  listing: (path) => ofListing(listingOf(path)),
};

const IDLE_MS = 15;
const MOST_UNWRITTEN = 500;
const unwritten: (() => void)[] = [];
let idleTimer: NodeJS.Timeout | undefined;

function writeAll(): void {
  for (const write of unwritten.splice(0)) write();
}

/** The builds of sugarloop and of its TypeScript, for the key of all that they make. */
export const makers = once((): string => {
  const manifest = readFileSync(require.resolve("typescript/package.json"), "utf8");
  return `${ownVersion()} ${(JSON.parse(manifest) as { version: string }).version}`;
});

export class Memo<Value> {
  private readonly store: Store | undefined;
  private readonly answers = new Map<string, Answer>();

  /**
   * `kind` and `path` say what the result is, and a new one takes the place of the old. `given` is all else that it
   * is made from, but for what is asked through this.
   */
  constructor(
    private readonly kind: string,
    private readonly path: string,
    private readonly given: unknown,
    private readonly questions: Questions = {},
  ) {
    this.store = Store.near(dirname(path));
  }

  private get key(): string {
    return JSON.stringify([this.kind, this.path, makers()]);
  }

  private answerTo(question: string, path: string): string {
    return (this.questions[question] ?? OF_DISK[question])(path);
  }

  /** A question that has had two answers keeps both, so that the result is never used again. */
  private note(...answer: Answer): string {
    if (this.store) this.answers.set(answer.join("\0"), answer);
    return answer[2];
  }

  ask(question: string, path: string): string {
    return this.note(question, path, this.answerTo(question, path));
  }

  /** The disk, for TypeScript to find and read modules through. */
  readonly disk = {
    fileExists: (path: string): boolean => this.ask("kind", path) === "file",
    directoryExists: (path: string): boolean => this.ask("kind", path) === "folder",
    realpath: (path: string): string => this.ask("target", path),
    readFile: (path: string): string | undefined => {
      const text = readText(path);
      if (this.store) this.note("text", path, ofText(text));
      return text;
    },
  } satisfies TS.ModuleResolutionHost;

  list(folder: string): Listing {
    const listing = listingOf(folder);
    this.note("listing", folder, ofListing(listing));
    return listing;
  }

  recall(): Value | undefined {
    const bytes = this.store?.read(this.key);
    if (!bytes) return undefined;
    const { given, answers, value } = JSON.parse(bytes.toString()) as Entry<Value>;
    const holds = ([question, path, answer]: Answer): boolean => this.answerTo(question, path) === answer;
    return given === digest(JSON.stringify(this.given)) && answers.every(holds) ? value : undefined;
  }

  /** The value must survive JSON. */
  keep(value: Value): Value {
    this.store?.write(this.key, () => {
      const given = digest(JSON.stringify(this.given));
      return Buffer.from(JSON.stringify({ given, answers: [...this.answers.values()], value } satisfies Entry<Value>));
    });
    return value;
  }

  /** For a host whose own threads work on when it has had its answers. */
  keepWhenIdle(value: Value): void {
    if (!this.store) return;
    unwritten.push(() => this.keep(value));
    clearTimeout(idleTimer);
    if (unwritten.length >= MOST_UNWRITTEN) writeAll();
    else idleTimer = setTimeout(writeAll, IDLE_MS);
  }
}
