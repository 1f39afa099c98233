// A chain in which one stage declares a name that the next stage needs in its outer meaning.
import { block, shadowingBlock } from "./blocks.mjs";
import { both, either, leading } from "./code.mjs";
import { list } from "./forms.mjs";
import { element } from "./jsx.mjs";
import { shadowing, withoutJumps } from "./scope.mjs";
import { builtIn, collected, STREAMS, TESTS } from "./stages.mjs";
import { fixedKeyword, writtenValue } from "./users-keywords.mjs";
import { value } from "./values.mjs";

/** Each name, and what needs it. */
const NEEDS = [
  ["ambient", (g, s) => both`[ambient, ${writtenValue(g, s) || 0}]`],
  ["h", element],
  ["twice", (g, s) => !s.isCopied && fixedKeyword(g, s, "twice", { hasArgument: true, isCopied: true })],
  ["given", (g, s) => !s.isCopied && fixedKeyword(g, s, "given", { hasArgument: true })],
  ["Set", (g, s) => both`new Set([${value(g, s)}])`],
  ["undefined", (g, s) => both`[undefined, ${value(g, s)}]`],
];

export function clash(g, scope) {
  const [name, need] = g.of(NEEDS);
  const asParameter = () => {
    const arrow = both`${name} => ${leading(value(g, shadowing(withoutJumps(scope), name)))}`;
    return either(both`{ ${arrow} }`, arrow);
  };
  const declares = g.oneIn(3) ? asParameter() : shadowingBlock(g, scope, name);
  const items = builtIn(g, g.of(STREAMS), undefined, declares, list(g, scope));
  const gives = (inner) => (!inner.hidden.includes(name) && need(g, inner)) || value(g, inner);
  const needs = block(g, scope, { gives, isBuiltIn: false });
  const isTest = g.oneIn(3);
  const form = builtIn(g, isTest ? g.of(TESTS) : "map", undefined, needs, items);
  return isTest ? form : collected(form);
}
