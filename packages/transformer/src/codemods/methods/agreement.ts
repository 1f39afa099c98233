// When sugar and the methods of table.ts mean the same. Each answer holds both ways.
import type * as TS from "typescript";
import { contains, isAccess, isLiteral, isPath, unwrapped } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { isConfined, mayHaveHoles } from "./arrays.js";
import { Changes } from "./changes.js";
import { type Effect, Effects, excerpt } from "./effects.js";
import { Knowledge } from "./knowledge.js";
import type { Pairing } from "./table.js";

export const ASSUMPTIONS = `The rewrites assume that:
  - arrays have no holes, which the built-in methods skip and sugar reads as undefined;
  - values are what their types say: an array is no subclass, and a plain property is no getter or proxy;
  - built-in methods are not replaced, and turning a value into a string or a number has no effects;
  - making a JSX element changes no value.`;

export interface Judges {
  readonly knowledge: Knowledge;
  readonly effects: Effects;
  readonly changes: Changes;
}

const known = new WeakMap<TS.Program, Judges>();

export function judgesOf(program: TS.Program): Judges {
  if (!known.has(program)) {
    const knowledge = new Knowledge(program);
    known.set(program, { knowledge, effects: new Effects(knowledge), changes: new Changes(program, knowledge) });
  }
  return known.get(program)!;
}

/** One stage of a chain, or one call of a method, with the effect of its callback. */
export interface Step extends Pick<Pairing, "purpose" | "waits" | "searches" | "stopsEarly" | "readsHoles"> {
  readonly effect?: Effect | undefined;
  /** A part of its callback that may throw. */
  readonly failure?: TS.Node | undefined;
}

/** The first steps, which take turns item by item. */
function firstLoopOf(steps: readonly Step[]): readonly Step[] {
  const end = steps.findIndex(({ waits }) => waits);
  return end < 0 ? steps : steps.slice(0, end);
}

/** Why the first of the steps cannot hand its items to the others one at a time. */
export function clashIn(steps: readonly Step[]): string | undefined {
  const loop = firstLoopOf(steps);
  const isCutShort = (index: number): boolean =>
    loop.some(({ stopsEarly, searches }, later) => (stopsEarly && later >= index) || (searches && later > index));
  const failure = loop.find((step, index) => step.failure && isCutShort(index))?.failure;
  if (failure) return `one loop would stop early, and ${excerpt(failure)} may throw`;
  const effect = loop.findLast((step) => step.effect)?.effect;
  if (!effect) return undefined;
  const isAlone = loop.every((step) => (step.effect ?? effect) === effect && !step.searches && !step.stopsEarly);
  if (effect.isUnseen && isAlone) return undefined;
  const blamed = `${excerpt(effect.node)} may have effects`;
  if (loop.filter(({ purpose }) => purpose).length > 1) return `one loop would interleave its callbacks, and ${blamed}`;
  const stopsEarly = loop[0].effect && loop.some((step) => step.stopsEarly);
  return stopsEarly ? `one loop would stop early, and ${blamed}` : undefined;
}

/** Why a loop would not meet the items of `list` that the first of the steps meets as a method. */
export function obstacleInList(list: TS.Expression, steps: readonly Step[], knowledge: Knowledge): string | undefined {
  if (!steps[0].readsHoles && mayHaveHoles(list, knowledge))
    return `${excerpt(list)} may have holes, which the methods skip`;
  const effect = firstLoopOf(steps).find((step) => step.effect?.mayResize)?.effect;
  return effect && !knowledge.isFreshArray(list) && !isConfined(list, knowledge)
    ? `${excerpt(effect.node)} might change the array's length, which sugar reads anew for each item`
    : undefined;
}

/** It has one value, whenever it is evaluated. */
export function isConstant(outer: TS.Expression, knowledge: Knowledge): boolean {
  const node = unwrapped(outer);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((one) => isConstant(one, knowledge));
  if (ts.isPropertyAccessExpression(node))
    return !!((knowledge.symbolOf(node)?.flags ?? 0) & ts.SymbolFlags.EnumMember);
  return isLiteral(node) || node.kind === ts.SyntaxKind.ThisKeyword || knowledge.isFixed(node);
}

/** `slice` makes sense of any number, where `take` throws. `take(0)` would not even run the stages before it. */
export function isCount(node: TS.Expression, knowledge: Knowledge): boolean {
  const type = knowledge.checker.getTypeAtLocation(node);
  return isConstant(node, knowledge) && type.isNumberLiteral() && /^[1-9]\d{0,8}$/.test(`${type.value}`);
}

/** The effect that would show if two operands changed places. */
export function effectOnOrder(a: TS.Expression, b: TS.Expression, { knowledge, effects }: Judges): Effect | undefined {
  return isConstant(a, knowledge) || isConstant(b, knowledge) ? undefined : (effects.of(a) ?? effects.of(b));
}

function mayRunCode(path: TS.Expression, knowledge: Knowledge): boolean {
  return contains(
    path,
    (part) => isAccess(part) && (knowledge.accessorsOf(part).length > 0 || knowledge.isUntyped(part.expression)),
  );
}

/** A list evaluates every member, where `||` may stop early. So reading one must be sure to work and to do nothing. */
function isSafeMember(outer: TS.Expression, knowledge: Knowledge): boolean {
  let node = unwrapped(outer);
  if (isLiteral(node) || node.getText() === "undefined") return true;
  if (!isPath(node) || mayRunCode(node, knowledge)) return false;
  const [type, ...others] = knowledge.alternativesOf(node);
  if (isAccess(node) && (others.length > 0 || !(type.flags & ts.TypeFlags.Unit))) return false;
  while (isAccess(node)) node = unwrapped(node.expression);
  const declaration = knowledge.symbolOf(node)?.valueDeclaration;
  const file = declaration?.getSourceFile();
  if (!declaration || !file) return false;
  if (file !== node.getSourceFile()) return ts.isExternalModule(file);
  const isAmbient = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient;
  return !isAmbient && (declaration.end <= node.pos || ts.isFunctionDeclaration(declaration));
}

/** Why `subject in! [members]` and a run of `===` may differ. */
export function obstacleToComparisons(
  subject: TS.Expression,
  members: readonly TS.Expression[],
  knowledge: Knowledge,
): string | undefined {
  if (!isPath(ts.isTypeOfExpression(subject) ? subject.expression : subject))
    return `${excerpt(subject)} would be evaluated only once`;
  if (mayRunCode(subject, knowledge)) return `${excerpt(subject)} may run a getter, and would be read only once`;
  const eager = members.find((member) => !isSafeMember(member, knowledge));
  if (eager) return `${excerpt(eager)} would be evaluated even after an earlier match`;
  const nan = knowledge.mayBeNaN(subject) && members.find((member) => !isLiteral(member) && knowledge.mayBeNaN(member));
  return nan ? `${excerpt(nan)} may be NaN, which 'in!' finds and '===' does not` : undefined;
}
