// Jest writes an inline snapshot by reading the raw file and printing the whole call again, and then runs Prettier on
// the file. That turns `x in! xs` into `x in !xs`. So a file with sugar stops Jest from writing to it.
import type { Generated } from "../../text/source-map.js";
import { withEnding } from "../compile-for-runner.js";

export const SNAPSHOT_REFUSAL =
  "sugarloop: Jest cannot write an inline snapshot into a file with sugar without damaging it. " +
  "Use toMatchSnapshot(), or write the snapshot by hand.";

/** Runs inside Jest's sandbox, where the state is. A snapshot at the top level is already waiting to be written. */
function guardFor(fileName: string, isNeeded: boolean): string {
  return String.raw`/* istanbul ignore next */
void (function (file, refusal, jest) {
  var state = jest && jest.state.snapshotState;
  if (!state) return;
  var add = state._addSnapshot;
  if (!add || !state._inlineSnapshots) ${isNeeded ? "throw new globalThis.Error(refusal)" : "return"};
  var refuse = function (snapshot) {
    var quote = "\x60";
    throw new globalThis.Error(refusal + " It is:\n\n" + quote + snapshot.replace(/\x60|\\|\$\{/g, "\\$&") + quote);
  };
  state._addSnapshot = function (key, snapshot, options) {
    var isOurs = options.isInline && (options.error || new globalThis.Error()).stack.includes(file);
    return isOurs ? refuse(snapshot) : add.call(this, key, snapshot, options);
  };
  state._inlineSnapshots.forEach(function (waiting, index, all) {
    if (waiting.frame.file.endsWith(file)) refuse(all.splice(index)[0].snapshot);
  });
})(${JSON.stringify(fileName)}, ${JSON.stringify(SNAPSHOT_REFUSAL)}, globalThis[globalThis.Symbol.for("$$jest-matchers-object")]);`;
}

/** A project's own matcher may write a snapshot under any name, so each file that calls `expect` is guarded. */
export function withSnapshotGuard(generated: Generated, fileName: string): Generated {
  const isNeeded = generated.source.includes("InlineSnapshot");
  const mayWrite = isNeeded || /\bexpect\s*[(<]/.test(generated.source);
  return mayWrite ? withEnding(generated, guardFor(fileName, isNeeded)) : generated;
}

/** Whatever compiled the tests, Jest reads a file with the project's Babel config to write to it, and names no caller. */
export function isWritingSnapshot(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return /[\\/]jest-snapshot[\\/]/.test(stack);
}
