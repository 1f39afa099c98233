// A program is the tree of choices that built it. Building again from an edited tree always gives a valid program,
// whatever scope a branch lands in, so shrinking can move branches freely.
import fc from "fast-check";

/** So many users' keywords of each sort serve one batch. Compiling a keyword costs as much as a whole program. */
const POOL = 9;

/**
 * A sort is `{ name, leaves, branches }`, each a table of `[weight, build]`. `build(g, scope)` gives nothing, before it
 * chooses anything, where its rule does not apply. The first leaf always applies. A scope `avoids` rules by name.
 */
class Builder {
  /**
   * With a `batch` the choices are drawn from its `random`. Without, they are those of `model`, and the simplest where
   * it has none. `notes` is what the rules record about the whole program.
   */
  constructor(batch, size, model, notes = { names: 0, keywords: new Map(), mayBeRefused: false }) {
    this.batch = batch;
    this.random = batch?.random;
    this.size = size;
    this.model = model;
    this.notes = notes;
    this.picks = [];
    this.children = [];
  }

  /** Whether the batch's file has this feature. */
  allows(feature) {
    return this.batch?.features[feature] ?? true;
  }

  pick(count) {
    const pick = this.random ? this.random.nextInt(0, count - 1) : (this.model?.picks[this.picks.length] ?? 0) % count;
    this.picks.push(pick);
    return pick;
  }

  of(options) {
    return options[this.pick(options.length)];
  }

  oneIn(count) {
    return this.pick(count) === count - 1;
  }

  /** For a rule that only passes on to another sort, and should not use up the room for nesting. */
  larger(factor) {
    this.size *= factor;
    return this;
  }

  make(sort, scope) {
    const size = this.random ? (this.size * this.random.nextInt(5, 85)) / 100 : 0;
    const earlier = this.model?.children[this.children.length];
    const model = earlier?.sort === sort ? earlier : undefined;
    for (let rule = model?.rule; ; rule = undefined) {
      const chosen = this.random ? this.draw(size < 1 ? sort.leaves : sort.branches) : rule;
      const name = chosen ?? Object.keys(sort.leaves)[0];
      if (scope.avoids?.has(name)) continue;
      const child = new Builder(this.batch, size, rule && model, this.notes);
      const code = (sort.leaves[name] ?? sort.branches[name])[1](child, scope);
      if (!code) continue;
      this.children.push({ sort, rule: name, picks: child.picks, children: child.children });
      return code;
    }
  }

  /**
   * Something that stands outside the program, and that others of its batch may have too. `sort` has a `build`, and two
   * thirds of what it gives are of the kind that it `prefers`.
   */
  shared(sort) {
    const { batch } = this;
    if (batch && !batch.pools.has(sort)) batch.pools.set(sort, []);
    const [pool, place] = batch ? [batch.pools.get(sort), this.random.nextInt(0, POOL - 1)] : [[], 0];
    while (!pool[place]) {
      const earlier = this.model?.children[this.children.length];
      const child = new Builder(batch, sort.size, earlier?.sort === sort ? earlier : undefined);
      const made = sort.build(child);
      if (batch && place % 3 > 0 && !sort.prefers(made)) continue;
      pool[place] = { made, node: { sort, picks: child.picks, children: child.children } };
    }
    this.children.push(pool[place].node);
    return pool[place].made;
  }

  draw(rules) {
    if (!tickets.has(rules)) {
      const names = Object.entries(rules).flatMap(([name, [weight]]) => Array(weight).fill(name));
      tickets.set(rules, names);
    }
    const names = tickets.get(rules);
    return names[this.random.nextInt(0, names.length - 1)];
  }
}

/** The names of a table's rules, each as often as its weight. */
const tickets = new Map();

function* descendants(node) {
  for (const child of node.children) yield* [child, ...descendants(child)];
}

/** The trees that differ from `node` in one place, the boldest first. */
function* edits(node) {
  const { sort, picks, children } = node;
  yield { sort, picks: [], children: [] };
  for (const inner of descendants(node)) {
    if (inner.sort === sort) yield inner;
    const rule = sort?.holders?.[inner.sort.name];
    if (rule) yield { sort, rule, picks: [], children: [inner] };
  }
  for (const [index, child] of children.entries()) {
    for (const edited of edits(child)) yield { ...node, children: children.with(index, edited) };
  }
  for (const [index, pick] of picks.entries()) if (pick > 0) yield { ...node, picks: picks.with(index, 0) };
}

/** Gives what `build(g)` gives, which is `{ sugar, plain, hasSugar }` and more, with its `tree`. */
export class Trees {
  constructor(build, size) {
    Object.assign(this, { build, size });
  }

  run(builder) {
    return { ...this.build(builder), tree: { picks: builder.picks, children: builder.children } };
  }

  sample(seed, count, features) {
    const pools = new Map();
    const arbitrary = new (class extends fc.Arbitrary {})();
    arbitrary.generate = (random) => {
      for (;;) {
        const program = this.run(new Builder({ random, pools, features }, this.size));
        if (program.hasSugar) return new fc.Value(program, undefined);
      }
    };
    return fc.sample(arbitrary, { seed, numRuns: count });
  }

  /** The programs that differ from this one in one place. */
  *neighbours(program) {
    for (const tree of edits(program.tree)) yield this.run(new Builder(undefined, 0, tree));
  }
}
