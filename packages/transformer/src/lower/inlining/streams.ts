// A stream is a loop that has been written up to the place where its item is known. Whoever takes the items writes
// the rest into that place, which is how a chain of any length becomes one loop.
//
//   grep { _.ok } xs    for (let i = 0; i < xs.length; i++) { const item = xs[i]; if (!item.ok) continue; ‸ }
import { braced, type Code, NEWLINE, replace } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Context, emit, emittingTo, newVariable, save } from "../context.js";
import type { Names } from "../names.js";
import { atLeast, binary, call, item, Level, literal, member, primary, type Value, variable } from "../value.js";

/** A label that is written only while some jump needs it. */
export interface Label {
  use(): string;
  giveUp(): void;
}

/** Where a `break` or a `continue` goes. */
export interface Target {
  readonly word: "break" | "continue";
  readonly label: Label;
  /** The jump can go without the label, as no other loop lies between. */
  readonly isNearest: boolean;
}

export interface Stream {
  readonly kind: "stream";
  /** All its statements, `body` among them. */
  readonly code: Code[];
  readonly body: Code[];
  readonly item: Value;
  readonly exit: Target;
  readonly next: Target;
  /** Set while no stage has dropped or added an item. */
  readonly counted?: Counter;
  /** The range whose numbers it gives one item for. */
  readonly range?: RangeSource;
}

interface Counter {
  readonly index: Value;
  /** The length that the list starts with. */
  readonly length: Value;
  /** Takes the index out of the loop's head, for the caller to declare as `name`. All items then share one variable. */
  readonly release: (name: string, savedLength: Code) => void;
}

export interface ListSource {
  readonly kind: "list";
  readonly value: Value;
  readonly shape: "array" | "typed" | "iterable" | "async";
  /** Nothing in the loop can change its length. */
  readonly isFixed?: boolean;
  /** It is walked by `for…of` whatever its shape, with a variable named after this. */
  readonly itemName?: string;
}

export interface RangeSource {
  readonly kind: "range";
  /** An integer. */
  readonly lo: Value;
  readonly hi: Value;
}

export type Source = Stream | ListSource | RangeSource;

/** Whether a loop over it goes by index. */
export function isIndexed({ shape, itemName }: ListSource): boolean {
  return (shape === "array" || shape === "typed") && !itemName;
}

export function jumpTo({ word, label, isNearest }: Target): string {
  return isNearest ? `${word};` : `${word} ${label.use()};`;
}

/** Emits `statements`, and gives a target past their end. They become a labelled block if it is ever used. */
export function emitSkippable(context: Context, statements: Code[], base: string): Target {
  const holder: Code[] = [statements];
  context.out.push(holder);
  const label = onDemand(context.names, base, (text) =>
    replace(holder, text ? [NEWLINE, text, braced(statements)] : statements),
  );
  return { word: "break", label, isNearest: false };
}

/** `write` is given the label with its colon, or an empty text once no jump needs it. */
export function onDemand(names: Names, base: string, write: (text: string) => void): Label {
  let name: string | undefined;
  let uses = 0;
  return {
    use() {
      name ??= names.label(base);
      if (uses++ === 0) write(`${name}: `);
      return name;
    },
    giveUp() {
      if (--uses === 0) write("");
    },
  };
}

/** The fastest plain loop over a list or a range. `itemName` is called if the loop's head declares the item. */
export function loopOver(source: ListSource | RangeSource, itemName: () => string, { names }: Context): Stream {
  const [labelled, body]: Code[][] = [[], []];
  const label = onDemand(names, "items", (text) => replace(labelled, text));
  const stream = (head: Code[], value: Value, counted?: Counter): Stream => ({
    kind: "stream",
    code: [
      NEWLINE,
      labelled,
      source.kind === "list" && source.shape === "async" ? "for await (" : "for (",
      head,
      ") ",
      braced(body),
    ],
    body,
    item: value,
    exit: { word: "break", label, isNearest: true },
    next: { word: "continue", label, isNearest: true },
    counted,
  });
  if (source.kind === "range") {
    const n = variable(itemName());
    const head = ["let ", n.code, " = ", item(source.lo), "; ", binary(n, "<=", source.hi).code, "; ", n.code, "++"];
    return { ...stream(head, n), range: source };
  }
  if (!isIndexed(source)) {
    const name = itemName();
    return stream([`const ${name} of `, item(source.value)], variable(name));
  }
  const i = [names.inLoop().fresh("i")];
  const length = member(source.value, "length");
  const element = primary(atLeast(Level.Primary, source.value), "[", i, "]");
  const end = source.isFixed ? names.inLoop().fresh("length") : undefined;
  const head: Code[] = ["let ", i, " = 0", end ? [`, ${end} = `, length.code] : "", "; ", i, " < ", end ?? length.code];
  const release = (name: string, size: Code): void => {
    replace(i, name);
    replace(head, "; ", i, " < ", end ? size : length.code);
  };
  return stream([head, "; ", i, "++"], element, { index: variable(i), length, release });
}

/** No more places are made ahead for a range, which a block may leave by throwing long before its end. */
const MOST_PLACES = 1e7;

/** How many places to make for a range's items. Its end may be a fraction, `NaN` or before its start. */
function placesFor({ lo, hi }: RangeSource, math: Value): Value {
  const apply = (name: string, ...args: Value[]): Value => call(member(math, name), args);
  const [first, last] = [lo, hi].map(({ node }) => (node && ts.isNumericLiteral(node) ? Number(node.text) : undefined));
  if (first !== undefined && last !== undefined && Number.isInteger(first))
    return literal(`${Math.max(0, Math.min(Math.floor(last) - first + 1, MOST_PLACES))}`);
  const count = first === 1 ? hi : binary(binary(apply("floor", hi), "-", lo), "+", literal("1"));
  return binary(apply("max", literal("0"), apply("min", count, literal(`${MOST_PLACES}`))), "|", literal("0"));
}

/** Runs a stream into a new array. With `keepsIndex`, a closure may read an item's index after the loop has moved on. */
export function collect(stream: Stream, context: Context, global: (name: string) => Value, keepsIndex: boolean): Value {
  const { counted, range } = stream;
  const results = newVariable(context.names, "results", true);
  const inLoop = emittingTo(context, stream.body);
  if (!counted && !range) {
    emit(context, results.declared.head, " = [];");
    context.out.push(stream.code);
    emit(inLoop, call(member(results, "push"), [stream.item]).code, ";");
    return results;
  }
  // Growing an array costs more than filling one. A block may shorten the list, so the length is settled afterwards.
  const size = counted ? save(context, counted.length, "size").code : placesFor(range!, global("Math")).code;
  const isIndex = counted && !keepsIndex;
  const filled = context.names.fresh(isIndex ? "index" : "filled");
  if (isIndex) counted.release(filled, size);
  emit(context, results.declared.head, " = new ", atLeast(Level.Primary, global("Array")), "(", size, ");");
  emit(context, `let ${filled} = 0;`);
  context.out.push(stream.code);
  emit(inLoop, results.code, "[", filled, isIndex ? "] = " : "++] = ", item(stream.item), ";");
  if (counted) emit(context, `if (${filled} < `, size, ") ", results.code, `.length = ${filled};`);
  return results;
}
