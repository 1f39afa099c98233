// A program is the tree of choices that built it. Building again from an edited tree always gives a valid program,
// whatever scope a branch lands in, so shrinking can move branches freely.
import fc from "fast-check";

/**
 * A sort is `{ name, leaves, branches }`, each a table of `[weight, build]`. `build(g, scope)` gives nothing, before it
 * chooses anything, where its rule does not apply. The first leaf always applies.
 */
class Builder {
  /** With `random` the choices are drawn. Without, they are those of `model`, and the simplest where it has none. */
  constructor(random, size, model, names = { count: 0 }) {
    Object.assign(this, { random, size, model, names, picks: [], children: [] });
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
      const child = new Builder(this.random, size, rule && model, this.names);
      const code = (sort.leaves[name] ?? sort.branches[name])[1](child, scope);
      if (!code) continue;
      this.children.push({ sort, rule: name, picks: child.picks, children: child.children });
      return code;
    }
  }

  draw(rules) {
    let left = this.random.nextInt(
      1,
      Object.values(rules).reduce((total, [weight]) => total + weight, 0),
    );
    for (const name in rules) if ((left -= rules[name][0]) <= 0) return name;
  }
}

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

/** Gives `{ sugar, plain, tree }`, where `build(g)` writes the two texts. */
export class Trees extends fc.Arbitrary {
  constructor(build, size) {
    super();
    Object.assign(this, { build, size });
  }

  run(builder) {
    return { ...this.build(builder), tree: { picks: builder.picks, children: builder.children } };
  }

  generate(random) {
    for (;;) {
      const program = this.run(new Builder(random, this.size));
      if (program.hasSugar) return new fc.Value(program, undefined);
    }
  }

  canShrinkWithoutContext(program) {
    return "tree" in program;
  }

  shrink(program) {
    const seen = new Set();
    return fc
      .stream(edits(program.tree))
      .map((tree) => this.run(new Builder(undefined, 0, tree)))
      .filter(({ sugar }) => sugar.length < program.sugar.length && !seen.has(sugar) && !!seen.add(sugar))
      .map((smaller) => new fc.Value(smaller, undefined));
  }
}
