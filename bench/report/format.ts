export const LABELS: Record<string, string> = {
  hand: "loop by hand",
  untyped: "sugar, no types",
  "built-in": "built-in methods",
  lodash: "lodash",
  "es-toolkit": "es-toolkit",
  remeda: "Remeda",
};

/** A ratio closer to 1 than this counts as level. */
export const NOTICEABLE = 1.1;

export function ratio(value: number): string {
  return value.toFixed(value < 2 ? 2 : value < 10 ? 1 : 0);
}

export function duration(milliseconds: number): string {
  const units: [name: string, milliseconds: number][] = [
    ["s", 1e3],
    ["ms", 1],
    ["µs", 1e-3],
    ["ns", 1e-6],
  ];
  const [unit, size] = units.find(([, size]) => milliseconds >= size) ?? units.at(-1)!;
  return `${Number((milliseconds / size).toPrecision(3))} ${unit}`;
}

export function count(value: number): string {
  return value.toLocaleString("en-US");
}

export function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function distinct<Row, Key extends keyof Row>(rows: Row[], key: Key): Row[Key][] {
  return [...new Set(rows.map((row) => row[key]))];
}
