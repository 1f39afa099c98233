import { describe, inOneLine } from "./describe.js";

const MOST_ROWS = 100;
const MOST_COLUMNS = 20;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function entriesOf(data: object): [key: unknown, row: unknown][] {
  if (data instanceof Map) return [...data];
  return Object.entries(data instanceof Set ? [...data] : data);
}

function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const [head, ...body] = rows.map((cells) => cells.map((cell, column) => cell.padEnd(widths[column])).join(" │ "));
  return [head, widths.map((width) => "─".repeat(width)).join("─┼─"), ...body].map((line) => line.trimEnd()).join("\n");
}

/** A row for each item, with a column for each property that any has, and one for the items that are not objects. */
export function tableOf(data: object, wanted?: readonly string[]): string {
  const entries = entriesOf(data);
  const shown = entries.slice(0, MOST_ROWS);
  const names = wanted ?? [...new Set(shown.flatMap(([, row]) => (isObject(row) ? Object.keys(row) : [])))];
  const columns = names.slice(0, MOST_COLUMNS).map(String);
  const hasValues = shown.some(([, row]) => !isObject(row));
  const rows = shown.map(([key, row]) => [
    describe(key),
    ...columns.map((name) => (isObject(row) && Object.hasOwn(row, name) ? inOneLine(row[name]) : "")),
    ...(hasValues ? [isObject(row) ? "" : inOneLine(row)] : []),
  ]);
  return [
    aligned([["(index)", ...columns, ...(hasValues ? ["Values"] : [])], ...rows]),
    ...(entries.length > MOST_ROWS ? [`Only the first ${MOST_ROWS} of ${entries.length} rows are shown.`] : []),
    ...(names.length > MOST_COLUMNS ? [`Only the first ${MOST_COLUMNS} of ${names.length} columns are shown.`] : []),
  ].join("\n");
}
