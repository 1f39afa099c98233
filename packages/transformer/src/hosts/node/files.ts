import { fileURLToPath } from "node:url";

export const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts"];

export function isTypeScript(path: string | undefined): path is string {
  return EXTENSIONS.some((extension) => path?.endsWith(extension));
}

export function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}
