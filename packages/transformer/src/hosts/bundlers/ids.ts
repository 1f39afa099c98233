import { existsSync } from "node:fs";
import { COMPONENT_NAME } from "../../compiler/file-names.js";
import { absolute } from "../../project/paths.js";

/** Matches each module id that may name a TypeScript file. */
export const TYPESCRIPT_ID = /\.(?:[cm]?ts|tsx)(?:[?#]|$)/;

/** A component's parts and its raw text come under ids with a query, and only the whole comes without. */
export function isComponent(id: string): boolean {
  return COMPONENT_NAME.test(id) && !id.includes("\0") && (!id.includes("?") || existsSync(id));
}

/** The TypeScript file behind a module id. A "?" may start a query or be part of a name, and only the disk can tell. */
export function fileOf(id: string): string | undefined {
  if (id.includes("\0")) return undefined;
  const ends = [...id.matchAll(new RegExp(TYPESCRIPT_ID, "g"))];
  const paths = ends.map(({ index, 0: end }) => id.slice(0, index) + end.replace(/[?#]$/, ""));
  // A plugin may serve a file that is on no disk.
  const served = paths.find((path) => !path.includes("?"));
  const path = served === id ? id : (paths.findLast(existsSync) ?? served);
  return path && absolute(path);
}
