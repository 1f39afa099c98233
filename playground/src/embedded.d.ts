// Values that build.ts puts into the bundles.

/** The declaration files that a program is checked against, by their paths under the root of the checkout. */
declare const DECLARATIONS: Readonly<Record<string, string>>;

/** The bundle of runner/worker.ts, which declares `runner`. */
declare const RUNNER_SCRIPT: string;

declare const EXAMPLES: readonly { readonly title: string; readonly source: string }[];
