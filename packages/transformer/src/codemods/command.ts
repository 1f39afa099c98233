// What eject and adopt share: flags, the diff, the writing and the report.
import { realpathSync } from "node:fs";
import { parseArgs } from "node:util";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Problem } from "../diagnostics.js";
import { shownPath } from "../hosts/shown-path.js";
import { uninterrupted } from "../hosts/uninterrupted.js";
import { configOfProject, isFile } from "../project/config-paths.js";
import { type ProjectConfig, ProjectConfigs } from "../project/configs.js";
import { absolute } from "../project/paths.js";
import { Lines } from "../text/lines.js";
import { ts, withTypeScript } from "../typescript.js";
import { isUnder } from "./project-files.js";
import { type Job, runJobs } from "./rounds.js";
import { findUnlisted, type Unlisted } from "./unlisted.js";
import { COMPILER, ProjectError, requireSound, type Source, Workspace } from "./workspace.js";

export interface Remark {
  readonly start: number;
  readonly message: string;
}

export interface Outcome {
  /** The file's new text, if it has one. */
  readonly text?: string;
  readonly sites: number;
  readonly skipped: readonly Remark[];
  /** Why the whole file is left alone. */
  readonly refusal?: Remark;
}

export interface Codemod {
  readonly name: string;
  readonly description: string;
  /** What it calls a place that it rewrites. */
  readonly noun: string;
  /** Whether it also takes the files with sugar that no config lists. */
  readonly seeksUnlistedSugar?: boolean;
  /** Its own flags, which take no value, with their lines of help. */
  readonly switches?: Readonly<Record<string, string>>;
  rewrite(source: Source, workspace: Workspace, switches: ReadonlySet<string>): Job<Outcome>;
  /** Paragraphs to end the report with. */
  advice(project: Visited, outcomes: ReadonlyMap<Source, Outcome>): string[];
}

export interface Visited {
  /** Each tsconfig.json, and whether it has the plugin's entry. */
  readonly configs: readonly {
    readonly config: ProjectConfig;
    readonly hasEntry: boolean;
    readonly sources: Source[];
  }[];
  readonly unlisted: Unlisted | undefined;
}

/** What the command line asks for. */
interface Request {
  readonly project: string;
  readonly paths: readonly string[];
  readonly write: boolean;
  readonly switches: ReadonlySet<string>;
}

export const UNCHANGED: Outcome = { sites: 0, skipped: [] };

export function refused(start: number, message: string): Outcome {
  return { ...UNCHANGED, refusal: { start, message } };
}

export function quoted({ code, message }: Problem): string {
  return `TS${code}: ${message.split("\n")[0]}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Why a file that has something to rewrite must not be touched, if there is a reason. */
export function unfitness(source: Source, workspace: Workspace): Outcome | undefined {
  const { misreading } = source.stored;
  if (misreading) return refused(misreading.start, misreading.message);
  const errors = workspace.errorsOf(source);
  if (errors.length === 0) return undefined;
  const what = errors.length === 1 ? "it has an error." : `it has ${errors.length} errors. The first is`;
  return refused(errors[0].start, `${what} ${quoted(errors[0])}`);
}

function usageOf({ name, description, switches = {} }: Codemod): string {
  const own = Object.entries(switches).map(([flag, help]) => `  --${flag.padEnd(18)}${help}\n`);
  return `Usage: sugarloop ${name} [--write] [--project PATH] [FILE or FOLDER ...]

${description}
It prints a diff, and changes nothing without --write. Files or folders limit it to that part of the project.

Options:
  --write             change the files
  -p, --project PATH  the tsconfig.json, or its folder (default: the current folder)
${own.join("")}  -h, --help          show this text
`;
}

function configAt(project: string): string {
  const path = configOfProject(project);
  if (isFile(path)) return path;
  throw new ProjectError(
    `there is no ${shownPath(path)}. Run this in the project's folder, or name its config with --project.`,
  );
}

/** A protected file keeps its text, and a fault of ours in one file must not cost the others their turn. */
function* guarded({ stored }: Source, job: Job<Outcome>): Job<Outcome> {
  try {
    const outcome = yield* job;
    const protection = outcome.text !== undefined && stored.protection;
    return protection ? refused(0, protection) : outcome;
  } catch (error) {
    return refused(0, `sugarloop failed on it, which is a bug: ${String(error)}`);
  }
}

function rewriteAll(codemod: Codemod, { project: named, paths, switches }: Request): [Visited, Map<Source, Outcome>] {
  const configPath = configAt(named);
  const configs = new ProjectConfigs(ts);
  const projects = configs.withReferences(configPath);
  projects.forEach(requireSound);
  const outcomes = new Map<Source, Outcome>();
  const visited: Visited["configs"][number][] = [];
  // By real path, since a file must be rewritten once however many links lead to it.
  const claimed = new Set<string>();
  const isListed = (fileName: string): boolean => claimed.has(realpathSync(fileName));
  const isWanted = (fileName: string): boolean => paths.length === 0 || paths.some((path) => isUnder(path, fileName));
  const visit = (workspace: Workspace): void => {
    const sources = workspace
      .ownSources()
      .sort((a, b) => Number(isWanted(b.fileName)) - Number(isWanted(a.fileName)))
      .filter(({ fileName }) => !isListed(fileName) && claimed.add(realpathSync(fileName)));
    visited.push({ config: workspace.config, hasEntry: workspace.hasEntry, sources });
    const wanted = sources.filter(({ fileName }) => isWanted(fileName));
    const jobs = new Map(
      wanted.map((source) => [source, guarded(source, codemod.rewrite(source, workspace, switches))]),
    );
    for (const [source, outcome] of runJobs(workspace, jobs)) outcomes.set(source, outcome);
  };
  for (const project of projects) visit(new Workspace(project));
  const unlisted = codemod.seeksUnlistedSugar ? findUnlisted({ configs, projects, isListed, isWanted }) : undefined;
  for (const [project, fileNames] of unlisted?.taken ?? []) visit(new Workspace(project, fileNames));

  const stray = paths.find((path) => ![...outcomes.keys()].some(({ fileName }) => isUnder(path, fileName)));
  if (stray) throw new ProjectError(`${shownPath(configPath)} has no TypeScript source at ${shownPath(stray)}.`);
  if (outcomes.size === 0) throw new ProjectError(`${shownPath(configPath)} lists no TypeScript source.`);
  const inOrder = [...outcomes].sort(([a], [b]) => (a.fileName < b.fileName ? -1 : 1));
  return [{ configs: visited, unlisted }, new Map(inOrder)];
}

function diffOf({ fileName, stored }: Source, text: string): string {
  const [path, mark] = [shownPath(fileName), stored.leadingMark];
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${path}`, `b/${path}`, mark + stored.text, mark + text, undefined, undefined, options);
}

function written({ stored }: Source, outcome: Outcome): Outcome {
  try {
    stored.replace(outcome.text!);
    return outcome;
  } catch (error) {
    return refused(0, `it could not be written: ${(error as Error).message}`);
  }
}

function report(codemod: Codemod, project: Visited, outcomes: ReadonlyMap<Source, Outcome>, write: boolean): string {
  const lines: string[] = [];
  for (const [{ fileName, stored }, { skipped, refusal }] of outcomes) {
    if (skipped.length === 0 && !refusal) continue;
    const places = new Lines(stored.text);
    const say = (verdict: string, { start, message }: Remark): void => {
      const { line, column } = places.positionOf(start);
      lines.push(`${shownPath(fileName)}:${line + 1}:${column + 1}: ${verdict}: ${message}`);
    };
    if (refusal) say("left alone", refusal);
    for (const remark of [...skipped].sort((a, b) => a.start - b.start)) say("skipped", remark);
  }
  const total = (measure: (outcome: Outcome) => number): number =>
    [...outcomes.values()].reduce((sum, outcome) => sum + measure(outcome), 0);
  const files = total(({ text }) => Number(text !== undefined));
  const [skipped, left] = [total((one) => one.skipped.length), total(({ refusal }) => Number(!!refusal))];
  const amount = `${counted(
    total(({ sites }) => sites),
    codemod.noun,
  )} in ${counted(files, "file")}`;
  const summary = [
    files === 0 ? "Nothing was rewritten." : `${write ? "Rewrote" : "Would rewrite"} ${amount}.`,
    skipped > 0 && `Skipped ${counted(skipped, codemod.noun)}.`,
    left > 0 && `Left ${counted(left, "file")} alone.`,
    files > 0 && !write && "Add --write to change the files.",
  ];
  const paragraphs = [lines.join("\n"), summary.filter(Boolean).join(" "), ...codemod.advice(project, outcomes)];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

async function execute(codemod: Codemod, request: Request): Promise<number> {
  const { write } = request;
  const [visited, outcomes] = withTypeScript(COMPILER, () => rewriteAll(codemod, request));
  const finish = (): number => {
    for (const [source, outcome] of outcomes) {
      if (outcome.text === undefined) continue;
      if (write) outcomes.set(source, written(source, outcome));
      else process.stdout.write(diffOf(source, outcome.text));
    }
    process.stderr.write(withTypeScript(COMPILER, () => report(codemod, visited, outcomes, write)));
    return [...outcomes.values()].some(({ refusal }) => refusal) ? 1 : 0;
  };
  return write ? uninterrupted(finish) : finish();
}

const FLAGS = {
  write: { type: "boolean", default: false },
  project: { type: "string", short: "p", default: "." },
  help: { type: "boolean", short: "h", default: false },
} as const;

/** Gives the exit code: 1 if a file was left alone, and 2 if the command could not start. */
export async function runCodemod(codemod: Codemod, args: readonly string[]): Promise<number> {
  try {
    const own = Object.keys(codemod.switches ?? {});
    const options = { ...Object.fromEntries(own.map((flag) => [flag, { type: "boolean" } as const])), ...FLAGS };
    const { values, positionals } = parseArgs({ args: [...args], options, allowPositionals: true });
    const [paths, switches] = [
      positionals.map((path) => absolute(path)),
      new Set(own.filter((flag) => flag in values)),
    ];
    if (!values.help) return await execute(codemod, { project: values.project, paths, write: values.write, switches });
    process.stdout.write(usageOf(codemod));
    return 0;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const isMisuse = code?.startsWith("ERR_PARSE_ARGS");
    if (!isMisuse && !(error instanceof ProjectError) && code !== "EACCES") throw error;
    const text = isMisuse ? `${message.split(". ")[0]}. See 'sugarloop ${codemod.name} --help'.` : message;
    process.stderr.write(`sugarloop ${codemod.name}: ${text}\n`);
    return 2;
  }
}
