// The declarations that views are written against. Only the checker ever reads this file, under the user's own `lib`,
// so it names nothing newer than ES2015.
/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-function-type */
export * from "../../../runtime/dist/cjs/index.js";

type IsAny<T> = 0 extends 1 & T ? true : false;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Whether a type has just one value. */
type IsUnit<T, Whole = T> = T extends unknown
  ? [Whole] extends [T]
    ? T extends string | number | bigint
      ? {} extends Record<`${T}`, 1>
        ? false
        : true
      : T extends boolean | null | undefined
        ? true
        : false
    : false
  : never;

/** The elements of a tuple that can hold only one value, so that the list is sure to have them. */
type Certain<L, Whole = L> = L extends readonly [unknown, ...unknown[]]
  ? [Whole] extends [L]
    ? { [K in keyof L]-?: {} extends Pick<L, K> ? never : true extends IsUnit<L[K]> ? L[K] : never }[number & keyof L]
    : never
  : never;

/** An enum or an `as const` object: known keys, all readonly. */
type IsConstants<L> = string extends keyof L
  ? false
  : L extends Record<string, unknown>
    ? Same<Pick<L, keyof L>, Readonly<Pick<L, keyof L>>>
    : false;

type Member<L> =
  IsAny<L> extends true
    ? unknown
    : L extends string
      ? string
      : L extends ReadonlyMap<infer K, unknown>
        ? Known<K>
        : L extends Iterable<infer T>
          ? Known<T>
          : IsConstants<L> extends true
            ? Known<L[keyof L]>
            : unknown;

type Known<T> = unknown extends T ? (IsAny<T> extends true ? unknown : T) : T;

/** Why a value is no list. view/list-faults.ts finds these words in the checker's message. */
type Fault<L> =
  L extends Iterable<unknown>
    ? never
    : L extends null | undefined
      ? "missing"
      : L extends PromiseLike<unknown>
        ? "promise"
        : L extends Function
          ? "none"
          : L extends object
            ? [Extract<keyof L, AsyncKey>] extends [never]
              ? "object"
              : "async"
            : "none";

type Verdict<L> =
  L extends Iterable<unknown>
    ? "list"
    : IsAny<L> extends true
      ? "list"
      : Fault<L> extends "object"
        ? ObjectVerdict<L>
        : Fault<L>;
type ObjectVerdict<L> =
  IsConstants<L> extends true ? ([ReverseKeys<L, keyof L>] extends [never] ? "list" : "both ways") : "object";

/** The keys that the runtime takes for a numeric enum's reverse names. The type of a real enum has none. */
type ReverseKeys<L, K extends keyof L> = K extends number | `${number}`
  ? L[K] extends keyof L & string
    ? L[L[K]] extends number
      ? `${K}` extends `${L[L[K]]}`
        ? K
        : never
      : never
    : never
  : never;

/** An `Iterable` that could be a string or a Map is "unknown", as `in!` searches those in their own ways. */
type Kind<L> = L extends readonly unknown[]
  ? "array"
  : L extends string
    ? "string"
    : L extends ArrayBufferView & ArrayLike<unknown>
      ? "typed"
      : L extends Set<unknown> | ReadonlyMap<unknown, unknown>
        ? "collection"
        : L extends ReadonlySet<unknown>
          ? SetKind<L>
          : L extends Iterable<unknown>
            ? string extends L
              ? "unknown"
              : Map<never, never> extends L
                ? "unknown"
                : "iterable"
            : L extends object
              ? "object" | Keys<L>
              : "unknown";

/** A list class can have all of a `ReadonlySet`'s methods, with a `has` that asks about indexes. */
type SetKind<L> = ReadonlySet<never> extends L ? "collection" : "iterable";

type Keys<L> = {
  [K in keyof L]-?: K extends string | number ? ({} extends Pick<L, K> ? "unknown" : `key ${K}`) : never;
}[keyof L];

type MemberFacts<M> = M extends number
  ? IsUnit<M> extends true
    ? "number"
    : "number" | "nan" | "wide"
  : number extends M
    ? "number" | "nan" | "wide"
    : IsUnit<M> extends true
      ? never
      : "wide";

/** What the lowering wants to know of a LIST, as a union of words. view/probes.ts reads it. */
type Facts<L> = IsAny<L> extends true ? "unknown" : Kind<L>;

/** Without `strictNullChecks` a function or a promise may always be missing, so testing it makes sense. */
type Mistake<Word> = undefined extends {} ? "fine" : Word;

/** TypeScript refuses to spread a union only the first time that it meets it, so the two methods judge it instead. */
interface List<Why, L> {
  why: Why;
  items: L;
  facts: Facts<L>;
  iterable(this: { items: Iterable<unknown> }): L;
  present(this: { items: {} }): L & {};
}

export declare function list<L>(list: L): List<Fault<L>, L>;
export declare function members<const L>(list: L): {
  member: Member<L>;
  verdict: IsAny<L> extends true ? "list" : Verdict<L>;
  facts: Facts<L> | MemberFacts<Member<L>>;
};
export declare function array<T>(list: T[]): T[];
export declare function collected<T>(list: Iterable<T>): T[];
export declare function item<T>(list: T[]): T;
export declare function pair<A, B>(list: A[], others: B[]): [A, B];
export declare function both<A, B>(pair: [A, B]): [A, B];
export declare function twice<T>(list: T[]): [T, T];
/** With `const`, an item that was narrowed to a literal stays one. */
export declare function items<const T>(item: T): Iterable<T>;
export declare function arrayOf<T>(item: T, test: unknown): T[];
export declare function memberOf<const T>(list: readonly T[]): T;

/** The results of the keywords whose type is fixed. The function itself is passed for editors to show. */
export declare function fixedBoolean(keyword: unknown): boolean;
export declare function fixedNumber(keyword: unknown): number;
export declare function fixedUndefined(keyword: unknown): undefined;

/** The commonest results, which cost the checker half of what inference through a runtime function's `Iterable` does. */
export declare function kept<const T>(item: T, keyword: unknown): T[];
export declare function picked<const T>(item: T, keyword: unknown): T | undefined;
export declare function mapped<U>(item: unknown, keyword: unknown, value: U): U[];

type Callback<T, R, IsPair> = (item: T, second: IsPair extends true ? T : number) => R;

/** `Never` is never inferred. It lets the items' type be inferred from what is wanted, while the result stays `R`. */
interface Passing<IsPair> {
  item<T, R, Never = false>(stage: Callback<T, R, IsPair>, list: T[]): Never extends true ? T | undefined : R;
  list<T, R, Never = false>(stage: Callback<T, R, IsPair>, list: T[]): Never extends true ? T[] : R;
  lists<T, R, Never = false>(stage: Callback<T, R, IsPair>, list: T[]): Never extends true ? (T[] | undefined)[] : R;
  groups<T, R, Never = false>(stage: Callback<T, R, IsPair>, list: T[]): Never extends true ? Map<unknown, T[]> : R;
  keyed<T, R, Never = false>(stage: Callback<T, R, IsPair>, list: T[]): Never extends true ? Map<unknown, T> : R;
}
export declare const passing: Passing<false>;
export declare const passingPairs: Passing<true>;

/** As `passing`, in a pipeline's order. */
interface Piping<IsPair> {
  result<T, R>(list: T[], stage: Callback<T, R, IsPair>): R;
  item<T, R, Never = false>(list: T[], stage: Callback<T, R, IsPair>): Never extends true ? T | undefined : R;
  list<T, R, Never = false>(list: T[], stage: Callback<T, R, IsPair>): Never extends true ? T[] : R;
  lists<T, R, Never = false>(list: T[], stage: Callback<T, R, IsPair>): Never extends true ? (T[] | undefined)[] : R;
  groups<T, R, Never = false>(list: T[], stage: Callback<T, R, IsPair>): Never extends true ? Map<unknown, T[]> : R;
  keyed<T, R, Never = false>(list: T[], stage: Callback<T, R, IsPair>): Never extends true ? Map<unknown, T> : R;
}
export declare const piping: Piping<false>;
export declare const pipingPairs: Piping<true>;

/** What an array or a Map holds. */
export type Held<W> = W extends readonly (infer T)[] ? T : W extends ReadonlyMap<unknown, infer T> ? T : never;
export type Parameter<F, N extends number> = F extends (...values: infer P) => any
  ? unknown extends P[N]
    ? never
    : P[N]
  : never;

export declare const slots: Record<string, any>;
export declare function holds<T>(slot: unknown, value: T): slot is T;

type Picks = <T>(list: T[], keyword: unknown) => T | undefined;
type Keeps = <T>(list: T[], keyword: unknown) => T[];
type Counts = <T>(list: T[], keyword: unknown, n: number) => T[];
type Adds = <T>(list: T[], keyword: unknown, judge: (item: T) => void) => number;

/** The keywords that can do without a block. The function itself is passed for editors to show. */
export declare const bare: Record<"first" | "last" | "min" | "max", Picks> &
  Record<"uniq" | "sortBy" | "sortByDesc" | "reverse", Keeps> &
  Record<"take" | "drop", Counts> &
  Record<"sum" | "product", Adds> & {
    count(list: unknown[], keyword: unknown): number;
    minmax<T>(list: T[], keyword: unknown): [min: T, max: T] | [];
    flatMap<U>(list: U[][], keyword: unknown, items: (item: U[]) => unknown): U[];
    flatMap<T, U>(list: T[], keyword: unknown, items: (item: T) => U[]): U[];
    countBy<T>(list: T[], keyword: unknown): Map<T, number>;
    chunk<T>(list: T[], keyword: unknown, n: number): T[][];
    join(list: unknown[], keyword: unknown, separator: string): string;
  };

export declare function passed<const T>(item: T): [T, never];
export declare function failed<const T>(item: T): [never, T];
export declare function halves<H extends [unknown, unknown]>(
  keyword: unknown,
  item: H,
): [passed: H[0][], failed: H[1][]];
export declare function faulty(...parts: any[]): any;

export declare function same<T>(value: T, effect?: unknown): T;
export declare function promised<T, Never = false>(
  promise: Promise<T>,
): Never extends true ? T | Promise<T> : Promise<T>;
export declare function flat<T>(list: T[]): T[];
export declare function flat<L extends unknown[]>(list: L): L[number][];
/** The item is `any` after an error about its LIST. A comparison with the list that was meant then adds none. */
export declare function compared<I, V extends Iterable<unknown>>(item: I, operand: V): IsAny<I> extends true ? any : V;
export declare function compared<V>(item: unknown, operand: V): V;
export declare function counted(value: number): void;
export declare function numbered(): number;
export declare function giving<T>(value: T): () => T;
/** A union of literals stays one, as it does when a callback returns it. */
export declare function givingKey<T extends {} | string | null | undefined | void>(value: T): () => T;
export declare function tested(value: unknown): void;
export declare function guarded<T, S extends T>(item: T, guard: (item: T, index: number) => item is S): S;
export declare function judge(value: boolean | number | string | null | undefined): "fine";
export declare function judge(value: Function): Mistake<"function">;
export declare function judge(value: PromiseLike<unknown>): Mistake<"promise">;
export declare function judge(value: unknown): "fine";

export declare function among<M>(needle: unknown, member: M): needle is M;
export declare function surely<const L>(needle: unknown, list: L): needle is Certain<L>;
export declare function truth(comparison: unknown): boolean;
export declare function maybe(): boolean;
export declare const unreachable: never;
export declare const anything: any;

/** `AsyncIterable`, where the user's `lib` has one. */
type AsyncList<T, R, N> = { [K in AsyncKey]: () => AsyncSteps<T, R, N> };
type AsyncKey = SymbolConstructor extends { asyncIterator: infer Key extends symbol } ? Key : never;
interface AsyncSteps<T, R, N> {
  next(...value: [] | [N]): PromiseLike<IteratorResult<T, R>>;
}

interface Yields<Y, N> {
  yield(value: Y): N;
  yieldAll<R>(values: Iterable<Y, R, N>): R;
}
interface AsyncYields<Y, N> {
  yield(value: Y | PromiseLike<Y>): N;
  yieldAll<R>(values: AsyncList<Y, R, N> | Iterable<Y | PromiseLike<Y>, R, N>): R;
}

/** What a generator whose declared type is `G` may yield. */
export declare function inside<G>(): IsAny<G> extends true ? Yields<any, any> : YieldsOf<G>;
export declare function insideAsync<G>(): IsAny<G> extends true ? AsyncYields<any, any> : AsyncYieldsOf<G>;
type YieldsOf<G> = [G] extends [Iterator<infer Y, any, infer N>]
  ? Yields<Y, N>
  : [G] extends [Iterable<infer Y, any, infer N>]
    ? Yields<Y, N>
    : Yields<any, any>;
type AsyncYieldsOf<G> = [G] extends [AsyncSteps<infer Y, any, infer N>]
  ? AsyncYields<Y, N>
  : [G] extends [AsyncList<infer Y, any, infer N>]
    ? AsyncYields<Y, N>
    : AsyncYields<any, any>;

/** The first signature hands the wanted type on to the operand, and the second takes any union of promises. */
export declare function awaited<T>(value: T | PromiseLike<T>): Awaited<T>;
export declare function awaited<T>(value: T): Awaited<T>;
export declare function settled<T>(run: () => Promise<T>): T;
