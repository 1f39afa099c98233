import type { Options } from "../../options.js";

/** What `withSugarloop` tells its loader. Turbopack takes only JSON. */
export interface LoaderSettings {
  readonly overrides: Options;
  /** Leads to the `dist` folder of Next.js. */
  readonly next: string;
  readonly pageExtensions: readonly string[];
  /** From the project's folder. */
  readonly tsconfigPath?: string;
  /** Turbopack has been told to ignore syntax errors in route files, so the loader must report the true ones. */
  readonly isTurbopack?: boolean;
}
