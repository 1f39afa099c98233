// `sugarloop eject`
import { ts } from "../typescript.js";
import { type Codemod, type Outcome, runCodemod, type Visited } from "./command.js";
import { ejectFile } from "./ejecting/file.js";
import { shownPath, type Source } from "./workspace.js";

function ownImports({ fileName, stored }: Source, outcome: Outcome | undefined): string[] {
  const text = outcome?.text ?? stored.text;
  const imported = text.includes("sugarloop") ? ts.preProcessFile(text, true, true).importedFiles : [];
  const ours = imported.map((one) => one.fileName).filter((name) => /^@?sugarloop(?:\/|$)/.test(name));
  return [...new Set(ours)].map((name) => `  ${shownPath(fileName)} imports ${name}`);
}

function advice({ configs }: Visited, outcomes: ReadonlyMap<Source, Outcome>): string[] {
  const sources = configs.flatMap((config) => config.sources);
  const keepsSugar = (source: Source): boolean => !!source.sugar && outcomes.get(source)?.text === undefined;
  if (sources.some(keepsSugar)) return ["Some files still have sugar. Keep the plugin until they are ejected too."];
  const entries = configs.filter(({ hasEntry }) => hasEntry).map(({ path }) => shownPath(path));
  const imports = sources.flatMap((source) => ownImports(source, outcomes.get(source)));
  if (entries.length === 0 && !sources.some(({ sugar }) => sugar)) return [];
  const entry = entries.length > 0 ? `remove the sugarloop entry from "plugins" in ${entries.join(", ")}, ` : "";
  return [
    `Once the files are written, ${entry}build with tsc, and take sugarloop out of any bundler, Prettier and ESLint configs.`,
    imports.length === 0
      ? "No file imports sugarloop, so it can then be uninstalled."
      : `Your own imports of sugarloop are kept. They need no plugin, but they need their package. For the runtime, @sugarloop/runtime is enough.\n${imports.join("\n")}`,
  ];
}

const EJECT: Codemod = {
  name: "eject",
  description: "Rewrites the project's sugar as plain, typed TypeScript that needs nothing from sugarloop.",
  noun: "form",
  rewrite: ejectFile,
  advice,
};

export async function run(args: readonly string[]): Promise<number> {
  return runCodemod(EJECT, args);
}
