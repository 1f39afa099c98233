// A chain as calls of array methods, where those mean the same.
//
//   users |> grep { _.ok } |> count    users.filter((user) => user.ok).length
import type * as TS from "typescript";
import {
  contains,
  isAccess,
  isAssignment,
  isAssignmentTarget,
  isPath,
  isTransparent,
  unwrapped,
  withoutParentheses,
} from "../../ast/nodes.js";
import type { Block, Chain, Stage } from "../../compiler/forms.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { fingerprint } from "../declarations.js";
import { clashIn, isConstant, isCount, obstacleInList, type Step } from "../methods/agreement.js";
import { mayHaveHoles } from "../methods/arrays.js";
import { type Pairing, pairingOfKeyword } from "../methods/table.js";
import { type Callback, callbackOf, callbackOfItem } from "./callbacks.js";
import { Level } from "./levels.js";
import { namesForItemOf, namesForValue } from "./names.js";
import type { Parts, Plan, Setting } from "./plan.js";

/** What a stage is given. */
interface Input {
  /** Its items' names, the best first. */
  readonly names: readonly string[];
  /** The array is made on the spot, so it may be changed. */
  readonly isFresh: boolean;
  readonly isTyped: boolean;
  readonly item: TS.Type | undefined;
  /** The type of the items that the stage gives. */
  readonly gives: TS.Type | undefined;
}

interface Link {
  readonly steps: readonly Step[];
  readonly level?: Level;
  /** `gap` is what must stand before the dot. */
  write(list: Code, gap: Code, parts: Parts): Code;
  /** It goes round its list, so it needs no line break before it. */
  readonly wraps?: boolean;
}

/** A plan whose value is an array, with names for its items. */
export interface ListPlan extends Plan {
  readonly names: readonly string[];
  readonly item: TS.Type | undefined;
  readonly isTyped: boolean;
  /** Some block of it, or its LIST, may have effects. */
  readonly hasEffects: boolean;
}

function isEmpty(block: Block | undefined): boolean {
  return !block || (!block.arrow && !block.value && block.statements.length === 0);
}

function isItself({ block }: Stage, { tree }: Setting): boolean {
  return isEmpty(block) || (block!.statements.length === 0 && !block!.arrow && tree.textOf(block!.value!) === "_");
}

function valuesOf({ value, returns }: Block): (TS.Expression | undefined)[] {
  return value ? [value] : returns.map(({ expression }) => expression);
}

/** A method would give further parameters the array, and a callback is a function of its own. */
function fitsCallback(
  block: Block,
  { purpose, arithmetic, keyword, givesEntries }: Pick<Pairing, "keyword"> & Partial<Pairing>,
  { tree }: Setting,
): boolean {
  const { parameters, type } = block.node;
  if (parameters.length > 2 || parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return false;
  const changesValue = !!arithmetic || keyword === "false" || givesEntries;
  // The entry holds the item, whatever the block does to its parameter.
  const mayLoseItem = block.arrow ? !ts.isIdentifier(parameters[0].name) || !!parameters[0].initializer : false;
  if (
    givesEntries &&
    (mayLoseItem ||
      contains(block.node.body, (node) => ts.isIdentifier(node) && isAssignmentTarget(node)) ||
      tree.scopes.valueAt("Map", block.open.start))
  )
    return false;
  if (changesValue && !isEmpty(block) && (!block.value || type || block.isAsync)) return false;
  if (purpose === "accumulator" && isEmpty(block)) return false;
  return tree.suspensionsIn(block.node).length === 0 || block.isAsync;
}

function givesArrays({ block }: Stage, { item }: Input, { original, knowledge }: Setting): boolean {
  const types = isEmpty(block) ? [item] : valuesOf(block!).map((value) => value && original.typeOf(value));
  const mayBeHoley = (value: TS.Expression | undefined): boolean => {
    const seen = value && original.viewOf(value);
    return !!seen && mayHaveHoles(seen, knowledge);
  };
  return (
    types.length > 0 &&
    types.every((type) => type && knowledge.kindOfType(type) === "array") &&
    !(block && valuesOf(block).some(mayBeHoley))
  );
}

/** No method puts missing keys last or reads each key once, so the file gets a function that does. */
function sortLink({ block, keyword, node }: Stage, { names }: Input, setting: Setting): Link | undefined {
  const body = block && setting.original.functionOf(block);
  if (block && (!body || !fitsCallback(block, { keyword: keyword.name }, setting))) return undefined;
  return {
    steps: [{ purpose: block && "value", effect: body && setting.effects.of(body) }, { waits: true }],
    wraps: true,
    write: (list, gap, parts) => {
      const key = block
        ? callbackOf(block, { names: [names] }, parts, setting)
        : callbackOfItem({ names: [names] }, node, parts, setting);
      return [
        parts.helper(keyword.name === "sortBy" ? "sortedBy" : "sortedByDesc"),
        "(",
        list,
        ",",
        gap,
        " ",
        key,
        ")",
      ];
    },
  };
}

/** The stages that are no call of a method with the block as its callback. */
function otherLink(stage: Stage, input: Input, setting: Setting): Link | undefined {
  const { knowledge, tree } = setting;
  const { block, keyword, node } = stage;
  const has = (method: string): boolean => knowledge.hasInLibrary("Array", method);
  const ending = (text: string, step: Step): Link => ({ steps: [step], write: (list, gap) => [list, gap, text] });
  if (keyword.name === "uniq" && isItself(stage, setting)) {
    // A Set turns -0 into 0.
    if (
      !input.item ||
      knowledge.admitsNaN(input.item) ||
      !knowledge.hasInLibrary("Set", "values") ||
      tree.scopes.valueAt("Set", node.end - 1)
    )
      return undefined;
    return { steps: [{ readsHoles: true }], wraps: true, write: (list, gap) => ["[...new Set(", list, gap, ")]"] };
  }
  if (/^sortBy/.test(keyword.name)) return sortLink(stage, input, setting);
  if (block) return undefined;
  if (keyword.name === "count") return ending(".length", { readsHoles: true });
  if (keyword.name === "flatMap")
    return has("flat") && givesArrays(stage, input, setting) ? ending(".flat()", { purpose: "value" }) : undefined;
  if (keyword.name === "last") return has("at") ? ending(".at(-1)", { readsHoles: true }) : undefined;
  if (keyword.name !== "first") return undefined;
  // A call of `xs[0]` would have the array for its `this`.
  const { parent } = ts.findAncestor(node, (one) => !isTransparent(one.parent))!;
  const isCalled = ts.isCallExpression(parent) || ts.isTaggedTemplateExpression(parent) || isAssignment(parent);
  return has("at") || !isCalled
    ? ending(has("at") ? ".at(0)" : "[0]", { stopsEarly: true, readsHoles: true })
    : undefined;
}

function callbackFor(stage: Stage, pairing: Pairing, input: Input, parts: Parts, setting: Setting): Code {
  const { block, keyword, node } = stage;
  const { checker } = setting.knowledge;
  const { names, item, gives } = input;
  const narrows =
    keyword.origin === "built-in" &&
    keyword.role === "narrowing test" &&
    item &&
    gives &&
    fingerprint(checker, item) !== fingerprint(checker, gives);
  const isNumber = !!stage.args[0] && ts.isNumericLiteral(stage.args[0]);
  const pairs: Partial<Record<string, Callback["names"]>> = {
    comparison: [
      ["a", "x"],
      ["b", "y"],
    ],
    accumulator: [[isNumber ? "total" : "result", "acc"], names],
  };
  const callback: Callback = {
    names: pairs[pairing.purpose!] ?? [names],
    isTest: pairing.purpose === "test",
    isNegated: keyword.name === "false",
    operator: pairing.arithmetic?.[0],
    givesEntry: pairing.givesEntries,
    guarded: narrows ? parts.typeText("guard", gives, node) : undefined,
  };
  return block ? callbackOf(block, callback, parts, setting) : callbackOfItem(callback, node, parts, setting);
}

function linkOf(stage: Stage, input: Input, setting: Setting): Link | undefined {
  const { knowledge, effects, original } = setting;
  const { block, keyword, args } = stage;
  const pairing = keyword.origin === "built-in" ? pairingOfKeyword(keyword.name) : undefined;
  if (!pairing || (pairing.purpose && !block && !pairing.arithmetic))
    return keyword.origin === "built-in" && !(input.isTyped && keyword.givesList)
      ? otherLink(stage, input, setting)
      : undefined;
  const { purpose, copying, argument, leading, suffix = "", arithmetic } = pairing;
  const has = (name: string): boolean => knowledge.hasInLibrary("Array", name);
  const method = copying && !input.isFresh && has(copying) ? copying : pairing.method;
  // A typed array's methods give a typed array.
  if (!has(method) || (input.isTyped && (pairing.givesList || pairing.givesEntries))) return undefined;
  if ((block && !fitsCallback(block, pairing, setting)) || (pairing.flattens && !givesArrays(stage, input, setting)))
    return undefined;
  const given = argument && original.viewOf(args[0]);
  if (argument && (!given || (argument === "count" ? !isCount(given, knowledge) : effects.of(given)))) return undefined;
  const body = block && original.functionOf(block);
  if (block && !body) return undefined;

  const isNegated = keyword.name === pairing.negation;
  // Arithmetic on anything but a number may call its `valueOf`.
  const operand = block?.value ? original.typeOf(block.value) : input.item;
  const converts =
    arithmetic && (!operand || operand.flags & ts.TypeFlags.Any)
      ? { node: body ?? original.viewOf(stage.node)!, mayResize: false }
      : undefined;
  return {
    steps: [{ ...pairing, purpose: (block ?? converts) && purpose, effect: (body && effects.of(body)) ?? converts }],
    level: isNegated ? Level.Unary : suffix.includes("===") ? Level.Equality : Level.Member,
    write: (list, gap, parts) => {
      const values = [
        leading,
        purpose && callbackFor(stage, pairing, input, parts, setting),
        argument && parts.take(args[0]),
        arithmetic?.[1],
      ];
      const inside = values.flatMap((value) => (value ? [", ", value] : [])).slice(1);
      const isGeneric = purpose === "accumulator" ? !!argument : keyword.givesList && purpose === "value";
      const type = isGeneric ? parts.typeText("argument", input.gives, stage.node) : undefined;
      const receiver = method === copying || !copying || input.isFresh ? list : ["[...", list, "]"];
      const call = [receiver, gap, `.${method}${type ? `<${type}>` : ""}(`, inside, `)${suffix}`];
      return pairing.givesEntries ? ["new Map(", call, ")"] : [isNegated ? "!" : "", call];
    },
  };
}

function namesAfter({ keyword, block }: Stage, names: readonly string[]): readonly string[] {
  if (keyword.name === "flatMap") return block?.value ? namesForItemOf(block.value) : [];
  return keyword.name === "map" && !isEmpty(block) ? (block!.value ? namesForValue(block!.value) : []) : names;
}

/** What stood before a stage's `|>`, if that is more than a space, and the comments round its word. */
function gapBefore({ pipe, word, block, end }: Stage, keepsBreak: boolean, { tree }: Setting, parts: Parts): Code {
  const own = { start: word.start, end: block?.open.start ?? end };
  if (!pipe) return parts.comments(own);
  let start = pipe.start;
  for (let comment; ; start = comment.start) {
    while (/\s/.test(tree.text[start - 1])) start--;
    if (!(comment = tree.comments.find((one) => one.end === start))) break;
  }
  const gap = { start, end: pipe.start };
  return [
    keepsBreak && /[\n/]/.test(tree.textOf(gap)) ? parts.take(gap) : parts.comments(gap),
    parts.comments({ start: pipe.end, end: own.end }),
  ];
}

/** The type of the items that each stage is given, and after them that of what the last one gives. */
function itemTypesOf(
  stages: readonly Stage[],
  first: TS.Type | undefined,
  chain: Chain | undefined,
  { original }: Setting,
): (TS.Type | undefined)[] {
  const whole = chain && original.typeOf(chain.node);
  const head = stages.at(-1)?.keyword;
  const types = [
    head?.givesList ? whole?.getNumberIndexType() : head?.name === "fold" ? whole : whole?.getNonNullableType(),
  ];
  for (const { block, keyword } of [...stages].reverse())
    types.unshift(
      block
        ? original.itemTypeOf(block, keyword.topics.length - 1)
        : keyword.name === "flatMap" || !keyword.givesList
          ? undefined
          : types[0],
    );
  return [first, ...types.slice(1)];
}

/** No block hands the list on, and no function of the project changes an array like it. */
function isOutOfReach(
  list: TS.Expression,
  stages: readonly Stage[],
  type: TS.Type,
  { tree, changes, knowledge }: Setting,
): boolean {
  const text = tree.textOf(unwrapped(list));
  const handsOn = (node: TS.Node): boolean =>
    ts.isExpression(node) && !isAccess(node.parent) && tree.textOf(node) === text;
  const item = type.getNumberIndexType();
  return (
    !!item &&
    knowledge.kindOfType(type) === "array" &&
    !stages.some(({ block }) => block && contains(block.node, handsOn)) &&
    !changes.mayReach(item)
  );
}

/** A LIST or a whole chain as methods. `consumer` is what takes the items, if that is not the chain's own head. */
export function listPlan(outer: TS.Expression, setting: Setting, consumer?: Step): ListPlan | undefined {
  const { tree, original, knowledge, effects } = setting;
  const chain = consumer ? tree.chainIn(outer) : (tree.forms.get(outer) as Chain);
  const fused = chain ? tree.fuse(chain) : { stages: [], lists: [outer] };
  const [stages, [list]] = [[...fused.stages].reverse(), fused.lists];
  const type = fused.lists.length === 1 ? original.typeOf(list) : undefined;
  const [seen, kind] = [type && original.viewOf(list), type && knowledge.kindOfType(type)];
  if (!type || !seen || (kind !== "array" && kind !== "typed")) return undefined;

  const types = itemTypesOf(stages, type.getNumberIndexType(), chain, setting);
  const links: Link[] = [];
  let names: readonly string[] = namesForItemOf(list);
  for (const [index, stage] of stages.entries()) {
    const input = {
      names,
      isFresh: index > 0 || knowledge.isFreshArray(seen),
      isTyped: kind === "typed",
      item: types[index],
      gives: types[index + 1],
    };
    const link = linkOf(stage, input, setting);
    if (!link) return undefined;
    links.push(link);
    names = namesAfter(stage, names);
  }
  const steps = [...links.flatMap((link) => link.steps), ...(consumer ? [consumer] : [])];
  // What a later step meets is an array with the same holes, unless the first has dropped them.
  const first = { ...steps[0], readsHoles: steps.every(({ readsHoles }) => readsHoles) };
  if (steps.some((_, index) => clashIn(steps.slice(index)))) return undefined;
  const isSafe = steps.some(({ effect }) => effect?.mayResize) && isOutOfReach(list, stages, type, setting);
  if (obstacleInList(seen, isSafe ? [{ ...first, effect: undefined }] : [first, ...steps.slice(1)], knowledge))
    return undefined;
  // Sugar evaluates the arguments before any block, and a method's come last.
  const hasEffects = !!effects.of(seen) || steps.some(({ effect }) => effect);
  const mayChange = (argument: TS.Expression): boolean =>
    contains(
      original.viewOf(argument)!,
      (part) => ts.isSpreadElement(part) || isAccess(part) || (ts.isIdentifier(part) && !isConstant(part, knowledge)),
    );
  const isEarly = ({ args, pipe }: Stage, index: number): boolean =>
    args.some(mayChange) &&
    ((!pipe && !!effects.of(seen)) || links.slice(0, index).some((link) => link.steps.some(({ effect }) => effect)));
  if (stages.some(isEarly)) return undefined;

  // The method throws on an empty array.
  const needsGuard = stages.at(-1)?.keyword.name === "reduce";
  if (needsGuard && (stages.length > 1 || !isPath(list) || effects.of(seen))) return undefined;
  const chains = new Set(stages.map(({ node }) => node));
  return {
    level: needsGuard ? Level.Loose : (links.at(-1)?.level ?? Level.Member),
    blocks: stages.flatMap(({ block }) => block ?? []),
    size: chains.size,
    names,
    item: types.at(stages.length),
    isTyped: kind === "typed",
    hasEffects,
    write: (parts) => {
      const inner = withoutParentheses(list);
      const receiver = parts.operand(isPath(inner) || ts.isCallExpression(inner) ? inner : list, Level.Member);
      const calls = links.reduce((code, link, index) => {
        const gap: Code[] = [];
        const written = link.write(code, gap, parts);
        gap.push(gapBefore(stages[index], !link.wraps, setting, parts));
        return written;
      }, receiver);
      return needsGuard ? [receiver, ".length > 0 ? ", calls, " : undefined"] : calls;
    },
  };
}

export function chainPlan({ node }: Chain, setting: Setting): Plan | undefined {
  return listPlan(node, setting);
}
