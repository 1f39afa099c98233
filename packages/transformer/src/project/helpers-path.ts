import { join } from "node:path";

/** Views import their helpers by an absolute path, which resolves from any file under any `moduleResolution`. */
export const HELPERS = join(__dirname, "../view/helpers.js").replaceAll("\\", "/");
