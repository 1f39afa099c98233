// Says what still needs sugarloop once the files are ejected.
import { realpathSync, statSync } from "node:fs";
import { isInstalled } from "../../compiler/file-names.js";
import { shownPath } from "../../hosts/shown-path.js";
import type { ProjectConfig } from "../../project/configs.js";
import { ts } from "../../typescript.js";
import type { Outcome, Visited } from "../command.js";
import type { Source } from "../workspace.js";
import { isScript, mayMention, mentionsIn } from "./mentions.js";

type Outcomes = ReadonlyMap<Source, Outcome>;

/** Ordinary functions, which need no plugin. */
const LIBRARY = /^(?:sugarloop\/(?:runtime|test)|@sugarloop\/runtime)$/;

/** In bytes. A larger file that is no script holds data, and not settings. */
const LARGEST_CONFIG = 1 << 20;

const LONGEST_QUOTE = 100;

function listed(lead: string, items: readonly string[]): string {
  return items.length > 0 ? [lead, ...[...new Set(items)].map((item) => `  ${item}`)].join("\n") : "";
}

function sugarLeft({ configs, unlisted }: Visited, outcomes: Outcomes): string[] {
  const keepsSugar = (source: Source): boolean => !!source.sugar && outcomes.get(source)?.text === undefined;
  const own = configs.flatMap(({ sources }) => sources.filter(keepsSugar)).map(({ fileName }) => shownPath(fileName));
  const others = unlisted?.left.map(({ fileName, reason }) => shownPath(fileName) + (reason ? ` (${reason})` : ""));
  return [...own, ...(others ?? [])];
}

/** The config that wrote a project's entry, unless an installed package did. */
function holderOfEntry({ path, inputs, entryDirectory }: ProjectConfig): string {
  const holds = (file: string): boolean =>
    file.startsWith(entryDirectory) &&
    !isInstalled(file) &&
    /"plugins"[^]*"sugarloop"/.test(ts.sys.readFile(file) ?? "");
  return [...inputs.files].find(holds) ?? path!;
}

/** Each file that may name sugarloop, with the text that it will have, if it can be read. */
function* textsAfter({ configs, unlisted }: Visited, outcomes: Outcomes): Iterable<[string, string | undefined]> {
  const sources = configs.flatMap((config) => config.sources);
  for (const source of sources) yield [source.fileName, outcomes.get(source)?.text ?? source.stored.text];
  const seen = new Set(sources.map(({ fileName }) => realpathSync(fileName)));
  const { files } = unlisted!;
  for (const path of files.paths) {
    if (!mayMention(path) || files.isGenerated(path) || seen.has(realpathSync(path))) continue;
    if (isScript(path) || statSync(path).size <= LARGEST_CONFIG) yield [path, ts.sys.readFile(path)];
  }
  for (const folder of files.unreadable) yield [folder, undefined];
}

export function leftovers(project: Visited, outcomes: Outcomes): string[] {
  const entries = new Set(
    project.configs.filter(({ hasEntry }) => hasEntry).map(({ config }) => holderOfEntry(config)),
  );
  const [imports, uses, unread]: string[][] = [[], [], []];
  for (const [path, content] of textsAfter(project, outcomes)) {
    if (content === undefined) unread.push(shownPath(path));
    for (const { line, text } of mentionsIn(path, content ?? "")) {
      if (isScript(path) && LIBRARY.test(text)) imports.push(`${shownPath(path)} imports ${text}`);
      else if (text !== "sugarloop" || !entries.has(path))
        uses.push(`${shownPath(path)}:${line + 1}: ${text.trim().split("\n")[0].slice(0, LONGEST_QUOTE)}`);
    }
  }
  const sugared = sugarLeft(project, outcomes);
  const holders = [...entries].map(shownPath).join(", ");
  const removal = holders && `remove the sugarloop entry from "plugins" in ${holders}, and `;
  const needs = [
    listed("These name sugarloop, and need it installed until you take it out of them:", uses),
    listed(
      "Your own imports of sugarloop are kept. They need no plugin, but they need their package. For the runtime, @sugarloop/runtime is enough.",
      imports,
    ),
    listed("These could not be read, so they may need sugarloop:", unread),
  ].filter(Boolean);
  if (sugared.length > 0)
    return [listed("Some files still have sugar. Keep the plugin until they are ejected too:", sugared), ...needs];
  const verdict = needs.length > 0 ? needs : ["Nothing else names sugarloop, so it can then be uninstalled."];
  return [`Once the files are written, ${removal}build with tsc.`, ...verdict];
}
