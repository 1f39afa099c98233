// Puts each tool's check to each package of a project, and words the answers.
import ts from "typescript";
import { COMPONENT_NAME } from "../../compiler/components.js";
import { errorOf } from "../../hosts/framed-error.js";
import { shownPath } from "../../hosts/shown-path.js";
import { errorsInComponent } from "../../project/components.js";
import { withTypeScript } from "../../typescript.js";
import { type Tool, TOOLS } from "./tools.js";
import { Workspace } from "./workspace.js";

export interface Finding {
  readonly text: string;
  /** Code would be misread or damaged. */
  readonly isHarmful: boolean;
}

const HARMS: Readonly<Record<Tool["harm"], string>> = {
  misreads: "misreads sugar",
  damages: "damages code",
  fails: "fails on sugar",
};

function findingOf({ name, harm, remedy, page, check }: Tool, { packages }: Workspace): Finding[] {
  const gaps = packages.flatMap(check);
  const places = new Set(gaps.map(({ file, detail }) => `  ${shownPath(file)}${detail ? `: ${detail}` : ""}`));
  const text = [
    `${name}: ${HARMS[harm]}, as it is set up here.`,
    ...places,
    `  ${remedy}. See sugarloop's docs/${page}.`,
  ].join("\n");
  return gaps.length > 0 ? [{ text, isHarmful: harm !== "fails" && gaps.some(({ isDoubtful }) => !isDoubtful) }] : [];
}

export function examine(configPath: string): Finding[] {
  return withTypeScript(ts, () => findingsFor(configPath));
}

function findingsFor(configPath: string): Finding[] {
  const workspace = new Workspace(configPath);
  const components = workspace.paths.filter((path) => COMPONENT_NAME.test(path));
  const errors = [
    ...workspace.configs.map((config) => config.errors),
    ...components.map((path) => errorsInComponent(ts.sys.readFile(path) ?? "", path)),
  ];
  return [
    ...errors.filter((some) => some.length > 0).map((some) => ({ text: errorOf(some).message, isHarmful: true })),
    ...TOOLS.flatMap((tool) => findingOf(tool, workspace)),
  ];
}

export function reportOf(findings: readonly Finding[]): string {
  return `${findings.map(({ text }) => text).join("\n\n") || "No tool was found that would meet sugar unprepared."}\n`;
}

/** What other commands end with. */
export function closingReport(configPath: string): string {
  const findings = examine(configPath);
  const lead = "These tools are not ready for sugar. `sugarloop doctor` lists them again.";
  return findings.length > 0 ? `\n${lead}\n\n${reportOf(findings)}` : "";
}
