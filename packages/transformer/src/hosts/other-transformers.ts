import type * as TS from "typescript";

const mentioned = new Set<string>();

/** Only ts-patch runs the other transformers in a config, and their absence would show no sooner than at run time. */
export function warnOfTransformers({ plugins }: TS.CompilerOptions): void {
  for (const entry of Array.isArray(plugins) ? (plugins as ({ transform?: unknown } | null)[]) : []) {
    const name = entry?.transform;
    if (typeof name !== "string" || name === "sugarloop" || mentioned.has(name)) continue;
    mentioned.add(name);
    process.stderr.write(`sugarloop: warning: 'build' does not run the transformer '${name}'. It needs tspc.\n`);
  }
}
