// `sugarloop adopt`
import { shownPath } from "../hosts/shown-path.js";
import { adoptFile } from "./adopting/file.js";
import { type Codemod, type Outcome, runCodemod, type Visited } from "./command.js";
import { ASSUMPTIONS } from "./methods/agreement.js";
import type { Source } from "./workspace.js";

function advice({ configs }: Visited, outcomes: ReadonlyMap<Source, Outcome>): string[] {
  const changed = configs.filter(({ sources }) => sources.some((source) => outcomes.get(source)?.text !== undefined));
  const bare = changed.filter(({ hasEntry }) => !hasEntry).map(({ config }) => shownPath(config.path!));
  return [
    changed.length > 0 ? ASSUMPTIONS : "",
    bare.length > 0
      ? `There is no sugarloop entry in ${bare.join(", ")}. Run 'sugarloop init', and give your bundler and test runner the plugin: a tool without it misreads 'x in! xs'.`
      : "",
  ];
}

const ADOPT: Codemod = {
  name: "adopt",
  description: `Rewrites .some, .every, .find, .findIndex, .includes and 'a === x || a === y' as sugar, and chains of
array methods as pipelines, where types and callbacks show that the meaning is kept.`,
  noun: "site",
  switches: { "keyword-first": "write chains as 'map {…} grep {…} xs', and not as pipelines" },
  rewrite: (source, workspace, switches) => adoptFile(source, workspace, switches.has("keyword-first")),
  advice,
};

export function run(args: readonly string[]): Promise<number> {
  return runCodemod(ADOPT, args);
}
