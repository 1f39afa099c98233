// One stage of a chain as a call of a method.
//
//   grep { _.ok }    .filter((user) => user.ok)        take(3)    .slice(0, 3)
import type * as TS from "typescript";
import { contains, isAssignment, isAssignmentTarget, isTransparent } from "../../ast/nodes.js";
import type { Block, Stage } from "../../compiler/forms.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { fingerprint } from "../declarations.js";
import { isCount, type Step } from "../methods/agreement.js";
import { mayHaveHoles, typeMayHaveHoles } from "../methods/arrays.js";
import { failureIn } from "../methods/failures.js";
import { type Pairing, pairingOfKeyword } from "../methods/table.js";
import { type Callback, callbackOf, callbackOfItem } from "./callbacks.js";
import { Level } from "./levels.js";
import type { Parts, Setting } from "./plan.js";

/** What a stage is given. */
export interface Input {
  /** Its items' names, the best first. */
  readonly names: readonly string[];
  /** The array is made on the spot, so it may be changed. */
  readonly isFresh: boolean;
  readonly isTyped: boolean;
  readonly item: TS.Type | undefined;
  /** The type of the items that the stage gives. */
  readonly gives: TS.Type | undefined;
}

export interface Link {
  readonly steps: readonly Step[];
  readonly level?: Level;
  /** `gap` is what must stand before the dot. */
  write(list: Code, gap: Code, parts: Parts): Code;
  /** It goes round its list, so it needs no line break before it. */
  readonly wraps?: boolean;
}

export function isEmpty(block: Block | undefined): boolean {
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
  if (isEmpty(block))
    return !!item && knowledge.kindOfType(item) === "array" && !typeMayHaveHoles(item, original.typed.file, knowledge);
  const values = valuesOf(block!).map((value) => value && original.viewOf(value));
  return (
    values.length > 0 &&
    values.every((one) => one && knowledge.kindOf(one) === "array" && !mayHaveHoles(one, knowledge))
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

export function linkOf(stage: Stage, input: Input, setting: Setting): Link | undefined {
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
  const [effect, failure] = [(body && effects.of(body)) ?? converts, body && failureIn(body, knowledge)];
  return {
    steps: [{ ...pairing, purpose: (block ?? converts) && purpose, effect, failure }],
    level: isNegated ? Level.Unary : suffix.includes("===") ? Level.Equality : Level.Member,
    write: (list, gap, parts) => {
      const values = [
        leading,
        purpose && callbackFor(stage, pairing, input, parts, setting),
        argument && parts.take(args[0]),
        arithmetic?.[1],
      ];
      const inside = values.flatMap((value) => (value ? [", ", value] : [])).slice(1);
      const isGeneric =
        purpose === "accumulator" ? !!argument : purpose === "value" && (keyword.givesList || !!arithmetic);
      const type = isGeneric ? parts.typeText("argument", input.gives, stage.node) : undefined;
      const receiver = method === copying || !copying || input.isFresh ? list : ["[...", list, "]"];
      const call = [receiver, gap, `.${method}${type ? `<${type}>` : ""}(`, inside, `)${suffix}`];
      return pairing.givesEntries ? ["new Map(", call, ")"] : [isNegated ? "!" : "", call];
    },
  };
}
