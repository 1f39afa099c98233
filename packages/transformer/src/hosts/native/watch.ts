// Builds again whenever something that a build read has changed.
import { basename, dirname, extname } from "node:path";
import type * as TS from "typescript";
import { includedFolders } from "../../project/config-details.js";
import { kindAt } from "../../project/config-paths.js";
import { ownTypeScript } from "../../project/own-typescript.js";
import { absolute } from "../../project/paths.js";
import { type Native, type Session, withSession } from "./api.js";
import { Builder } from "./builder.js";
import type { Command } from "./command.js";
import { clearScreen, countOf, printStatus } from "./printer.js";
import { plan, type Plan } from "./projects.js";
import type { BuildRecord } from "./record.js";

const ts = ownTypeScript();

/** How long to wait for more changes, in milliseconds. Editors and version control save in several steps. */
const LULL = 100;

/** In a "place", only the names that the compiler looked for count. */
type Target = `${"file" | "folder" | "tree" | "place"} ${string}`;

/** The first thing that must appear for a missing path to be found. */
function firstStepTo(path: string): string {
  const parent = dirname(path);
  return parent !== path && kindAt(parent) === "nothing" ? firstStepTo(parent) : path;
}

/** The paths whose arrival would give a look-up another answer. One that ends in a slash stands for a folder's entries. */
function awaitedBy({ lookups: { kind, entries } }: BuildRecord): string[] {
  const missing = Object.keys(kind).filter((path) => kind[path] === "nothing");
  return [...missing.map(firstStepTo), ...Object.keys(entries).map((folder) => `${folder}/`)];
}

/** Folders and modules, as opposed to logs and editors' scratch files. */
function mayBeImported(path: string): boolean {
  return extname(path) === "" ? !basename(path).startsWith(".") : /\.(?:[cm]?[jt]sx?|json)$/.test(path);
}

class Watcher {
  private readonly builder: Builder;
  private readonly watchers = new Map<Target, TS.FileWatcher>();
  private outputs = new Set<string>();
  private awaited = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private hasErrors = false;
  /** A file that no build has read may be the one whose absence was the error. */
  private mayBeMended = false;

  constructor(
    private readonly native: Native,
    private readonly command: Command,
  ) {
    this.builder = new Builder(command);
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.update(false), LULL);
  }

  private hear(path: string): void {
    if (this.outputs.has(absolute(path))) return;
    this.mayBeMended = true;
    this.schedule();
  }

  private open(target: Target): TS.FileWatcher {
    const path = target.slice(target.indexOf(" ") + 1);
    if (target.startsWith("file")) return ts.sys.watchFile!(path, () => this.hear(path), 250);
    const isAwaited = (entry: string): boolean => this.awaited.has(absolute(entry)) || this.awaited.has(`${path}/`);
    const counts = target.startsWith("place") ? isAwaited : mayBeImported;
    return ts.sys.watchDirectory!(path, (entry) => counts(entry) && this.hear(entry), target.startsWith("tree"));
  }

  private follow({ projects, errors }: Plan): void {
    const records = projects.flatMap(({ configPath }) => this.builder.records.get(configPath) ?? []);
    const configs = projects.flatMap(({ configPath }) => configPath ?? []);
    const inputs = [...configs, ...records.flatMap((record) => Object.keys(record.inputs))];
    const own = inputs.filter((path) => !path.includes("/node_modules/") && ts.sys.fileExists(path));
    // Packages change through an installer, which touches the top of node_modules.
    const folders = own.map((path) => dirname(path) + (basename(path) === "package.json" ? "/node_modules" : ""));
    const included = configs.flatMap((path) => includedFolders(ts, path));
    this.awaited = new Set(records.flatMap(awaitedBy));
    const targets = new Set<Target>([
      ...own.map((path): Target => `file ${path}`),
      ...[absolute("."), ...folders].map((path): Target => `folder ${path}`),
      ...included.map(({ path, isRecursive }): Target => `${isRecursive ? "tree" : "folder"} ${path}`),
      ...[...this.awaited].map((path): Target => `place ${path.endsWith("/") ? path.slice(0, -1) : dirname(path)}`),
    ]);
    for (const [target, watcher] of errors.length > 0 ? [] : this.watchers) {
      if (targets.has(target)) continue;
      watcher.close();
      this.watchers.delete(target);
    }
    for (const target of targets) if (!this.watchers.has(target)) this.watchers.set(target, this.open(target));

    this.outputs = new Set();
    for (let path of records.flatMap((record) => Object.keys(record.outputs)))
      for (; !this.outputs.has(path); path = dirname(path)) this.outputs.add(path);
  }

  private rebuild(session: Session, isFirst: boolean): void {
    const next = plan(session.api, this.command);
    const isRetry = this.hasErrors && this.mayBeMended;
    const isBroken = next.errors.length > 0;
    if (!isFirst && !isRetry && (isBroken ? this.hasErrors : !this.builder.hasNews(session, next))) return;
    const options = (!this.command.build && next.projects[0]?.options) || this.command.options;
    clearScreen(options);
    printStatus(
      options,
      isFirst ? "Starting compilation in watch mode..." : "File change detected. Starting incremental compilation...",
    );
    const { errors } = this.builder.build(session, next);
    this.hasErrors = errors.length > 0;
    this.follow(next);
    printStatus(options, `Found ${countOf(errors)}. Watching for file changes.`);
    // A file that was saved during the build may have had no watcher yet.
    this.schedule();
  }

  update(isFirst: boolean): void {
    try {
      withSession(this.native, (session) => this.rebuild(session, isFirst));
    } catch (error) {
      // Files can vanish in the middle of a build, as when a branch is switched.
      if (isFirst) throw error;
      process.stderr.write(`sugarloop: ${(error as Error).message}\n`);
      this.hasErrors = true;
    }
    this.mayBeMended = false;
  }
}

/** The watchers keep the process alive. */
export function watch(native: Native, command: Command): void {
  new Watcher(native, command).update(true);
}
