// Builds the projects of a plan in order, skipping those that are up to date, and writes their outputs.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { shownPath } from "../shown-path.js";
import { type Diagnostic, type Session, withSession } from "./api.js";
import { type Command, fileless } from "./command.js";
import type * as Compiler from "./compile.js";
import { Lookups } from "./lookups.js";
import { printDiagnostics, printLines, printStatus, printSummary } from "./printer.js";
import { type Plan, type Project, upstreamOf } from "./projects.js";
import { type BuildRecord, changeSince, holds, readRecord, reasonToBuild, recordOf } from "./record.js";

/** tsc's exit codes. */
export enum Status {
  Success,
  OutputsSkipped,
  OutputsWritten,
  CircularReferences = 4,
}

export interface Outcome {
  readonly status: Status;
  readonly errors: readonly Diagnostic[];
}

const SUCCESS: Outcome = { status: Status.Success, errors: [] };

/** A project that is up to date needs none of this. */
function compile(session: Session, project: Project): Compiler.Compilation {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require("./compile.js") as typeof Compiler).compile(session, project);
}

function write(path: string, text: string, folders = new Set<string>()): Diagnostic[] {
  try {
    if (!folders.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    folders.add(dirname(path));
    writeFileSync(path, text);
    return [];
  } catch (error) {
    return [fileless(5033, `Could not write file '${path}': ${(error as Error).message}.`)];
  }
}

function onlyRefers({ fileNames, projectReferences }: Project): boolean {
  return fileNames.length === 0 && !!projectReferences;
}

export class Builder {
  /** Of the last build of each config, for as long as the process lives. */
  readonly records = new Map<string | undefined, BuildRecord>();
  private isForced: boolean;

  constructor(readonly command: Command) {
    this.isForced = !!command.build?.force;
  }

  private recordPath({ api }: Session, { options }: Project): string | undefined {
    if (options.listFilesOnly) return undefined;
    return api.getTsBuildInfoEmitOutputFilePath(this.command.build ? { ...options, incremental: true } : options);
  }

  private explain(message: string): void {
    if (this.command.build?.verbose) printStatus(this.command.options, message);
  }

  private buildNow(session: Session, project: Project): Outcome {
    const { native } = session;
    const { options, configPath } = project;
    const start = Date.now() + 1;
    const recordPath = this.recordPath(session, project);
    const isRemembered = recordPath !== undefined || options.watch;
    const lookups = new Lookups();
    // Listening costs a message for each question, so it is left to a compiler that is started for the purpose.
    const compilation = isRemembered
      ? withSession(native, (listened) => compile(listened, project), lookups.fileSystem(native))
      : compile(session, project);
    // Tools that watch the outputs should hear only of those that changed.
    const keepsSame = isRemembered && !this.isForced;
    const outputs = [...compilation.outputs].filter(([path, text]) => !keepsSame || !holds(path, text));
    const folders = new Set<string>();
    const diagnostics = [...compilation.diagnostics, ...outputs.flatMap(([path, text]) => write(path, text, folders))];
    if (isRemembered) {
      const record = recordOf(native, project, { ...compilation, diagnostics }, lookups, start);
      this.records.set(configPath, record);
      if (recordPath !== undefined) diagnostics.push(...write(recordPath, JSON.stringify(record)));
    }

    // `tsc -b` stops at the config of a project that only refers to others.
    const isSolution = !!this.command.build && onlyRefers(project) && project.errors.length > 0;
    const errors = isSolution ? project.errors : native.sortAndDeduplicateDiagnostics(diagnostics);
    printDiagnostics(session, this.command.build ? this.command.options : options, errors);
    if (options.listEmittedFiles) printLines(outputs.map(([path]) => `TSFILE: ${path}`));
    if (options.listFiles || options.listFilesOnly) printLines(compilation.fileNames);
    if (errors.length === 0) return SUCCESS;
    return { status: isSolution || compilation.isSkipped ? Status.OutputsSkipped : Status.OutputsWritten, errors };
  }

  private reasonToBuild(session: Session, project: Project): string | undefined {
    if (this.isForced) return "the build is forced";
    if (project.options.listFiles && !this.command.build) return "its files are to be listed";
    const path = this.recordPath(session, project);
    const record = this.records.get(project.configPath) ?? (path === undefined ? undefined : readRecord(path));
    if (record) this.records.set(project.configPath, record);
    return reasonToBuild(record, session.native, project);
  }

  /** `unbuilt` has the projects that failed, or in a dry run would be built, and gains this one if it is such. */
  private buildIfNeeded(session: Session, project: Project, unbuilt: Set<string | undefined>): Outcome {
    const { build, options } = this.command;
    const name = `'${shownPath(project.configPath ?? ".")}'`;
    const upstream = upstreamOf(project).find((path) => unbuilt.has(path));
    if (upstream && build?.stopBuildOnErrors && !build.dry) {
      this.explain(`Skipping build of project ${name} because its dependency '${shownPath(upstream)}' has errors`);
      unbuilt.add(project.configPath);
      return SUCCESS;
    }
    const reason = this.reasonToBuild(session, project) ?? (upstream && build?.dry && "a project that it refers to is");
    if (!reason) {
      if (build?.dry || build?.verbose) printStatus(options, `Project ${name} is up to date`);
      return SUCCESS;
    }
    this.explain(`Project ${name} is out of date because ${reason}`);
    if (build?.dry) printStatus(options, `A non-dry build would build project ${name}`);
    else this.explain(`Building project ${name}...`);
    const outcome = build?.dry ? undefined : this.buildNow(session, project);
    if (outcome?.status !== Status.Success) unbuilt.add(project.configPath);
    return outcome ?? SUCCESS;
  }

  private buildable({ projects }: Plan): readonly Project[] {
    return this.command.build
      ? projects.filter((project) => !onlyRefers(project) || project.errors.length > 0)
      : projects;
  }

  /** Whether a project that has been built would now read something else. */
  hasNews({ native }: Session, plan: Plan): boolean {
    return this.buildable(plan).some((project) => {
      const record = this.records.get(project.configPath);
      return record ? changeSince(record, native, project) : !this.command.build?.stopBuildOnErrors;
    });
  }

  build(session: Session, plan: Plan): Outcome {
    const { build, options } = this.command;
    if (plan.errors.length > 0) {
      printDiagnostics(session, options, plan.errors);
      const isCircular = plan.errors.some(({ code }) => code === 6202);
      return { status: isCircular ? Status.CircularReferences : Status.OutputsSkipped, errors: plan.errors };
    }
    const list = plan.projects.map(({ configPath }) => `\n    * ${shownPath(configPath ?? ".")}`);
    this.explain(`Projects in this build: ${list.join("")}`);
    const unbuilt = new Set<string | undefined>();
    const outcomes = this.buildable(plan).map((project) => this.buildIfNeeded(session, project, unbuilt));
    this.isForced = false;
    const errors = outcomes.flatMap((outcome) => outcome.errors);
    printSummary(build ? options : plan.projects[0].options, errors);
    return { status: Math.max(Status.Success, ...outcomes.map(({ status }) => status)), errors };
  }
}
