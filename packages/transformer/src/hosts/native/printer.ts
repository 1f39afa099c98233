// Prints as tsc does.
import { shownPath } from "../shown-path.js";
import type { CompilerOptions, Diagnostic, Session } from "./api.js";

const grey = (text: string): string => `\x1b[90m${text}\x1b[0m`;

function isPretty({ pretty }: CompilerOptions): boolean {
  if (typeof pretty === "boolean") return pretty;
  return !process.env.NO_COLOR && !!(process.env.FORCE_COLOR || process.stdout.isTTY);
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join("\n")}\n`);
}

export function printStatus(options: CompilerOptions, message: string): void {
  const time = new Date().toLocaleTimeString("en-US", { hour: "2-digit", minute: "2-digit", second: "2-digit" });
  if (!options.quiet) printLines([`${isPretty(options) ? `[${grey(time)}]` : `${time} -`} ${message}`, ""]);
}

export function clearScreen({ preserveWatchOutput, quiet }: CompilerOptions): void {
  if (!preserveWatchOutput && !quiet) process.stdout.write("\x1b[2J\x1b[3J\x1b[H");
}

export function printDiagnostics(
  { native, api }: Session,
  options: CompilerOptions,
  diagnostics: readonly Diagnostic[],
): void {
  if (options.quiet) return;
  const format = (one: Diagnostic): string =>
    isPretty(options)
      ? `${native.formatDiagnosticsWithColorAndContext([one], api)}\n`
      : native.formatDiagnostics([one], api);
  process.stdout.write(diagnostics.map(format).join(""));
}

export function countOf(errors: readonly Diagnostic[]): string {
  return `${errors.length} error${errors.length === 1 ? "" : "s"}`;
}

export function printSummary(options: CompilerOptions, errors: readonly Diagnostic[]): void {
  if (errors.length === 0 || options.quiet || !isPretty(options)) return;
  const files = new Map<string, { place: string; count: number }>();
  for (const { fileName, startPosition } of errors) {
    if (!fileName || !startPosition) continue;
    if (!files.has(fileName))
      files.set(fileName, { place: shownPath(fileName) + grey(`:${startPosition.line + 1}`), count: 0 });
    files.get(fileName)!.count++;
  }
  const rows = [...files.keys()].sort().map((name) => files.get(name)!);
  const found = `Found ${countOf(errors)}`;
  if (rows.length === 0) return printLines(["", `${found}.`, ""]);
  if (errors.length === 1) return printLines(["", `${found} in ${rows[0].place}`, ""]);
  if (rows.length === 1) return printLines(["", `${found} in the same file, starting at: ${rows[0].place}`, ""]);
  const table = rows.map(({ place, count }) => `${String(count).padStart("Errors".length)}  ${place}`);
  printLines(["", `${found} in ${rows.length} files.`, "", "Errors  Files", ...table, ""]);
}
