// What TypeScript's server is told unless the user says otherwise.
import type { ConfigurationParams, DidChangeConfigurationParams } from "vscode-languageserver-protocol";

/** The server logs several lines for each file that it is given, of which there may be thousands. */
const WARNINGS_ONLY = 4;

/** A file outside any project sets off `npm install`, and the server is given files that the user never opened. */
const NO_DOWNLOADS = { disableAutomaticTypeAcquisition: true };

export function initialOptions(given: { userPreferences?: object } | null | undefined): object {
  return { logVerbosity: WARNINGS_ONLY, ...given, userPreferences: { ...NO_DOWNLOADS, ...given?.userPreferences } };
}

/** Each set of settings replaces the last, so the default goes into all. */
export function pushedSettings({ settings }: DidChangeConfigurationParams): DidChangeConfigurationParams {
  return { settings: settings && { ...settings, typescript: { ...NO_DOWNLOADS, ...settings.typescript } } };
}

export function pulledSettings({ items }: ConfigurationParams, answers: readonly (object | null)[] | null): unknown[] {
  return items.map(({ section }, index) =>
    section === "typescript" ? { ...NO_DOWNLOADS, ...answers?.[index] } : (answers?.[index] ?? null),
  );
}
