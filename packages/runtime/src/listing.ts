export type Listing<A extends unknown[], T> = (...parameters: A) => T[];

/** Makes a generator give an array. Compiled chains that cannot be inlined reach the generator as `lazy`. */
export function listing<A extends unknown[], T>(lazy: (...parameters: A) => Iterable<T>): Listing<A, T> {
  return Object.assign((...parameters: A) => [...lazy(...parameters)], { lazy });
}
