// Takes what a form's loop adds out of one file's coverage, which is in Istanbul's format whoever measured it.
import type { Lines } from "../../text/lines.js";
import type { Written } from "./written.js";

interface Place {
  /** The line counts from 1. An `else` that is not written has none. */
  readonly start: { readonly line?: number; readonly column?: number };
}

interface Branch {
  readonly type: string;
  readonly loc: Place;
  readonly locations: readonly Place[];
}

/** Each map has its counts, under the same keys, in the field that is named by its first letter. */
export interface FileCoverage {
  readonly statementMap: Record<string, Place>;
  readonly s: Record<string, number>;
  readonly fnMap: Record<string, { readonly decl: Place }>;
  readonly f: Record<string, number>;
  readonly branchMap: Record<string, Branch>;
  readonly b: Record<string, number[]>;
}

type OffsetOf = (place: Place) => number;

function remove(key: string, ...tables: Record<string, unknown>[]): void {
  for (const table of tables) delete table[key];
}

function pruneBranches({ branchMap, b }: FileCoverage, written: Written, offsetOf: OffsetOf): void {
  for (const [key, branch] of Object.entries(branchMap)) {
    const { type, loc, locations } = branch;
    if (!written.isNearForm(offsetOf(loc))) continue;
    if (type === "if") {
      const kind = written.ifAt(offsetOf(loc));
      if (!kind) remove(key, branchMap, b);
      // The branches of `a && b` are that `a` ran and that `b` did.
      else if (kind === "logical") {
        const [taken, skipped] = b[key];
        branchMap[key] = { ...branch, type: "logical", locations: [loc, loc] };
        b[key] = [taken + skipped, taken];
      }
    } else if (type === "binary-expr" || type === "cond-expr") {
      const kept = written.branchesAmong(locations.map(offsetOf));
      branchMap[key] = { ...branch, locations: kept.map((index) => locations[index]) };
      b[key] = kept.map((index) => b[key][index]);
      if (kept.length === 0) remove(key, branchMap, b);
    } else if (written.isAnchor(offsetOf(loc))) remove(key, branchMap, b);
  }
}

/** A form's own statements count as one, which has run if anything in the statement around it has. */
function pruneStatements({ statementMap, s, branchMap, b }: FileCoverage, written: Written, offsetOf: OffsetOf): void {
  const ran = [
    ...Object.keys(s).flatMap((key) => (s[key] > 0 ? offsetOf(statementMap[key]) : [])),
    ...Object.keys(b).flatMap((key) => (b[key].some(Boolean) ? offsetOf(branchMap[key].loc) : [])),
  ];
  const firstAt = new Map<number, string>();
  for (const [key, place] of Object.entries(statementMap)) {
    const offset = offsetOf(place);
    if (!written.isAnchor(offset)) continue;
    const first = firstAt.get(offset);
    if (first === undefined) {
      const { start, end } = written.statementAt(offset);
      firstAt.set(offset, key);
      s[key] ||= Number(ran.some((other) => other >= start && other < end));
    } else {
      s[first] = Math.max(s[first], s[key]);
      remove(key, statementMap, s);
    }
  }
}

export function prune(coverage: FileCoverage, written: Written, lines: Lines): void {
  const offsetOf: OffsetOf = ({ start: { line = 1, column = 0 } }) => lines.offsetOf(line - 1, column);
  pruneStatements(coverage, written, offsetOf);
  pruneBranches(coverage, written, offsetOf);
  const { fnMap, f } = coverage;
  for (const [key, { decl }] of Object.entries(fnMap)) if (written.isAnchor(offsetOf(decl))) remove(key, fnMap, f);
}
