export const LABELS = {
  hand: "loop by hand",
  untyped: "sugar, no types",
  "built-in": "built-in methods",
  lodash: "lodash",
  "es-toolkit": "es-toolkit",
  remeda: "Remeda",
};

export function ratio(value) {
  return value.toFixed(value < 2 ? 2 : value < 10 ? 1 : 0);
}

export function duration(milliseconds) {
  const units = [
    ["s", 1e3],
    ["ms", 1],
    ["µs", 1e-3],
    ["ns", 1e-6],
  ];
  const [unit, size] = units.find(([, size]) => milliseconds >= size) ?? units.at(-1);
  return `${Number((milliseconds / size).toPrecision(3))} ${unit}`;
}

export function count(value) {
  return value.toLocaleString("en-US");
}

export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function distinct(rows, key) {
  return [...new Set(rows.map((row) => row[key]))];
}
