// The findings that come from how a form is presented to a rule, and say nothing about the user's code.
import type { Linter } from "eslint";
import type * as TS from "typescript";
import { isAssignmentTarget, isWithin, walk, withoutParentheses } from "../../ast/nodes.js";
import type { BlockStage, Chain, Form, Tree } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";

/** Where a finding starts, and its rule. One message of a rule is written "RULE MESSAGE". */
type Misfire = readonly [offset: number, rule: string];

function* inBlock(tree: Tree, { keyword, block }: BlockStage): Iterable<Misfire> {
  const role = keyword.origin === "built-in" ? keyword.role : "value";
  // A rule lets these pass in a callback, but sees no call here.
  if (block.arrow) yield [block.arrow.start, "@typescript-eslint/explicit-function-return-type"];
  for (const node of [block.value && withoutParentheses(block.value), block.last, ...block.returns]) {
    if (!node) continue;
    const { start } = tree.span(node);
    if (/test$|^ignored$/.test(role)) yield [start, "@typescript-eslint/no-unsafe-return"];
    if (!block.arrow) yield [start, "@typescript-eslint/no-confusing-void-expression"];
  }
  // `apply` reads its parameter after the block.
  const name = role === "topic" ? block.node.parameters[0]?.name : undefined;
  const binding = name && ts.isIdentifier(name) && tree.scopes.valueAt(name.text, block.node.parameters.pos);
  for (const write of binding ? tree.scopes.writesTo(binding) : [])
    for (const rule of ["no-useless-assignment", "no-unused-vars", "@typescript-eslint/no-unused-vars"])
      yield [tree.span(write).start, rule];
}

/** Rules see a loop for each block, but a chain's blocks take turns, so any of them may read what another assigns. */
function acrossBlocks(tree: Tree, chain: Chain): Misfire[] {
  const blocks = tree.fuse(chain).stages.flatMap(({ block }) => block?.node ?? []);
  const misfires: Misfire[] = [];
  for (const block of blocks.length > 1 ? blocks : []) {
    walk(block, (node) => {
      if (!ts.isIdentifier(node) || !isAssignmentTarget(node)) return;
      const binding = tree.scopes.resolve(node);
      const isRead = (use: TS.Identifier): boolean => tree.scopes.resolve(use) === binding && !isWithin(use, block);
      if (blocks.some(({ pos, end }) => tree.scopes.between(node.text, pos, end).some(isRead)))
        misfires.push([tree.span(node).start, "no-useless-assignment"]);
    });
  }
  return misfires;
}

/** The expressions that the view hands to functions of its own. */
function operandsOf(form: Form): (TS.Node | undefined)[] {
  if (form.kind === "range") return [form.lo, form.hi];
  if (form.kind === "junction" || form.kind === "async") return [form.list];
  if (form.kind === "membership") return [form.node.left, form.list];
  return [form.list, ...form.stages.flatMap(({ args, block }) => [...args, block?.value, ...(block?.returns ?? [])])];
}

/** Those functions accept any type because they take their own from it, so an assertion there does matter. */
function assertionsIn(tree: Tree, operand: TS.Node): Misfire[] {
  const misfires: Misfire[] = [];
  walk(operand, (node) => {
    if (ts.isAssertionExpression(node) || ts.isNonNullExpression(node))
      misfires.push([
        tree.span(node).start,
        "@typescript-eslint/no-unnecessary-type-assertion contextuallyUnnecessary",
      ]);
    return !ts.isCallOrNewExpression(node) && !ts.isBlock(node);
  });
  return misfires;
}

export function misfireTest(tree: Tree): (message: Linter.LintMessage, start: number) => boolean {
  const stages = [...tree.stages.values()];
  // Every node that the user did not write starts at one.
  const openers = new Set(stages.map(({ block }) => block.open.start));
  const forms = [...tree.forms.values()];
  const operands = forms.flatMap(operandsOf).filter((node) => node !== undefined);
  const misfires = [
    ...stages.flatMap((stage) => [...inBlock(tree, stage)]),
    ...tree.chains().flatMap((chain) => acrossBlocks(tree, chain)),
    ...forms
      .filter((form) => form.kind === "async")
      .map(({ operator }): Misfire => [operator.start, "@typescript-eslint/await-thenable"]),
    ...operands.flatMap((operand) => assertionsIn(tree, operand)),
  ];
  const keys = new Set(misfires.map((misfire) => misfire.join(" ")));
  return ({ ruleId, messageId }, start) =>
    !!ruleId && (openers.has(start) || keys.has(`${start} ${ruleId}`) || keys.has(`${start} ${ruleId} ${messageId}`));
}
