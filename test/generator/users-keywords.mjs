// Uses of users' keywords: the fixed ones in prelude.mjs, and those that keyword-bodies.mjs writes.
import { block, PAIR } from "./blocks.mjs";
import { at, both, either, ended, Level } from "./code.mjs";
import { arrayAsList, list, range } from "./forms.mjs";
import { writtenKeyword } from "./keyword-bodies.mjs";
import { collectedAsyncList } from "./pipelines.mjs";
import { hiding, withoutSuspensions } from "./scope.mjs";
import { applied, chain, collected } from "./stages.mjs";
import { callee, value } from "./values.mjs";

const FIXED = [
  ["second", { takes: "iterable" }],
  ["atEnd", { takes: "array" }],
  ["given", { hasArgument: true }],
  ["attempt", { hasArgument: true, catches: true }],
  ["guarded", { hasArgument: true }],
  ["neighbours", { takes: "array", isPair: true }],
  ["twice", { hasArgument: true, isCopied: true }],
  ["rounds", { hasArgument: true }],
  ["changed", { takes: "array" }],
  ["counted", { takes: "iterable", isCalled: true }],
  ["deferred", { hasArgument: true, isCalled: true }],
  ["tally", { hasArgument: true, takes: "iterable", hasBlock: false }],
  ["ends", { takes: "array", hasBlock: false }],
];

function itemsFor(g, takes, outer, scope) {
  if (takes !== "array") return takes && list(g, scope);
  return collectedAsyncList(g, outer) ?? (g.oneIn(5) ? collected(range(g, outer)) : arrayAsList(g, outer));
}

/** A block that is given two values has all three topics. The plain arrow can have only `_`, or only the pair. */
function withoutTopics(scope) {
  return ["_", ...PAIR].reduce(hiding, scope);
}

/** Without a list of its own, a keyword would take whatever follows for one. */
function closed(code, takes) {
  return takes ? code : { ...both`(${code})`, staged: code.staged };
}

/** A block that stays a function, or feeds one, cannot suspend. Its list is `source`, or any. */
export function fixedKeyword(g, outer, word, traits, source) {
  const { hasArgument, takes, isCalled, isCopied, catches, isPair, hasBlock = true } = traits;
  const given = hasArgument ? [isCalled && g.oneIn(3) ? both`...[${value(g, outer)}]` : value(g, outer)] : [];
  const scope = isCalled ? withoutSuspensions(outer) : catches ? { ...outer, stops: false } : outer;
  // A block is copied only if it holds no user's keyword.
  const inner = { ...(isPair ? withoutTopics(scope) : scope), isCopied };
  const inside = hasBlock ? block(g, inner, { isBuiltIn: false, topics: isPair ? PAIR : ["_"] }) : undefined;
  const items = source || (isCalled && takes && collectedAsyncList(g, outer)) || itemsFor(g, takes, outer, scope);
  return closed(applied(g, { word, given, inside }, items), takes);
}

export function fixedValue(g, scope) {
  const [word, traits] = g.of(FIXED);
  return !scope.isCopied && !scope.hidden.includes(word) && fixedKeyword(g, scope, word, traits);
}

export function blocklessStream(g, scope) {
  if (scope.isCopied) return undefined;
  const [word, traits] = g.of([
    ["everyNth", { hasArgument: true }],
    ["echoed", { isCalled: true }],
  ]);
  return chain(fixedKeyword(g, scope, word, { ...traits, takes: "iterable", hasBlock: false }));
}

/** Values whose meaning depends on where their text stands. */
const PLACE_BOUND = ['"p" in o', "o.m", "() => 1", "function () {}", "{ p: 1 }", "a = 2", "f"];

function blockValue(g, scope, { wantsFunction }) {
  const anonymous = () => at(Level.Any, both`${g.of(["() => 1", "function () { return this; }"])}`);
  if (wantsFunction) return g.oneIn(3) ? anonymous() : callee(g, scope);
  return g.of([
    () => value(g, scope),
    () => value(g, scope),
    // The newest names are the block's parameters.
    () => both`[poke(${scope.reads[0]}), ${value(g, scope)}, ${[...new Set(scope.reads)].slice(0, 2)}]`,
    () => at(Level.Any, both`${g.of([...PLACE_BOUND, ...scope.own])}`),
  ])();
}

/** A value after an `await` or a `yield`, if there may be one. */
function afterSuspension(scope, code) {
  if (scope.awaits) return both`(${either("await later(1)", "now(1)")}, ${code})`;
  return scope.yields ? both`(${either("yield 1", "yielded(1)")}, ${code})` : code;
}

function written(g, outer, isGenerator) {
  const keyword = writtenKeyword(g, isGenerator);
  const { name: word, parameters, arity, takes, hasBlock } = keyword;
  g.notes.keywords.set(word, keyword);
  const given = parameters.map(() => (g.oneIn(3) ? both`${g.of(["undefined", ...outer.own])}` : value(g, outer)));
  const scope = g.allows("doubtful suspensions") ? outer : withoutSuspensions(outer);
  const topics = arity === 0 ? [] : arity === 1 || g.oneIn(4) ? ["_"] : PAIR;
  const gives = (inner) => {
    const result = blockValue(g, inner, keyword);
    return keyword.makesFunctions && !g.oneIn(4) ? afterSuspension(inner, result) : result;
  };
  const inner = arity === 2 ? withoutTopics(scope) : scope;
  const inside = hasBlock ? block(g, inner, { isBuiltIn: false, topics, gives }) : undefined;
  const items = itemsFor(g, takes, outer, { ...scope, mayCollect: true });
  // Only the compiler knows whether it inlines this keyword.
  if (/await|yield/.test(`${inside?.sugar} ${items?.sugar}`)) g.notes.mayBeRefused = true;
  return { code: applied(g, { word, given, inside }, items), takes };
}

export function writtenValue(g, scope) {
  if (scope.isCopied) return undefined;
  const { code, takes } = written(g, scope, false);
  return closed(code, takes);
}

export function writtenStream(g, scope) {
  if (scope.isCopied) return undefined;
  const { code, takes } = written(g, scope, true);
  return chain(closed(code, takes));
}

export function writtenStatement(g, scope) {
  return !scope.isCopied && ended(written(g, scope, false).code, scope);
}
