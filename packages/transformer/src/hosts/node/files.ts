import { sep } from "node:path";
import { fileURLToPath } from "node:url";

export const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts"];

export function isTypeScript(path: string | undefined): path is string {
  return EXTENSIONS.some((extension) => path?.endsWith(extension));
}

/** A file's URL with no host, drive, escape, query or step back, whose path needs no parser. */
const PLAIN_URL = /^file:\/\/((?:\/[\w@][\w@.+-]*)+)$/;

export function pathOf(url: string | undefined): string | undefined {
  if (!url?.startsWith("file:")) return undefined;
  return (sep === "/" && PLAIN_URL.exec(url)?.[1]) || fileURLToPath(url);
}
