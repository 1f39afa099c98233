import { parseArgs } from "node:util";

/** NODE_OPTIONS is split at spaces outside double quotes. */
function wordsOf(text: string): string[] {
  const words = text.match(/(?:"(?:\\.|[^"\\])*"|[^ "])+/g) ?? [];
  return words.map((word) =>
    word.replace(/"((?:\\.|[^"\\])*)"/g, (_, quoted: string) => quoted.replace(/\\(.)/g, "$1")),
  );
}

/** The conditions of this process beside `import`, `require` and `default`. Node tells them only to a resolve hook. */
export function ownConditions(): string[] {
  const args = [...wordsOf(process.env.NODE_OPTIONS ?? ""), ...process.execArgv];
  const options = { conditions: { type: "string", short: "C", multiple: true } } as const;
  const { values } = parseArgs({ args, options, strict: false });
  return [
    "node",
    ...(values["no-addons"] ? [] : ["node-addons"]),
    ...(process.features.require_module ? ["module-sync"] : []),
    ...(values.conditions ?? []).map(String),
  ];
}
