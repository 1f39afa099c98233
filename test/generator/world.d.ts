// The types that the checker picks loops by. world.mjs has the functions.
/* eslint-disable @typescript-eslint/no-explicit-any */
declare function t<T>(label: number, value: T): T;
declare function later<T>(value: T): Promise<T>;
declare function small(value: unknown): number;
declare function slot(value: unknown): number;
declare function arrayOf(...items: unknown[]): any[];
declare function setOf(...items: unknown[]): Set<any>;
declare function mapOf(...keys: unknown[]): Map<any, any>;
declare function floatsOf(...items: number[]): Float64Array;
declare function loudly(...items: unknown[]): Iterable<any>;
declare function once(...items: unknown[]): IterableIterator<any>;
declare function rank(value: unknown): number | null | undefined;
declare function ranks(value: unknown): (number | null | undefined)[] | undefined;
declare function letter(value: unknown): string;
declare function asyncGenerator(...items: unknown[]): AsyncGenerator<any>;
declare function asyncLoudly(...items: unknown[]): AsyncIterable<any>;
declare function promisesOf(...items: unknown[]): Promise<any>[];
declare function failingPromises(...items: unknown[]): Promise<any>[];
declare function manyIds(first?: number): any[];
declare function rowsFor(ids: unknown): any[];
declare function keyed(length: number, kind: string): any[];
declare function changing(rows: unknown): Generator<any>;
declare const change: any;
declare const anything: any, thing: any, callable: any, maybe: any, key: any, method: any, base: any, Base: any;
declare const tick: any, turn: any, disturb: any, keep: any, more: any, use: any, grow: any, loud: any;
declare const ambient: any, named: any, mark: any, poke: any, h: any;
declare const failIf: any, laterFailIf: any, throwIf: any, returnIf: any;
