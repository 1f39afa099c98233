// Values as the console shows them.
import inspect from "object-inspect";

export function inOneLine(value: unknown): string {
  return value instanceof Error ? String(value) : inspect(value, { quoteStyle: "double" });
}

export function inspected(value: unknown): string {
  const line = inOneLine(value);
  const wraps = line.length > 80 && line.includes("{") && !(value instanceof Error);
  return wraps ? inspect(value, { quoteStyle: "double", indent: 2 }) : line;
}

export function describe(value: unknown): string {
  return typeof value === "string" ? value : inspected(value);
}

const numeric =
  (parse: (text: string) => number) =>
  (value: unknown): string =>
    String(parse(describe(value)));

const SPECIFIERS: Record<string, (value: unknown) => string> = {
  s: describe,
  d: numeric(parseInt),
  i: numeric(parseInt),
  f: numeric(parseFloat),
  o: inspected,
  O: inspected,
  c: () => "",
};

/** The arguments of `console.log`, of which the first may be a pattern such as "%s has %d". */
export function formatted(values: readonly unknown[]): string {
  const [pattern, ...rest] = values;
  if (typeof pattern !== "string" || rest.length === 0) return values.map(describe).join(" ");
  const filled = pattern.replace(/%([sdifoOc%])/g, (whole, letter: string) => {
    if (letter === "%") return "%";
    return rest.length > 0 ? SPECIFIERS[letter](rest.shift()) : whole;
  });
  return [filled, ...rest.map(describe)].join(" ");
}
