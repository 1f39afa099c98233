// Blocks in each of their shapes. The plain text of a block is an arrow.
import { apart, atLeast, both, either, ended, followed, isolated, leading, Level, typed } from "./code.mjs";
import { directed } from "./comments.mjs";
import {
  beforeShadowing,
  CLASHING,
  declaring,
  freshName,
  shadowing,
  withoutJumps,
  withoutSuspensions,
} from "./scope.mjs";
import { statements } from "./statements.mjs";
import { value } from "./values.mjs";

export const PAIR = ["$a", "$b"];

/** The inside of a brace block, and the body of the arrow that stands for it. */
function content(g, scope, result) {
  if (!g.oneIn(4)) {
    const only = result(scope);
    return either(only.sugar.startsWith("{") ? only : leading(only), leading(only));
  }
  const first = statements(g, scope);
  const last = leading(result(first.scope));
  return either(both`\n${followed(first, last)}\n`, both`{ ${first} return ${last}; }`);
}

/** A brace block that starts by declaring `name`, which means something else outside. */
export function shadowingBlock(g, scope, name, topics = ["_"], result = (inner) => value(g, inner)) {
  const topical = topics.reduce((inner, topic) => declaring(inner, topic), withoutJumps(scope));
  const shape = g.oneIn(3) ? (code) => both`[${code}]` : (code) => code;
  const first = both`let ${shape(name)} = ${shape(value(g, beforeShadowing(topical, name)))};`;
  const last = leading(result(shadowing(topical, name)));
  return either(both`{ ${first} ${last} }`, both`(${topics}) => { ${first} return ${last}; }`);
}

/**
 * A block with its delimiters. Its value is passed through `wrap`, a function of the world, or is written by
 * `gives(scope)`. Only a built-in keyword's block may be empty or in angles. One that `needsBoth` never names one parameter alone.
 */
export function block(g, outer, { wrap, gives, topics = ["_"], isBuiltIn = true, needsBoth } = {}) {
  const scope = withoutJumps(outer);
  const [topic] = topics;
  const topical = topics.reduce((inner, name) => declaring(inner, name), scope);
  // After a declared name, `<` may be TypeScript's.
  const mayBeAngles = isBuiltIn && !scope.hidden.includes("first") && !scope.hidden.includes("map");
  const anyValue = (inner) => (g.oneIn(12) && !inner.isKeyword ? directed(g, inner) : value(g, inner));
  const result = gives ?? ((inner) => (wrap ? both`${wrap}(${value(g, inner)})` : anyValue(inner)));
  const note = () => typed(g.oneIn(16) ? " // note\n" : " ");
  const named = (parameters, inner) => {
    const last = leading(result(inner));
    // A `>` does not close a block whose list uses an undeclared name that is also a parameter's.
    const isAngle = mayBeAngles && !CLASHING.includes(inner.hidden[0]) && g.oneIn(4);
    const arrow = both`${parameters} =>${note()}${isAngle ? isolated(atLeast(Level.Or, last)) : last}`;
    return either(isAngle ? both`< ${arrow} >` : both`{ ${arrow} }`, arrow);
  };
  const braces = () => {
    const inside = content(g, topical, result);
    return either(both`{${note()}${inside}${note()}}`, both`(${topics}) => ${inside}`);
  };
  const name = () => g.of([() => freshName(g), () => "a", () => "b", () => g.of(CLASHING)])();
  return g.of([
    braces,
    braces,
    braces,
    braces,
    () => {
      if (!mayBeAngles || wrap) return braces();
      const operator = g.of(["+", "===", "&&", ">", "<="]);
      const operand = isolated(value(g, topical, Level.Product));
      const test = both`${topic} ${operator}${note()}${operator === "+" ? apart(operand) : operand}`;
      return either(both`< ${test}${note()}>`, both`(${topics}) => ${test}`);
    },
    () => (wrap || topics.length > 1 || !mayBeAngles ? braces() : either(g.of(["{}", "< >"]), "(_) => _")),
    () => {
      const first = name();
      if (topics.length < 2 && (!isBuiltIn || g.oneIn(2))) return named(first, shadowing(scope, first));
      const second = freshName(g);
      return named(`(${first}, ${second})`, declaring(shadowing(scope, first), second));
    },
    () => {
      if (needsBoth) return braces();
      const first = name();
      const initial = value(g, withoutSuspensions(beforeShadowing(scope, first)));
      return named(both`({ length: ${first} = ${initial} })`, shadowing(scope, first));
    },
    () => {
      const first = name();
      const parameters = needsBoth ? `(${first}, ${freshName(g)})` : first;
      const steps = statements(g, { ...shadowing(scope, first), returns: !wrap });
      const last = result(steps.scope);
      const guard = !wrap && g.oneIn(3) ? both`if (${value(g, steps.scope)}) ` : "";
      const arrow = both`${parameters} => {\n${steps}${guard}${ended(both`return ${last}`, scope)}}`;
      return either(both`{ ${arrow} }`, arrow);
    },
    () => (g.oneIn(2) ? shadowingBlock(g, scope, g.of(CLASHING), topics, result) : braces()),
  ])();
}
