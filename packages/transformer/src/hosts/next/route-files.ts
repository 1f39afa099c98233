// The files that Next.js also parses straight from the disk, past every loader, to find their settings.
import { existsSync, realpathSync } from "node:fs";
import { absolute } from "../../project/paths.js";

const AT_ROOT = ["proxy", "middleware", "instrumentation"];
const IN_APP = [
  "page|route|layout|template|default|loading|forbidden|unauthorized|(?:global-)?(?:error|not-found)",
  "sitemap|robots|manifest|(?:icon|apple-icon|opengraph-image|twitter-image)[0-9]?",
].join("|");

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const inFolders = (pages: string, app: string): string => `${pages}/.+|${app}/(?:.+/)?(?:${IN_APP})`;

/** JavaScript is left out, as it passes no loader of ours. */
function endingOf(pageExtensions: readonly string[]): string {
  const extensions = pageExtensions.filter((extension) => /(?:^|\.)(?:[cm]?ts|tsx)$/.test(extension));
  return String.raw`\.(?:${extensions.map(escaped).join("|")})$`;
}

/** Matches each such file, and some others, in a path from any folder above the project. */
export function routeFilePattern(pageExtensions: readonly string[]): RegExp {
  return new RegExp(`(?:^|/)(?:${AT_ROOT.join("|")}|${inFolders("pages", "app")})${endingOf(pageExtensions)}`);
}

export function isProxy(fileName: string): boolean {
  return /(?:^|[\\/])(?:proxy|middleware)\.[^\\/]+$/.test(fileName);
}

const real = (path: string): string => (existsSync(path) ? absolute(realpathSync(path)) : path);

/** Whether it is such a file of the project in `directory`. Bundlers name a file by its path behind any links. */
export function isRouteFile(fileName: string, directory: string, pageExtensions: readonly string[]): boolean {
  const places = (name: string): string[] => [absolute(directory, name), absolute(directory, "src", name)];
  const folder = (name: string): string => escaped(real(places(name).find(existsSync) ?? places(name)[0]));
  const rootFiles = AT_ROOT.flatMap((name) => pageExtensions.flatMap((extension) => places(`${name}.${extension}`)));
  const pattern = new RegExp(`^(?:${inFolders(folder("pages"), folder("app"))})${endingOf(pageExtensions)}`);
  const path = real(fileName);
  return pattern.test(path) || rootFiles.map(real).includes(path);
}
