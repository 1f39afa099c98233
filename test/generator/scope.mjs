// What a piece of a program may use: names, `await`, `yield`, `this` and jumps.

/** Names that the compiler would like for its own variables. */
const NAMES = [
  "item",
  "i",
  "found",
  "result",
  "index",
  "list",
  "value",
  "items",
  "match",
  "total",
  "results",
  "end",
  "keys",
  "taken",
  "batch",
];

export function freshName({ notes }) {
  const count = notes.names++;
  return NAMES[count % NAMES.length] + (count < NAMES.length ? "" : Math.floor(count / NAMES.length) + 1);
}

/** Names of users' keywords, built-in ones, the JSX factory, the runtime's functions, and globals that loops use. */
export const CLASHING = [
  ...["twice", "given", "second", "first", "map", "h", "isIn", "range", "take", "sortOrder", "isAmong", "search"],
  ...["ambient", "undefined", "Math", "Number", "Symbol", "Set", "Map", "Array", "RangeError"],
];

export function hiding(scope, name) {
  const others = (names) => names.filter((one) => one !== name);
  return { ...scope, reads: others(scope.reads), writes: others(scope.writes), arrays: others(scope.arrays) };
}

/** The newest name is listed twice, so that it is used more often. */
export function declaring(outer, name, isWritable = true) {
  const scope = hiding(outer, name);
  return { ...scope, reads: [name, name, ...scope.reads], writes: isWritable ? [name, ...scope.writes] : scope.writes };
}

/** Declares a name that means something outside, such as a keyword or a global. Rules that need it look in `hidden`. */
export function shadowing(outer, name) {
  return { ...declaring(outer, name), hidden: [name, ...outer.hidden] };
}

/** The scope of the first value of such a name, which may use neither meaning. */
export function beforeShadowing(outer, name) {
  return { ...hiding(outer, name), hidden: [name, ...outer.hidden] };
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
