// Gives the variable that holds a form's value the type that the form had. Left to evolve, `"a" | "b"` would widen.
import type * as TS from "typescript";
import { isLiteral, isReference, walk } from "../../ast/nodes.js";
import { Scopes } from "../../ast/scopes.js";
import type { Chain, Tree } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";
import { type Draft, keyOf, spanIn } from "../draft.js";
import type { Annotations } from "./annotations.js";
import type { Original } from "../original.js";
import type { TypeWriter } from "./type-text.js";

/** A longer type, or one that the file does not import, is written only where the checker turns out to need it. */
const LONGEST_WELCOME_TYPE = 80;

/** The keywords that give neither a number nor a boolean, those that give a list aside. */
const GIVES_ITEMS = /^(?:first|last|reduce|fold|min|max|minmax|part|with|groupBy|countBy|keyBy)$/;

export interface Surroundings {
  readonly tree: Tree;
  readonly original: Original;
  readonly types: TypeWriter;
}

/** For each form, the last name that the lowering wrote for it, if that is outside the form's own statements. */
function valuesOf(chains: readonly Chain[], tree: Tree, draft: Draft, file: TS.SourceFile): Map<Chain, TS.Identifier> {
  const bySpan = new Map(chains.map((chain) => [keyOf(tree.span(chain.node)), chain]));
  const chainOf = (node: TS.Node): Chain | undefined => bySpan.get(keyOf(draft.toSource(spanIn(node))));
  const values = new Map<Chain, TS.Identifier>();
  walk(file, (node) => {
    const chain = ts.isIdentifier(node) && isReference(node) && draft.isGenerated(node.end - 1) && chainOf(node);
    if (chain) values.set(chain, node as TS.Identifier);
  });
  // The call of a user's keyword starts at its word, which in a pipeline is not the start of the form.
  const isOwn = (chain: Chain, { parent }: TS.Node): boolean => {
    const { start, end } = draft.toSource(spanIn(parent));
    const isCall = ts.isCallExpression(parent) && start === chain.stages[0].word.start && end === chain.node.end;
    return isCall || (chainOf(parent) === chain && !ts.isAsExpression(parent) && !ts.isReturnStatement(parent));
  };
  return new Map([...values].filter(([chain, name]) => !isOwn(chain, name)));
}

/** `partition` gives `[passed, failed]`, which is no pair to the checker. */
function typeHalves(
  { tree, original, types }: Surroundings,
  draft: Draft,
  file: TS.SourceFile,
  scopes: Scopes,
  annotations: Annotations,
): void {
  const splits = tree.chains().filter(({ stages: [{ keyword }] }) => keyword.origin === "built-in" && keyword.splits);
  if (splits.length === 0) return;
  const bySpan = new Map(splits.map((chain) => [keyOf(tree.span(chain.node)), chain]));
  walk(file, (node) => {
    if (!ts.isArrayLiteralExpression(node) || node.elements.length !== 2 || !draft.isGenerated(node.end - 1)) return;
    const chain = bySpan.get(keyOf(draft.toSource(spanIn(node))));
    const value = chain && original.valueOf(chain);
    const halves = node.elements.map((one) => (ts.isIdentifier(one) ? scopes.resolve(one)?.node : undefined));
    const isOpen = (half: TS.Node | undefined): half is TS.VariableDeclaration =>
      !!half && ts.isVariableDeclaration(half) && !half.type && half.initializer?.getText() === "[]";
    if (!value || !halves.every(isOpen) || ts.isAsExpression(node.parent)) return;
    const pair = original.checker.getTypeAtLocation(value);
    const write = (type: TS.Type | undefined): string | undefined => type && types.write(original.typed, type, value);
    halves.forEach((half, index) => {
      const element = pair.getProperty(`${index}`);
      const text = write(element && original.checker.getTypeOfSymbol(element));
      if (text) annotations.declare(half, text);
    });
    if (!ts.isVariableDeclaration(node.parent) || !ts.isArrayBindingPattern(node.parent.name))
      annotations.cast(node, write(pair) ?? `[${node.elements.map((one) => `typeof ${one.getText()}`).join(", ")}]`);
  });
}

/** With `isNeeded`, it does so even for a long type, or a variable that has a type from its first value. */
export function typeResults(
  { tree, original, types }: Surroundings,
  draft: Draft,
  file: TS.SourceFile,
  annotations: Annotations,
  isNeeded: (chain: Chain, evolves: boolean) => boolean,
): void {
  const chains = tree
    .chains()
    .filter(
      ({ stages: [{ keyword }] }) => keyword.origin === "user" || keyword.givesList || GIVES_ITEMS.test(keyword.name),
    );
  const scopes = new Scopes(file);
  typeHalves({ tree, original, types }, draft, file, scopes, annotations);
  for (const [chain, name] of valuesOf(chains, tree, draft, file)) {
    const variable = scopes.resolve(name)?.node;
    const value = original.valueOf(chain);
    if (!value || !variable || !ts.isVariableDeclaration(variable) || variable.type) continue;
    if (!ts.isIdentifier(variable.name) || !ts.isVariableStatement(variable.parent.parent)) continue;
    const text = types.write(original.typed, original.checker.getTypeAtLocation(value), value);
    if (!text) continue;
    const { initializer } = variable;
    const { keyword } = chain.stages[0];
    if (keyword.origin === "built-in" && keyword.name === "minmax") {
      // It is filled as an array, and is a pair only once it is done.
      if (!ts.isAsExpression(name.parent)) annotations.cast(name, text);
      continue;
    }
    const isPlain = !!initializer && isLiteral(initializer) && /^(?:string|number|boolean|bigint)$/.test(text);
    const evolves = !initializer || /^(?:\[\s*\]|\{\s*\}|null|undefined)$/.test(initializer.getText());
    // Left to itself, a Map would hold `any` without a word from the checker.
    const isMap = !!initializer && /^new [\w.]*Map\(\)$/.test(initializer.getText());
    const isWelcome = text.length <= LONGEST_WELCOME_TYPE && !text.includes('import("');
    if (isMap || (!isPlain && ((evolves && isWelcome) || isNeeded(chain, evolves))))
      annotations.declare(variable, text);
  }
}
