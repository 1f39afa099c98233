import type * as TS from "typescript";

export type TypeScript = typeof TS;

/**
 * The compiler of the host that is calling. Hosts bring their own copy, whose enum values differ between versions,
 * so nothing may read this while its module loads.
 */
export let ts: TypeScript;

const OFTEN_USED = /^(?:is[A-Z]|SyntaxKind$|NodeFlags$|forEachChild$|findAncestor$)/;

const flatCopies = new WeakMap<TypeScript, TypeScript>();

/** TypeScript exports each member through a getter, which costs more than most of the `is…` tests that it leads to. */
function flat(host: TypeScript): TypeScript {
  let copy = flatCopies.get(host);
  if (!copy) {
    copy = Object.create(host) as TypeScript;
    for (const name of Object.keys(host).filter((key) => OFTEN_USED.test(key))) {
      Object.defineProperty(copy, name, { value: host[name as keyof TypeScript] });
    }
    flatCopies.set(host, copy).set(copy, copy);
  }
  return copy;
}

export function withTypeScript<T>(host: TypeScript, work: () => T): T {
  const previous = ts;
  ts = flat(host);
  try {
    return work();
  } finally {
    ts = previous;
  }
}
