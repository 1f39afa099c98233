// What a piece of a program may use: names, `await`, `yield`, `this` and jumps.

/** Names that the compiler would like for its own variables. */
const NAMES = ["item", "i", "found", "result", "index", "list", "value", "items", "match", "total", "results", "end"];

export function freshName({ names }) {
  const count = names.count++;
  return NAMES[count % NAMES.length] + (count < NAMES.length ? "" : Math.floor(count / NAMES.length) + 1);
}

export function hiding(scope, name) {
  const others = (names) => names.filter((one) => one !== name);
  return { ...scope, reads: others(scope.reads), writes: others(scope.writes), arrays: others(scope.arrays) };
}

/** The newest name is listed twice, so that it is used more often. */
export function declaring(outer, name, isWritable = true) {
  const scope = hiding(outer, name);
  return { ...scope, reads: [name, name, ...scope.reads], writes: isWritable ? [name, ...scope.writes] : scope.writes };
}

export function withoutJumps(scope) {
  return { ...scope, jumps: [], returns: false, hoists: false };
}

export function withoutSuspensions(scope) {
  return { ...scope, awaits: false, yields: false, stops: false };
}

export function inArrow(scope) {
  return { ...withoutSuspensions(withoutJumps(scope)), returns: true, hoists: true };
}

/** `own` are the expressions, such as `this.p`, that belong to the function. */
export function inFunction(scope, own) {
  return { ...inArrow(scope), own };
}
