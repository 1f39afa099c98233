// Keeps the names that views make up out of what users read.
import type * as TS from "typescript";
import { HELPERS } from "../../../project/helpers-path.js";
import type { Texts } from "./workspace.js";

export const HELPERS_FILE = HELPERS.replace(/\.js$/, ".d.ts");

/** The part of a specifier that shows it to reach past the package's exports. */
export const INTERNAL_PATH = /packages\/(?:runtime|transformer)\/dist\//;

const MADE_UP = /\$sugar_*(?:[a-z]?\d*)(?![\w$])/g;

/** Tells the names of views from those of the user, in answers about one file. */
export class Names {
  constructor(
    private readonly documents: Texts,
    private readonly fileName: string,
  ) {}

  isMadeUp(name: string): boolean {
    if (name.match(MADE_UP)?.[0] !== name) return false;
    const isOfView = [...this.documents.all()].some(({ view }) => name.startsWith(view.prefix));
    return isOfView && !this.documents.textOf(this.fileName)?.match(MADE_UP)?.includes(name);
  }

  /** A message or a type may quote a view's variable, which holds a topic or what becomes one. */
  shown(text: string): string {
    return text.replace(MADE_UP, (name) => (this.isMadeUp(name) ? "_" : name));
  }

  shownParts<Part extends { text: string }>(parts: readonly Part[]): Part[] {
    return parts.map((part) => ({ ...part, text: this.shown(part.text) }));
  }
}

/** The helpers are in the program, but must not be offered as imports. */
export function hidingHelpers<P extends TS.UserPreferences>(preferences: P | undefined): P {
  const patterns = [...(preferences?.autoImportFileExcludePatterns ?? []), HELPERS_FILE];
  return { ...preferences, autoImportFileExcludePatterns: patterns } as P;
}
