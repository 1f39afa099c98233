import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import ts from "typescript";
import { isInstalled } from "../compiler/file-names.js";
import { CommandError } from "../hosts/command-error.js";
import { errorOf } from "../hosts/framed-error.js";
import { shownPath } from "../hosts/shown-path.js";
import { uninterrupted } from "../hosts/uninterrupted.js";
import { nodesAt } from "../project/config-file.js";
import { configOfProject, kindAt } from "../project/config-paths.js";
import { type ProjectConfig, ProjectConfigs } from "../project/configs.js";
import { absolute } from "../project/paths.js";
import { StoredFile } from "../project/stored-file.js";
import { closingReport } from "./doctor/findings.js";
import { hasWholeEntry, withEntry } from "./entry.js";
import { encodingComplaint, requireFile } from "./files.js";
import { HELP_FLAG, parseFlags } from "./flags.js";
import { filesOfEmptyProject, filesOfNewProject, FIRST_FILE } from "./new-project.js";
import { howToBuild, howToEdit, howToRun } from "./next-steps.js";

const HELP = `Usage: sugarloop init [-p PATH]

Adds sugarloop's entry to tsconfig.json and to the projects that it refers to, and says how to build and how to set up
an editor. It creates the config if there is none, and in a folder without TypeScript a first source file too.

Options:
  -p, --project PATH  Another config, or a folder
`;

interface Change {
  readonly report: string;
  /** Missing if the file is right as it is. */
  write?(): void;
}

function creationOf(path: string, text: string): Change {
  const write = (): void => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
  };
  return { report: `Created ${shownPath(path)}.`, write };
}

function refusal(reason: string): CommandError {
  return new CommandError(`${reason}\nNothing was changed. Mend that, and run init again.`);
}

/** One with an `include` that finds nothing yet will have files of its own. */
function onlyRefers({ references, fileNames }: ProjectConfig, { path, text }: StoredFile): boolean {
  return references.length > 0 && fileNames.size === 0 && !nodesAt(ts, ts.parseJsonText(path, text), "include").length;
}

function changesTo(config: ProjectConfig): Change[] {
  const path = shownPath(config.path!);
  const options = config.compilerOptions ?? {};
  const file = new StoredFile(path);
  if (config.errors.length > 0) throw refusal(errorOf(config.errors).message);
  if (onlyRefers(config, file)) return [];
  if (hasWholeEntry(options)) return [{ report: `${path} already has the sugarloop entry.` }];
  const obstacle = encodingComplaint(file) ?? (file.protection && `${path}: ${file.protection}`);
  if (obstacle) throw refusal(obstacle);
  const text = withEntry(path, file.text, (options.plugins ?? []) as unknown[]);
  return [{ report: `Added the sugarloop entry to ${path}.`, write: () => file.replace(text) }];
}

/** Each config once, however many links lead to it. One that it refers to in an installed package is not the user's. */
function ownConfigs(configPath: string): ProjectConfig[] {
  const byTarget = new Map<string, ProjectConfig>();
  for (const config of new ProjectConfigs(ts).withReferences(configPath)) {
    requireFile(shownPath(config.path!));
    const target = realpathSync(config.path!);
    if (config.path === configPath || !isInstalled(target)) byTarget.set(target, config);
  }
  return [...byTarget.values()];
}

export async function run(args: readonly string[]): Promise<number> {
  const { values } = parseFlags("init", { args, options: { ...HELP_FLAG, project: { type: "string", short: "p" } } });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  const named = values.project || ".";
  const path = configOfProject(named);
  const folder = dirname(path);
  const isNew = kindAt(named) === "folder" && kindAt(path) === "nothing";
  const configs = isNew ? [] : ownConfigs(path);
  const newFiles = isNew
    ? filesOfNewProject(folder)
    : kindAt(named) === "folder"
      ? filesOfEmptyProject(configs.at(-1)!)
      : {};
  // All changes are worked out first, so that a mistake in one config leaves every file as it was.
  const changes = [
    ...Object.entries(newFiles).map(([name, text]) => creationOf(absolute(folder, name), text)),
    ...configs.flatMap(changesTo),
  ];
  await uninterrupted(() => {
    for (const change of changes) {
      change.write?.();
      process.stdout.write(`${change.report}\n`);
    }
  });
  const hasReferences = configs.some(({ references }) => references.length > 0);
  const steps = [howToEdit(folder), howToBuild(path, hasReferences), FIRST_FILE in newFiles && howToRun(folder, isNew)];
  for (const step of steps) if (step) process.stdout.write(`\n${step}`);
  process.stdout.write(closingReport(path));
  return 0;
}
