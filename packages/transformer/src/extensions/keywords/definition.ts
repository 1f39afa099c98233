// Works out from a tagged function's own text how it behaves as a keyword.
import type * as TS from "typescript";
import { hasModifier, unwrapped, walk } from "../../ast/nodes.js";
import { ITEM, NO_TOPICS, PAIR, type Script, type UserKeyword } from "../../keywords/keyword.js";
import type { Tree } from "../../syntax/tree.js";
import { ts } from "../../typescript.js";
import type { ModuleHost } from "./modules.js";
import { scriptOf } from "./script.js";

const ITEM_AND_PAIR = [...ITEM, ...PAIR];
const NO_SOURCE: Script = { obstacle: "its source is not at hand" };

/** A keyword of which only the name is known. */
export function opaqueKeyword(name: string): UserKeyword {
  const traits = { topics: ITEM_AND_PAIR, givesList: false, streamsList: false, endsWith: "unknown" } as const;
  return { origin: "user", name, ...traits, script: () => NO_SOURCE };
}

/** The function that a declaration declares: its implementation if it has overloads. */
export function signatureOf(node: TS.Node): TS.SignatureDeclaration | undefined {
  if (ts.isFunctionDeclaration(node)) {
    const isImplementation = (other: TS.Node): other is TS.FunctionDeclaration =>
      ts.isFunctionDeclaration(other) && other.name?.text === node.name?.text && !!other.body;
    return (node.parent as Partial<TS.Block>).statements?.find(isImplementation) ?? node;
  }
  const { initializer, type } = node as TS.VariableDeclaration;
  const value = initializer ? unwrapped(initializer) : type;
  return value && ts.isFunctionLike(value) ? value : undefined;
}

function typeName(type: TS.TypeNode | undefined): string | undefined {
  return type && ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName) ? type.typeName.text : undefined;
}

/** Where a parameter's name appears in its function's body. */
function usesOf(parameter: TS.ParameterDeclaration): TS.Identifier[] {
  const { body } = parameter.parent as TS.FunctionLikeDeclaration;
  const name = ts.isIdentifier(parameter.name) ? parameter.name.text : undefined;
  const uses: TS.Identifier[] = [];
  if (body) walk(body, (node) => void (ts.isIdentifier(node) && node.text === name && uses.push(node)));
  return uses;
}

function arityOfType(type: TS.TypeNode | undefined, followsAlias = true): number | undefined {
  if (!type) return undefined;
  if (ts.isParenthesizedTypeNode(type)) return arityOfType(type.type, followsAlias);
  if (ts.isFunctionTypeNode(type)) {
    const parameters = withoutThis(type.parameters);
    return parameters.some((parameter) => parameter.dotDotDotToken) ? Infinity : parameters.length;
  }
  const aliases = followsAlias ? type.getSourceFile().statements.filter(ts.isTypeAliasDeclaration) : [];
  return arityOfType(aliases.find((alias) => alias.name.text === typeName(type))?.type, false);
}

/** How many values the block is given, if the text tells. */
function arityOf(block: TS.ParameterDeclaration): number | undefined {
  const calls = usesOf(block).map(({ parent }, index, uses) =>
    ts.isCallExpression(parent) && parent.expression === uses[index] ? parent.arguments.length : Infinity,
  );
  return arityOfType(block.type) ?? (calls.length > 0 ? Math.max(...calls) : undefined);
}

function isListType(type: TS.TypeNode): boolean {
  if (ts.isTypeOperatorNode(type) || ts.isParenthesizedTypeNode(type)) return isListType(type.type);
  const isNamed = /^(?:Iterable|(?:Readonly)?(?:Array|Set|Map))$/.test(typeName(type) ?? "");
  return isNamed || ts.isArrayTypeNode(type) || ts.isTupleTypeNode(type);
}

function kindOf(last: TS.ParameterDeclaration): UserKeyword["endsWith"] {
  const { type, dotDotDotToken, questionToken, initializer } = last;
  if (dotDotDotToken) return "unknown";
  if (arityOfType(type) !== undefined) return questionToken || initializer ? "unknown" : "block";
  const isLooped = usesOf(last).some((use) => ts.isForOfStatement(use.parent) && use.parent.expression === use);
  return isLooped || (type && isListType(type)) ? "list" : "unknown";
}

function withoutThis(parameters: readonly TS.ParameterDeclaration[]): readonly TS.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

function isGenerator(signature: TS.SignatureDeclaration, host: ModuleHost | undefined): boolean {
  const { asteriskToken, type } = signature as TS.FunctionLikeDeclaration;
  if (hasModifier(signature, ts.SyntaxKind.AsyncKeyword)) return false;
  if (asteriskToken || typeName(type) === "Generator") return true;
  // A declaration file has lost the star, but the JavaScript beside it has not.
  const { fileName, isDeclarationFile } = signature.getSourceFile();
  if (!isDeclarationFile || !/^Itera/.test(typeName(type) ?? "")) return false;
  const name = (ts.getNameOfDeclaration(signature) ?? (signature.parent as TS.NamedDeclaration).name) as TS.Identifier;
  const own = name?.text.replaceAll("$", "\\$") ?? "";
  const script = host?.readFile(fileName.replace(/\.d\.([cm]?)ts$/, ".$1js")) ?? "";
  return new RegExp(`(?<!async )function\\s*\\*\\s*${own}\\s*\\(|\\b${own} = function\\s*\\*`).test(script);
}

/** `finalTree` gives the tree of the declaration's file once that has been read for good. */
export function defineKeyword(name: string, node: TS.Node, finalTree: () => Tree, host?: ModuleHost): UserKeyword {
  const signature = signatureOf(node);
  if (!signature) return opaqueKeyword(name);
  const parameters = withoutThis(signature.parameters);
  const last = parameters.at(-1);
  const endsWith = last ? kindOf(last) : "unknown";
  const list = endsWith === "list" ? last : parameters.at(-2);
  const arity = (last && arityOf(last)) ?? Infinity;
  const topics = arity === 0 ? NO_TOPICS : arity === 1 ? ITEM : ITEM_AND_PAIR;
  const givesList = isGenerator(signature, host);
  // A chain can be walked only once.
  const streamsList = typeName(list?.type) === "Iterable" && usesOf(list!).length <= 1;
  let known: Script | undefined;
  const script = (): Script =>
    (known ??= (signature as TS.FunctionLikeDeclaration).body ? scriptOf(finalTree(), node) : NO_SOURCE);
  return { origin: "user", name, topics, givesList, streamsList, endsWith, script };
}
