// A chain as calls of array methods, where those mean the same.
//
//   users |> grep { _.ok } |> count    users.filter((user) => user.ok).length
import type * as TS from "typescript";
import { contains, isAccess, isPath, unwrapped, withoutParentheses } from "../../ast/nodes.js";
import type { Chain, Stage } from "../../compiler/forms.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { clashIn, isConstant, obstacleInList, type Step } from "../methods/agreement.js";
import { Level } from "./levels.js";
import { isEmpty, type Link, linkOf } from "./links.js";
import { namesForItemOf, namesForValue } from "./names.js";
import type { Parts, Plan, Setting } from "./plan.js";

/** A plan whose value is an array, with names for its items. */
export interface ListPlan extends Plan {
  readonly names: readonly string[];
  readonly item: TS.Type | undefined;
  readonly isTyped: boolean;
  /** Some block of it, or its LIST, may have effects. */
  readonly hasEffects: boolean;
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

/** Where a list is a call whose method starts a line, the next method starts one too. */
function breakBeforeMethodIn(list: TS.Expression, { tree }: Setting): string {
  const callee = ts.isCallExpression(list) && !tree.forms.has(list) && list.expression;
  if (!callee || !ts.isPropertyAccessExpression(callee)) return "";
  return /\r?\n[ \t]*(?=\.$)/.exec(tree.text.slice(callee.expression.end, tree.span(callee.name).start))?.[0] ?? "";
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
  for (const { block, keyword } of [...stages].reverse()) {
    if (block) types.unshift(original.itemTypeOf(block, keyword.topics.length - 1));
    else if (keyword.givesList && keyword.name !== "flatMap") types.unshift(types[0]);
    else types.unshift(types.length === 1 ? original.itemTypeOfBare(chain!) : undefined);
  }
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
  if (needsGuard && tree.scopes.valueAt("undefined", outer.end - 1)) return undefined;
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
        gap.push(
          index === 0 && !stages[0].pipe && !link.wraps ? breakBeforeMethodIn(inner, setting) : "",
          gapBefore(stages[index], !link.wraps, setting, parts),
        );
        return written;
      }, receiver);
      return needsGuard ? [receiver, ".length > 0 ? ", calls, " : undefined"] : calls;
    },
  };
}
