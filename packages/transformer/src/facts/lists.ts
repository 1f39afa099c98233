// What is known about a LIST. It picks the loop, and never the meaning.
import type * as TS from "typescript";
import { hasModifier, isLiteral, isPath, withoutParentheses } from "../ast/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { ts } from "../typescript.js";

export interface ListFacts {
  /** A `collection` is a Set or a Map. An `iterable` is none of the others, and an `object` is an enum or a constant. */
  readonly kind: "array" | "typed" | "collection" | "string" | "iterable" | "object" | "unknown";
  /** All the keys of an `object`. */
  readonly keys?: readonly string[];
  readonly lacksNaN?: boolean;
  /** Some value of an `object` may be a number. */
  readonly holdsNumbers?: boolean;
  /** Each member has a type of just one value, as an enum's members do. */
  readonly holdsUnits?: boolean;
  /** The length of the text that a checker was asked about, as the LISTs of one pipeline all start at one place. */
  readonly textLength?: number;
}

/** Facts from a checker, by the offset where each LIST starts. */
export type CheckedFacts = ReadonlyMap<number, ListFacts>;

const UNKNOWN: ListFacts = { kind: "unknown" };
const TYPED_ARRAY = /^(?:Big(?:Int|Uint)64|(?:Int|Uint)(?:8|16|32)|Uint8Clamped|Float(?:16|32|64))Array$/;

/** How many `const a = b` to follow. */
const LONGEST_TRAIL = 8;

function ofGlobal(tree: Tree, name: TS.Node, itemType?: TS.TypeNode): ListFacts {
  if (!ts.isIdentifier(name) || tree.scopes.declarationAt(name.text, name.end - 1)) return UNKNOWN;
  if (/^(?:Readonly)?Array$/.test(name.text)) return arrayOf(itemType);
  if (/^(?:Readonly)?(?:Set|Map)$/.test(name.text)) return { kind: "collection" };
  if (/^(?:Generator|IterableIterator)$/.test(name.text)) return { kind: "iterable" };
  return TYPED_ARRAY.test(name.text) ? { kind: "typed", lacksNaN: !name.text.startsWith("Float") } : UNKNOWN;
}

function arrayOf(itemType: TS.TypeNode | undefined): ListFacts {
  return { kind: "array", lacksNaN: itemType?.kind === ts.SyntaxKind.StringKeyword };
}

function ofType(tree: Tree, type: TS.TypeNode): ListFacts {
  if (ts.isArrayTypeNode(type)) return arrayOf(type.elementType);
  if (ts.isTupleTypeNode(type)) return arrayOf(undefined);
  if (type.kind === ts.SyntaxKind.StringKeyword) return { kind: "string" };
  if (ts.isTypeReferenceNode(type)) return ofGlobal(tree, type.typeName, type.typeArguments?.[0]);
  const isReadonly = ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword;
  if (isReadonly || ts.isParenthesizedTypeNode(type)) return ofType(tree, type.type);
  const present = ts.isUnionTypeNode(type)
    ? type.types.filter((one) => !/^(?:undefined|null)$/.test(tree.textOf(one)))
    : [];
  return present.length === 1 ? ofType(tree, present[0]) : UNKNOWN;
}

function ofMembers(members: readonly (TS.EnumMember | TS.ObjectLiteralElementLike)[]): ListFacts {
  const keys: string[] = [];
  let lacksNaN = true;
  let holdsNumbers = false;
  for (const one of members) {
    if (!ts.isEnumMember(one) && !ts.isPropertyAssignment(one)) return UNKNOWN;
    if ((!ts.isIdentifier(one.name) && !ts.isStringLiteral(one.name)) || one.name.text === "__proto__") return UNKNOWN;
    keys.push(one.name.text);
    lacksNaN &&= !one.initializer || isLiteral(one.initializer);
    holdsNumbers ||= ts.isEnumMember(one) && !(one.initializer && ts.isStringLiteralLike(one.initializer));
  }
  return ofKeys(keys, { lacksNaN, holdsNumbers });
}

/** An object with a numeric key could pass for an enum with reverse names, which only the runtime sorts out. */
export function ofKeys(keys: readonly string[], values: Pick<ListFacts, "lacksNaN" | "holdsNumbers">): ListFacts {
  return keys.some((key) => String(Number(key)) === key) ? UNKNOWN : { kind: "object", keys, ...values };
}

function ofVariable(tree: Tree, name: TS.Identifier, steps: number): ListFacts {
  const binding = tree.scopes.resolve(name);
  const node = binding && !binding.redeclared && !tree.scopes.mayBeHidden(name, binding) ? binding.node : undefined;
  if (node && ts.isEnumDeclaration(node)) return ofMembers(node.members);
  if (!node || !(ts.isVariableDeclaration(node) || ts.isParameter(node)) || !ts.isIdentifier(node.name)) return UNKNOWN;
  if (node.type) return ofType(tree, node.type);
  if (tree.scopes.writesTo(binding!).length > 0 || steps >= LONGEST_TRAIL) return UNKNOWN;
  if (ts.isParameter(node)) return node.dotDotDotToken ? arrayOf(undefined) : UNKNOWN;
  // Members can be added to a variable's list later, so only its kind is certain.
  const facts = node.initializer ? ofExpression(tree, node.initializer, steps + 1) : UNKNOWN;
  return facts.kind === "array" ? { kind: "array" } : facts;
}

/** `this.name`, by the type that its class declares for it. */
function ofField(tree: Tree, access: TS.PropertyAccessExpression): ListFacts {
  let owner = tree.ownerOf(access);
  while (ts.isArrowFunction(owner)) owner = tree.ownerOf(owner);
  const [first] = ts.isFunctionLike(owner) ? owner.parameters : [];
  if (!ts.isClassElement(owner) || !ts.isClassLike(owner.parent) || (first && tree.textOf(first.name) === "this"))
    return UNKNOWN;
  const isStatic = (node: TS.Node): boolean =>
    ts.isClassStaticBlockDeclaration(node) || hasModifier(node, ts.SyntaxKind.StaticKeyword);
  const fields = owner.parent.members.flatMap((one): (TS.PropertyDeclaration | TS.ParameterDeclaration)[] => {
    if (ts.isConstructorDeclaration(one))
      return one.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, one));
    return ts.isPropertyDeclaration(one) ? [one] : [];
  });
  const field = fields.find((one) => tree.textOf(one.name) === access.name.text && isStatic(one) === isStatic(owner));
  return field?.type ? ofType(tree, field.type) : UNKNOWN;
}

/** The `E` of a LIST that is `Object.values(E)`. */
export function valuesArgument(tree: Tree, list: TS.Expression): TS.Expression | undefined {
  const node = withoutParentheses(list);
  if (!ts.isCallExpression(node) || node.arguments.length !== 1 || !isPath(node.arguments[0])) return undefined;
  const isValues = ts.isPropertyAccessExpression(node.expression) && tree.textOf(node.expression) === "Object.values";
  return isValues && !tree.scopes.valueAt("Object", node.end - 1) ? node.arguments[0] : undefined;
}

function ofExpression(tree: Tree, outer: TS.Expression, steps: number): ListFacts {
  const node = withoutParentheses(outer);
  const form = tree.forms.get(node);
  if (form) return form.kind === "chain" && form.stages[0].keyword.givesList ? arrayOf(undefined) : UNKNOWN;
  if (ts.isArrayLiteralExpression(node)) return { kind: "array", lacksNaN: node.elements.every(isLiteral) };
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return { kind: "string" };
  if (ts.isIdentifier(node)) return ofVariable(tree, node, steps);
  if (ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword)
    return ofField(tree, node);
  if (ts.isNewExpression(node)) return ofGlobal(tree, node.expression);
  if (ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node)) return ofExpression(tree, node.expression, steps);
  if (ts.isAssertionExpression(node)) {
    const inner = withoutParentheses(node.expression);
    const isConstantObject = ts.isConstTypeReference(node.type) && ts.isObjectLiteralExpression(inner);
    return isConstantObject ? ofMembers(inner.properties) : ofExpression(tree, inner, steps);
  }
  const callee =
    ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) ? node.expression : undefined;
  const makesArray = callee && /^(?:Object\.(?:keys|values|entries)|Array\.(?:from|of))$/.test(tree.textOf(callee));
  return makesArray && !tree.scopes.resolve(callee.expression as TS.Identifier) ? arrayOf(undefined) : UNKNOWN;
}

/** Whether a LIST names an enum or a constant itself, and not a variable that may hold one with more keys. */
function namesObject(tree: Tree, list: TS.Expression): boolean {
  let root = withoutParentheses(list);
  if (!isPath(root)) return false;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  if (!ts.isIdentifier(root)) return false;
  const binding = tree.scopes.resolve(root);
  if (!binding) return true;
  const { node } = binding;
  const isTyped = ts.isVariableDeclaration(node) && (!!node.type || !node.initializer);
  return !binding.isTopic && !ts.isParameter(node) && !isTyped && tree.scopes.writesTo(binding).length === 0;
}

/** What the checker says of a LIST, or else what the file itself shows. */
export function factsOf(tree: Tree, list: TS.Expression, checked: CheckedFacts | undefined): ListFacts {
  const { start, end } = tree.span(list);
  const known = checked?.get(start);
  const facts = known?.textLength === end - start && known.kind !== "unknown" ? known : ofExpression(tree, list, 0);
  return facts.kind === "object" && !namesObject(tree, list) ? UNKNOWN : facts;
}
