// A stream is a loop that has been written up to the place where its item is known. Whoever takes the items writes
// the rest into that place, which is how a chain of any length becomes one loop.
import { braced, type Code, NEWLINE } from "../text/code.js";
import { type Context, emit } from "./context.js";
import type { Names } from "./names.js";
import { atLeast, binary, call, item, Level, literal, member, primary, type Value, variable } from "./value.js";

/** Where a `break` or a `continue` goes. A label is added only once a jump needs it. */
export interface Target {
  readonly word: "break" | "continue";
  readonly label: () => string;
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
  /** The item's index and the length that the list starts with, while no stage has dropped or added an item. */
  readonly counted?: { readonly index: Value; readonly length: Value };
}

export interface ListSource {
  readonly kind: "list";
  readonly value: Value;
  readonly shape: "array" | "typed" | "iterable";
}

export interface RangeSource {
  readonly kind: "range";
  /** An integer. */
  readonly lo: Value;
  readonly hi: Value;
}

export type Source = Stream | ListSource | RangeSource;

export function jumpTo({ word, label, isNearest }: Target): string {
  return isNearest ? `${word};` : `${word} ${label()};`;
}

/** Emits `statements`, and gives a target past their end. They become a labelled block if it is ever used. */
export function emitSkippable(context: Context, statements: Code[], base: string): Target {
  const holder: Code[] = [statements];
  context.out.push(holder);
  const label = onDemand(context.names, base, (name) => holder.splice(0, 1, NEWLINE, `${name}: `, braced(statements)));
  return { word: "break", label, isNearest: false };
}

function onDemand(names: Names, base: string, attach: (name: string) => void): () => string {
  let name: string | undefined;
  return () => {
    if (name === undefined) attach((name = names.fresh(base)));
    return name;
  };
}

/** The fastest plain loop over a list or a range. `itemName` is called if the loop's head declares the item. */
export function loopOver(source: ListSource | RangeSource, itemName: () => string, { names }: Context): Stream {
  const [labelled, body]: Code[][] = [[], []];
  const label = onDemand(names, "items", (name) => labelled.push(`${name}: `));
  const stream = (head: Code[], value: Value, counted?: Stream["counted"]): Stream => ({
    kind: "stream",
    code: [NEWLINE, labelled, "for (", head, ") ", braced(body)],
    body,
    item: value,
    exit: { word: "break", label, isNearest: true },
    next: { word: "continue", label, isNearest: true },
    counted,
  });
  if (source.kind === "range") {
    const n = variable(itemName());
    return stream(
      ["let ", n.code, " = ", item(source.lo), "; ", binary(n, "<=", source.hi).code, "; ", n.code, "++"],
      n,
    );
  }
  if (source.shape === "iterable") {
    const name = itemName();
    return stream([`const ${name} of `, item(source.value)], variable(name));
  }
  const i = names.fresh("i");
  const length = member(source.value, "length");
  const element = primary(atLeast(Level.Primary, source.value), `[${i}]`);
  return stream([`let ${i} = 0; ${i} < `, length.code, `; ${i}++`], element, { index: variable(i), length });
}

/** Runs a stream into a new array. */
export function collect(stream: Stream, context: Context, global: (name: string) => Value): Value {
  const results = variable(context.names.fresh("results"));
  const inLoop = { ...context, out: stream.body };
  if (!stream.counted) {
    emit(context, "const ", results.code, " = [];");
    context.out.push(stream.code);
    emit(inLoop, call(member(results, "push"), [stream.item]).code, ";");
    return results;
  }
  // Growing an array costs more than filling one. A block may shorten the list, so the length is settled afterwards.
  const filled = literal(context.names.fresh("filled"));
  emit(context, "const ", results.code, " = new ", call(global("Array"), [stream.counted.length]).code, ";");
  emit(context, "let ", filled.code, " = 0;");
  context.out.push(stream.code);
  emit(inLoop, results.code, "[", filled.code, "++] = ", item(stream.item), ";");
  emit(context, "if (", filled.code, " < ", results.code, ".length) ", results.code, ".length = ", filled.code, ";");
  return results;
}
