// A stream is a loop that has been written up to the place where its item is known. Whoever takes the items writes
// the rest into that place, which is how a chain of any length becomes one loop.
//
//   grep { _.ok } xs    for (let i = 0; i < xs.length; i++) { const item = xs[i]; if (!item.ok) continue; ‸ }
import { braced, type Code, NEWLINE } from "../../text/code.js";
import { type Context, emit, emittingTo, save } from "../context.js";
import type { Names } from "../names.js";
import { atLeast, binary, call, item, Level, member, primary, type Value, variable } from "../value.js";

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
  /** Set while no stage has dropped or added an item. */
  readonly counted?: Counter;
}

interface Counter {
  readonly index: Value;
  /** The length that the list starts with. */
  readonly length: Value;
  /** Takes the index out of the loop's head, for the caller to declare. All items then share one variable. */
  readonly release: (savedLength: Code) => void;
}

export interface ListSource {
  readonly kind: "list";
  readonly value: Value;
  readonly shape: "array" | "typed" | "iterable" | "async";
  /** Nothing in the loop can change its length. */
  readonly isFixed?: boolean;
}

export interface RangeSource {
  readonly kind: "range";
  /** An integer. */
  readonly lo: Value;
  readonly hi: Value;
}

export type Source = Stream | ListSource | RangeSource;

/** Whether a loop over it goes by index. */
export function isIndexed({ shape }: ListSource): boolean {
  return shape === "array" || shape === "typed";
}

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

export function onDemand(names: Names, base: string, attach: (name: string) => void): () => string {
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
    return stream(
      ["let ", n.code, " = ", item(source.lo), "; ", binary(n, "<=", source.hi).code, "; ", n.code, "++"],
      n,
    );
  }
  if (!isIndexed(source)) {
    const name = itemName();
    return stream([`const ${name} of `, item(source.value)], variable(name));
  }
  const i = names.fresh("i");
  const length = member(source.value, "length");
  const element = primary(atLeast(Level.Primary, source.value), `[${i}]`);
  const end = source.isFixed ? names.fresh("length") : undefined;
  const head: Code[] = [[`let ${i} = 0`, end ? [`, ${end} = `, length.code] : ""], `; ${i} < `, end ?? length.code];
  const release = (size: Code): void => void head.splice(0, 3, `; ${i} < `, end ? size : length.code);
  return stream([head, `; ${i}++`], element, { index: variable(i), length, release });
}

/** Runs a stream into a new array. With `keepsIndex`, a closure may read an item's index after the loop has moved on. */
export function collect(stream: Stream, context: Context, global: (name: string) => Value, keepsIndex: boolean): Value {
  const { counted } = stream;
  const results = variable(context.names.fresh("results"));
  const inLoop = emittingTo(context, stream.body);
  if (!counted) {
    emit(context, "const ", results.code, " = [];");
    context.out.push(stream.code);
    emit(inLoop, call(member(results, "push"), [stream.item]).code, ";");
    return results;
  }
  // Growing an array costs more than filling one. A block may shorten the list, so the length is settled afterwards.
  const size = save(context, counted.length, "size").code;
  const filled = keepsIndex ? context.names.fresh("filled") : counted.index.code;
  if (!keepsIndex) counted.release(size);
  emit(context, "const ", results.code, " = new ", atLeast(Level.Primary, global("Array")), "(", size, ");");
  emit(context, "let ", filled, " = 0;");
  context.out.push(stream.code);
  emit(inLoop, results.code, "[", filled, keepsIndex ? "++] = " : "] = ", item(stream.item), ";");
  emit(context, "if (", filled, " < ", size, ") ", results.code, ".length = ", filled, ";");
  return results;
}
