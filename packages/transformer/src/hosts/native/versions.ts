// The native compiler's API may change with any release, so one that has not been tested is tried out first.
import type { Package } from "../../project/packages.js";
import { absolute } from "../../project/paths.js";
import { CommandError } from "../command-error.js";
import type { Session, SnapshotChanges } from "./api.js";

export function isTested({ version }: Package): boolean {
  return /^7\.1\.\d+$/.test(version);
}

/** A compiler that ignored the texts that it is handed would compile the sugar on the disk, and misread it in silence. */
export function tryOut({ api }: Session): void {
  const name = absolute("sugarloop-trial.ts");
  const layer = (text: string): SnapshotChanges["fileSystem"] => ({ kind: "layer", files: { [name]: text } });
  const settings = { rootFiles: [name], compilerOptions: { noLib: true, types: [] }, options: {} };
  const first = api.createSnapshot({ createPrograms: [settings], fileSystem: layer("first;") });
  const second = first.update({ fileSystem: layer("second;"), ensurePrograms: true });
  for (const [snapshot, word] of [
    [first, "first"],
    [second, "second"],
  ] as const) {
    const outputs = [...snapshot.getProjects()[0].program.emitToString().outputFiles.values()];
    snapshot.dispose();
    if (!outputs.some(({ text }) => text.includes(word))) throw new Error("it does not compile the text it is given");
  }
}

/** What to tell the user when the compiler does not start, or when one that has not been tested fails. */
export function failureOf(compiler: Package, error: unknown): CommandError {
  const { specifier, directory, version } = compiler;
  const cause = error instanceof Error ? error.message : String(error);
  if (isTested(compiler))
    return new CommandError(`The TypeScript in ${directory} does not load. Install it again. ${cause}`);
  const wanted = specifier === "typescript" ? "typescript@7.1" : `${specifier}@npm:typescript@7.1`;
  return new CommandError(
    `The build failed on TypeScript ${version}, whose API may differ: ${cause.split("\n")[0]}\n` +
      `sugarloop is tested with TypeScript 5.9, 6.0 and 7.1. Update sugarloop, or: npm install -D ${wanted}`,
  );
}
