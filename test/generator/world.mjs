// Everything that programs can call, declared in world.d.ts. Each effect leaves a line in the trace.

/** A run that takes more steps than this may never end, and is given up. */
const MOST_STEPS = 400;

let state;

/** Stands for a generator's `return()` in the plain programs. */
const STOP = Symbol("stop");

function describe(value, depth = 0) {
  if (typeof value === "string") return value.length > 500 ? giveUp() : `"${value}"`;
  if (typeof value === "function") return "function";
  if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
  if (value.label) return value.label();
  // Engines word their errors after the source text.
  if ("stack" in value) return value.name;
  if (depth > 3) return "…";
  const inner = (one) => describe(one, depth + 1);
  if (Array.isArray(value)) return `[${Array.from(value, (one, index) => (index in value ? inner(one) : "hole"))}]`;
  if (Symbol.iterator in value) return `(${Array.from(value, inner)})`;
  return `${value[Symbol.toStringTag] ?? ""}{${Object.entries(value).map(([key, one]) => `${key}:${inner(one)}`)}}`;
}

function giveUp() {
  state.isEndless = true;
  throw STOP;
}

export function tick() {
  return ++state.steps < state.mostSteps || giveUp();
}

function note(what, ...values) {
  tick();
  state.trace.push([what, ...values.map((value) => describe(value))].join(" "));
}

/** An effect that also runs the program's own disturbance. */
function effect(what, ...values) {
  note(what, ...values);
  state.disturbance?.();
}

/** A small whole number that depends on the value. */
function hash(value) {
  return typeof value === "number" && value >= 0 && value < 100 ? Math.floor(value) : describe(value).length;
}

function labelled(name, object) {
  const label = `${name}${++state.objects}`;
  return Object.defineProperty(object, "label", { value: () => label });
}

function callable(value) {
  const name = `function${++state.objects}`;
  note(name, value);
  return function (...values) {
    effect(`call ${name}`, this, ...values);
    return values.at(-1);
  };
}

function thing(value) {
  let [m, p, q] = [undefined, value, 1];
  const read = (key, result) => (effect(`get ${key}`, self), result);
  const self = labelled("thing", {
    get p() {
      return read("p", p);
    },
    set p(given) {
      effect("set p", self, (p = given));
    },
    get q() {
      return read("q", q);
    },
    set q(given) {
      effect("set q", self, (q = given));
    },
  });
  const getters = {
    m: () => (m ??= callable(0)),
    next: () => thing(1),
    size: () => 2,
    list: () => [1, 0],
    Made: () => Base,
  };
  for (const [key, get] of Object.entries(getters)) Object.defineProperty(self, key, { get: () => read(key, get()) });
  return Object.defineProperty(self, "swap", { value: () => void (m = callable(1)) });
}

class Base {
  constructor(...values) {
    effect("new", ...values);
  }

  get size() {
    return (effect("get size", this), 2);
  }

  m(...values) {
    effect("call m", this, ...values);
    return values[0];
  }
}

function iterator(name, items) {
  let index = 0;
  return {
    next: () => (effect(`next ${name}`), index < items.length ? { value: items[index++] } : { done: true }),
    return: () => (effect(`close ${name}`), { done: true }),
  };
}

function now(value) {
  effect("await", value);
  return value;
}

/** Some time later, so that code which does not wait for it gets ahead. */
async function delayed(action) {
  await await undefined;
  return action();
}

function* generator(...items) {
  try {
    for (const item of items) yield (effect("generate", item), item);
  } finally {
    effect("generated");
  }
}

const RANKS = [2, 0, 10, undefined, 2, NaN, -0, null, -1];

function failIf(value) {
  if (value) throw `failed at ${state.trace.length}`;
  return value;
}

/** What `yield value` does: the value says whether the generator is resumed, thrown into or ended. */
function answer(value) {
  effect("yield", value);
  return value?.order ? [value.order, "ordered"] : ["next", state.trace.length % 3];
}

/** Puts 7 among the ids. It leaves no trace, so only a search can tell. */
function change(ids) {
  ids[0] = 7;
  return 1;
}

/** Enough misses to earn a Set, then a sly row, which changes the ids when a part of it is converted or walked. */
function rowsFor(ids) {
  const row = (id, parts) =>
    Object.defineProperty({ id, n: 1, tags: [], ...parts }, "label", { value: () => `row${id}` });
  const [n, tags] = [
    { [Symbol.toPrimitive]: () => change(ids) },
    { [Symbol.iterator]: () => (change(ids), [].values()) },
  ];
  const hits = [7, NaN, undefined, -0, -9];
  return [
    ...[...hits, ...Array.from({ length: 18 }, (_, index) => 100 + index)].map((id) => row(id)),
    row(99, { isSly: true, n: labelled("sly", n), tags: labelled("sly", tags) }),
    ...hits.map((id) => row(id)),
  ];
}

const KEYS = {
  whole: (n) => (n * 37) % 23,
  real: (n) => (n % 41 === 40 ? Infinity : Math.sin(n) * 2 ** (n % 9)),
  missing: (n) => RANKS[(n * n + (n >> 2)) % RANKS.length],
  rising: (n) => n >> 1,
  text: (n) => (n % 13 === 0 ? null : `${(n * 37) % 23}`),
  pairs: (n) => [n % 3, n % 5],
};

export const world = {
  t: (label, value) => (note(`t${label}`, value), value),
  tick,
  turn: () => ++state.turns,
  disturb: (disturbance) => void (state.disturbance = disturbance),
  keep: (closure) => state.closures.push(closure),
  more: (value = true) => (note("more", value), ++state.rounds % 4 !== 0),
  failIf,
  anything: (value) => value,
  named: (name) => note("named", name),
  /** Has no effect, so a comment may say that it is pure. */
  mark: (_, value) => value,
  poke: (value) => (effect("poke", value), typeof value === "function" ? value(++state.turns) : value),
  h: (tag, properties, ...children) => (effect("element", tag, properties, ...children), children),
  arrayOf: (...items) => items,
  setOf: (...items) => new Set(items),
  mapOf: (...keys) => new Map(keys.map((key) => [key, 0])),
  floatsOf: (...items) => Float64Array.from(items),
  small: (value) => [0, 1, 2, 3, -1, 1, 0.5][hash(value) % 7],
  rank: (value) => RANKS[hash(value) % RANKS.length],
  ranks: (value) => [[1, 10], [1], [1, 2], undefined, [], [1, null], [0, 3], [1, 2]][hash(value) % 8],
  letter: (value) => ["b", "a", "B", "", "ab", "a"][hash(value) % 6],
  slot: (value) => hash(value) % 3,
  key: (value) => (note("key", value), ["p", "q", "absent"][hash(value) % 3]),
  method: (value) => (note("method", value), "m"),
  maybe: (value) => (hash(value) % 3 === 0 ? undefined : thing(value)),
  base: (value) => (effect("base", value), Base),
  thing,
  callable,
  Base,
  use(Class) {
    const made = new Class();
    note("made", { ...Class }, made);
    note("named", Class.name);
    return made.run?.(1);
  },
  grow(list) {
    if (list instanceof Float64Array) return ++list[state.turns++ % list.length];
    return list instanceof Set ? list.add(list.size % 5).size : list.length < 5 && list.push(list.length);
  },
  manyIds(first = -1) {
    const ids = Array.from({ length: 1100 }, (_, index) => [first, NaN, 0][index] ?? -index);
    delete ids[3];
    return labelled("ids", ids);
  },
  change,
  rowsFor,
  changing: (rows) =>
    labelled(
      "rows",
      (function* () {
        for (const row of rows) yield (row.isSly && +row.n, row);
      })(),
    ),
  keyed: (length, kind) =>
    Array.from({ length }, (_, id) =>
      Object.defineProperty({ id, key: KEYS[kind](id) }, "label", { value: () => `row${id}` }),
    ),
  loud() {
    const self = labelled("loud", { [Symbol.toPrimitive]: (hint) => (effect(`to ${hint}`, self), 1) });
    return self;
  },
  loudly(...items) {
    const self = labelled("list", { [Symbol.iterator]: () => (effect("open", self), iterator(self.label(), items)) });
    return self;
  },
  once(...items) {
    const self = labelled("iterator", { [Symbol.iterator]: () => self });
    return Object.assign(self, iterator(self.label(), items));
  },

  later: (value) => Promise.resolve().then(() => now(value)),
  laterFailIf: (value) => Promise.resolve().then(() => failIf(value)),
  async *asyncGenerator(...items) {
    try {
      for (const item of items) yield await delayed(() => (effect("generate", item), item));
    } finally {
      await delayed(() => effect("generated"));
    }
  },
  asyncLoudly(...items) {
    const list = world.loudly(...items);
    return {
      [Symbol.asyncIterator]() {
        const steps = list[Symbol.iterator]();
        return { next: () => delayed(steps.next), return: () => delayed(steps.return) };
      },
    };
  },
  promisesOf: (...items) => items.map((item) => delayed(() => item)),
  failingPromises(...items) {
    const failure = Promise.reject("rejected");
    // The program may never come to it.
    failure.catch(() => {});
    return [...world.promisesOf(...items), failure];
  },
  throwIf: (value) => (value ? { order: "throw" } : value),
  returnIf: (value) => (value ? { order: "return" } : value),

  // The plain programs never suspend. They call these instead.
  now,
  generator,
  *failing(...items) {
    yield* items;
    throw "rejected";
  },
  yielded(value) {
    const [method, given] = answer(value);
    if (method === "next") return given;
    throw method === "throw" ? given : STOP;
  },
  passOn(error) {
    if (error === STOP) throw error;
  },
};

async function finish(program) {
  const result = program.call(thing(1));
  if (!/Generator/.test(program[Symbol.toStringTag])) return result;
  for (let step = await result.next(); ;) {
    if (step.done) return step.value;
    const [method, given] = answer(step.value);
    step = await result[method](given);
  }
}

/** Starts a new trace. `slack` multiplies the steps that may be taken. */
export function begin(slack) {
  const mostSteps = MOST_STEPS * slack;
  state = { trace: [], closures: [], mostSteps, steps: 0, objects: 0, turns: 10, rounds: 0, isEndless: false };
}

/** Runs a program, then the closures that it kept. */
export async function run(program, slack) {
  begin(slack);
  const settle = async (action) => {
    try {
      note("gives", await action());
    } catch (error) {
      if (!state.isEndless) note(...(error === STOP ? ["gives", "ordered"] : ["throws", error]));
    }
  };
  try {
    await settle(() => finish(program));
    for (const closure of state.closures) if (!state.isEndless) await settle(closure);
  } catch (error) {
    if (error !== STOP) throw error;
  }
  return state.isEndless ? undefined : state.trace;
}
