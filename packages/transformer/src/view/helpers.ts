// The declarations that views are written against. Only the checker ever reads this file, under the user's own `lib`,
// so it names nothing newer than ES2015.
/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-function-type */
import type * as Runtime from "../../../runtime/dist/cjs/index.js";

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

type Verdict<L> =
  L extends Iterable<unknown> ? "list" : IsAny<L> extends true ? "list" : L extends object ? ObjectVerdict<L> : "none";
type ObjectVerdict<L> = IsConstants<L> extends true ? "list" : "object";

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
  [K in keyof L]-?: K extends string ? ({} extends Pick<L, K> ? "unknown" : `key ${K}`) : never;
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

export declare function list<L>(list: L): { items: L; facts: Facts<L> };
export declare function members<const L>(list: L): {
  member: Member<L>;
  verdict: IsAny<L> extends true ? "list" : Verdict<L>;
  facts: Facts<L> | MemberFacts<Member<L>>;
};
export declare function array<T>(list: T[]): T[];
export declare function collected<T>(list: Iterable<T>): T[];
export declare function item<T>(list: T[]): T;
export declare function twice<T>(list: T[]): [T, T];
/** With `const`, an item that was narrowed to a literal stays one. */
export declare function items<const T>(item: T): Iterable<T>;
export declare function arrayOf<T>(item: T, test: unknown): T[];
export declare function memberOf<const T>(list: readonly T[]): T;

/** The results of the keywords whose type is fixed. The function itself is passed for editors to show. */
export declare const fixed: { [K in keyof typeof Runtime]: (keyword: unknown) => ReturnType<(typeof Runtime)[K]> };

export declare function counted(value: number): void;
export declare function numbered(): number;
export declare function giving<T>(value: T): () => T;
export declare function tested(value: unknown): void;
export declare function guarded<T, S extends T>(item: T, guard: (item: T, index: number) => item is S): S;
export declare function judge(value: never): "fine";
export declare function judge(value: Function): Mistake<"function">;
export declare function judge(value: PromiseLike<unknown>): Mistake<"promise">;
export declare function judge(value: unknown): "fine";

export declare function among<M>(needle: unknown, member: M): needle is M;
export declare function surely<const L>(needle: unknown, list: L): needle is Certain<L>;
export declare function truth(comparison: unknown): boolean;
export declare function maybe(): boolean;
export declare const unreachable: never;
export declare const anything: any;

type YieldOf<G> = G extends { next(...args: any): infer R }
  ? Extract<Awaited<R>, { done?: false }> extends { value: infer Y }
    ? Y
    : any
  : G extends Iterable<infer Y>
    ? Y
    : any;
type NextOf<G> = G extends { next(...args: [] | [infer N]): unknown } ? N : any;

export declare function awaited<T>(value: T): Awaited<T>;
export declare function awaitedItems<L>(list: L): (L extends Iterable<infer T> ? Awaited<T> : AsyncItem<L>)[];
type AsyncItem<L> = Extract<L[keyof L & symbol], () => { next: unknown }> extends () => infer I ? YieldOf<I> : any;
export declare function yielded<G>(
  value?: IsAny<G> extends true ? any : YieldOf<G>,
): IsAny<G> extends true ? any : NextOf<G>;
export declare function yieldedAll(values: unknown): any;
