// Types the variables in which a form gathers its value. Left to evolve, `"a" | "b"` would widen.
import type * as TS from "typescript";
import { isAccess, isLiteral, isReference, unwrapped, walk } from "../../ast/nodes.js";
import { append } from "../../ast/scopes.js";
import type { Chain, Tree } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";
import type { Typed } from "../declarations.js";
import { type Draft, keyOf, spanIn } from "../draft.js";
import type { Original } from "../original.js";
import type { Annotations } from "./annotations.js";
import type { TypeWriter } from "./type-text.js";

/** A longer type, or one that the file does not import, is written only where the checker turns out to need it. */
const LONGEST_WELCOME_TYPE = 80;

/** The keywords that give neither a number nor a boolean, those that give a list aside. */
const GIVES_ITEMS = /^(?:first|last|reduce|fold|min|max|minmax|part|with|groupBy|countBy|keyBy)$/;

/** A draft that is being annotated, beside the sugar that it was made from. */
export interface Mending extends Typed {
  readonly tree: Tree;
  readonly original: Original;
  readonly types: TypeWriter;
  readonly annotations: Annotations;
}

type Unchecked = Omit<Mending, "program" | "checker">;

/** The expressions that end in generated text, the outermost first, by the key of the span that it stands for. */
export function generatedIn(file: TS.SourceFile, draft: Draft): Map<string, TS.Expression[]> {
  const found = new Map<string, TS.Expression[]>();
  walk(file, (node) => {
    const last = { start: node.end - 1, end: node.end };
    if (ts.isExpression(node) && draft.isGenerated(last.start)) append(found, keyOf(draft.toSource(last)), node);
  });
  return found;
}

/** The last name that the lowering wrote for a form, if that is outside the form's own statements. */
function resultAmong(written: TS.Expression[], chain: Chain, { draft, tree }: Unchecked): TS.Expression | undefined {
  const name = written.findLast((node) => ts.isIdentifier(node) && isReference(node));
  if (!name || ts.isAsExpression(name.parent) || ts.isReturnStatement(name.parent)) return name;
  const { start, end } = draft.toSource(spanIn(name.parent));
  // The call of a user's keyword starts at its word, which in a pipeline is not the start of the form.
  const isCall = ts.isCallExpression(name.parent) && start === chain.stages[0].word.start;
  return end === chain.node.end && (isCall || start === tree.span(chain.node).start) ? undefined : name;
}

/** `partition` gives `[passed, failed]`, which is no pair to the checker. */
function typeHalves(written: TS.Expression[], value: TS.Node, { original, types, annotations }: Unchecked): void {
  const pair = written.filter(ts.isArrayLiteralExpression).findLast(({ elements }) => elements.length === 2);
  const halves = pair?.elements.map((one) => annotations.untypedVariable(one));
  if (!pair || !halves?.every(Boolean) || ts.isAsExpression(pair.parent)) return;
  const { typeArguments = [] } = original.checker.getTypeAtLocation(value) as TS.TypeReference;
  typeArguments.forEach((type, index) => annotations.declare(halves[index], types.former(value, type)));
  if (!ts.isVariableDeclaration(pair.parent) || !ts.isArrayBindingPattern(pair.parent.name))
    annotations.cast(
      pair,
      types.former(value) ?? `[typeof ${pair.elements.map((one) => one.getText()).join(", typeof ")}]`,
    );
}

/** With `isNeeded`, it does so even for a long type, or a variable that has a type from its first value. */
export function typeResults(mending: Unchecked, isNeeded: (chain: Chain, evolves: boolean) => boolean): void {
  const { tree, original, types, annotations } = mending;
  const generated = generatedIn(mending.file, mending.draft);
  for (const chain of tree.chains()) {
    const [{ keyword }] = chain.stages;
    const [written, value] = [generated.get(keyOf(tree.span(chain.node))) ?? [], original.valueOf(chain)];
    if (value && keyword.origin === "built-in" && keyword.splits) typeHalves(written, value, mending);
    if (!value || !(keyword.origin === "user" || keyword.givesList || GIVES_ITEMS.test(keyword.name))) continue;
    const name = resultAmong(written, chain, mending);
    const variable = name && annotations.untypedVariable(name);
    const text = variable && ts.isVariableStatement(variable.parent.parent) && types.former(value);
    if (!text) continue;
    const { initializer } = variable;
    const isPlain = !!initializer && isLiteral(initializer) && /^(?:string|number|boolean|bigint)$/.test(text);
    const evolves = !initializer || /^(?:\[\s*\]|\{\s*\}|null|undefined)$/.test(initializer.getText());
    // Left to itself, a Map would hold `any` without a word from the checker.
    const isMap = !!initializer && /^new [\w.]*Map\(\)$/.test(initializer.getText());
    const isWelcome = text.length <= LONGEST_WELCOME_TYPE && !text.includes('import("');
    // `minmax` is filled as an array, and is a pair only once it is done.
    if (keyword.origin === "built-in" && keyword.name === "minmax")
      annotations.cast(name, ts.isAsExpression(name.parent) ? undefined : text);
    else if (isMap || (!isPlain && ((evolves && isWelcome) || isNeeded(chain, evolves))))
      annotations.declare(variable, text);
  }
}

/** Types the arrays in which a sort, a reversal or a chunk holds its items, by what is pushed onto them. */
export function typeBuffers(mending: Mending): void {
  const { file, draft, checker, types, annotations } = mending;
  walk(file, (node) => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
    const [{ expression: list, name }, [item]] = [node.expression, node.arguments];
    const variable = name.text === "push" && draft.isGenerated(name.end - 1) && annotations.untypedVariable(list);
    if (!item || !variable || !draft.isGenerated(variable.getStart()) || variable.initializer?.getText() !== "[]")
      return;
    const type = checker.getTypeAtLocation(item);
    const widens = !checker.isTypeAssignableTo(checker.getBaseTypeOfLiteralType(type), type);
    // A literal that is written out is meant to widen.
    const isDeclared = [ts.isIdentifier, isAccess, ts.isCallExpression].some((is) => is(unwrapped(item)));
    const text = widens && (isDeclared || ts.isAsExpression(item)) && types.write(mending, type, variable);
    if (text) annotations.declare(variable, /^[\w.]+$/.test(text) ? `${text}[]` : `(${text})[]`);
  });
}
