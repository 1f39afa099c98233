// Keeps the names that views make up out of what users read.
import type * as TS from "typescript";
import { HELPERS } from "../helpers-path.js";
import type { Documents } from "./documents.js";

export const HELPERS_FILE = HELPERS.replace(/\.js$/, ".d.ts");

/** The part of a specifier that shows it to reach past the package's exports. */
export const INTERNAL_PATH = /packages\/(?:runtime|transformer)\/dist\//;

const MADE_UP = /\$sugar_*(?:[a-z]?\d*)(?![\w$])/g;

/** Whether this is a name of some view's, as opposed to one that the user chose. */
export function isMadeUp(name: string, documents: Documents): boolean {
  if (name.match(MADE_UP)?.[0] !== name) return false;
  for (const { view } of documents.all()) if (name.replace(/(?<=.{6})[a-z]?\d*$/, "") === view.prefix) return true;
  return false;
}

/** A message or a type may quote a view's variable, which holds a topic or what becomes one. */
export function withoutMadeUpNames(text: string, documents: Documents): string {
  return text.replace(MADE_UP, (name) => (isMadeUp(name, documents) ? "_" : name));
}

export function shownParts<Part extends { text: string }>(parts: readonly Part[], documents: Documents): Part[] {
  return parts.map((part) => ({ ...part, text: withoutMadeUpNames(part.text, documents) }));
}

/** The helpers are in the program, but must not be offered as imports. */
export function hidingHelpers<P extends TS.UserPreferences>(preferences: P | undefined): P {
  const patterns = [...(preferences?.autoImportFileExcludePatterns ?? []), HELPERS_FILE];
  return { ...preferences, autoImportFileExcludePatterns: patterns } as P;
}
