// Questions to the checker about what a name or a type is sure to be.
import type * as TS from "typescript";
import { isAccess, isAssignmentTarget, unwrapped, walk } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";

export type Implementation = TS.FunctionDeclaration | TS.FunctionExpression | TS.ArrowFunction;

export type Kind = "array" | "typed" | "string" | "collection";

const TYPED_ARRAY = /^(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array$/;

const MAKES_ARRAY =
  /^(?:ObjectConstructor\.(?:keys|values|entries|getOwnPropertyNames)|ArrayConstructor\.(?:from|of)|String\.split|(?:Readonly)?Array\.(?:map|filter|slice|concat|flat|flatMap|toSorted|toReversed))$/;

export class Knowledge {
  readonly checker: TS.TypeChecker;

  constructor(private readonly program: TS.Program) {
    this.checker = program.getTypeChecker();
  }

  /** The types that an expression may have, with type parameters taken at their bounds. */
  alternativesOf(node: TS.Node): readonly TS.Type[] {
    return this.alternativesIn(this.checker.getTypeAtLocation(node));
  }

  alternativesIn(type: TS.Type): readonly TS.Type[] {
    const bound = this.checker.getBaseConstraintOfType(type) ?? type;
    return bound.isUnion() ? bound.types : [bound];
  }

  isUntyped(node: TS.Node): boolean {
    return this.alternativesOf(node).some(({ flags }) => flags & ts.TypeFlags.Any);
  }

  symbolOf(node: TS.Node): TS.Symbol | undefined {
    const { checker } = this;
    const symbol = checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node);
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  }

  private isInLibrary(node: TS.Node): boolean {
    return this.program.isSourceFileDefaultLibrary(node.getSourceFile());
  }

  /** What JavaScript itself declares a callee as, such as `Array.some` or `parseInt`. Nothing if it may be the user's. */
  builtInNames(callee: TS.Expression): string[] {
    const declarations = this.symbolOf(unwrapped(callee))?.declarations ?? [];
    if (!declarations.every((one) => this.isInLibrary(one))) return [];
    return declarations.map((one) => {
      const owner = ts.isInterfaceDeclaration(one.parent) ? `${one.parent.name.text}.` : "";
      return owner + ts.getNameOfDeclaration(one)?.getText();
    });
  }

  isBuiltIn(callee: TS.Expression, names: RegExp): boolean {
    const found = this.builtInNames(callee);
    return found.length > 0 && found.every((name) => names.test(name));
  }

  /** Whether the project's `lib` gives a member to one of JavaScript's own interfaces. */
  hasInLibrary(owner: string, member: string): boolean {
    const members = this.checker.resolveName(owner, undefined, ts.SymbolFlags.Interface, false)?.members;
    return !!members?.get(member as TS.__String)?.declarations?.some((one) => this.isInLibrary(one));
  }

  /** Whether each type that the node may have is one of JavaScript's own with such a name, and no subclass. */
  private isInstance(type: TS.Type, names: RegExp): boolean {
    const symbol = type.getSymbol();
    return !!symbol && names.test(symbol.name) && !!symbol.declarations?.some((one) => this.isInLibrary(one));
  }

  kindOf(node: TS.Node): Kind | undefined {
    return this.kindOfType(this.checker.getTypeAtLocation(node));
  }

  kindOfType(given: TS.Type): Kind | undefined {
    const { checker } = this;
    const kinds = new Set(
      this.alternativesIn(given).map((type) => {
        if (checker.isArrayType(type) || checker.isTupleType(type)) return "array";
        if (type.flags & ts.TypeFlags.StringLike) return "string";
        if (this.isInstance(type, /^(?:Readonly)?(?:Set|Map)$/)) return "collection";
        return this.isInstance(type, TYPED_ARRAY) ? "typed" : undefined;
      }),
    );
    return kinds.size === 1 ? [...kinds][0] : undefined;
  }

  /** An array that is made on the spot, so that no other code has it. */
  isFreshArray(outer: TS.Expression): boolean {
    const node = unwrapped(outer);
    if (!ts.isCallExpression(node)) return ts.isArrayLiteralExpression(node);
    const callee = node.expression;
    const isInPlace = isAccess(callee) && this.isBuiltIn(callee, /^Array\.(?:sort|reverse)$/);
    return isInPlace ? this.isFreshArray(callee.expression) : this.isBuiltIn(callee, MAKES_ARRAY);
  }

  /** Whether a function is sure to return an array. */
  givesArray(callback: TS.Expression): boolean {
    const { checker } = this;
    const results = checker
      .getTypeAtLocation(callback)
      .getCallSignatures()
      .map((signature) => signature.getReturnType())
      .flatMap((type) => (type.isUnion() ? type.types : [type]));
    return results.length > 0 && results.every((type) => checker.isArrayType(type) || checker.isTupleType(type));
  }

  /** The `const` that a name refers to. */
  constantOf(node: TS.Node): TS.VariableDeclaration | undefined {
    const declaration = ts.isIdentifier(node) ? this.symbolOf(node)?.valueDeclaration : undefined;
    const isConstant = declaration && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    return isConstant && ts.isVariableDeclaration(declaration) ? declaration : undefined;
  }

  /** A constant, or a variable or parameter of this module that nothing assigns to. */
  isFixed(node: TS.Node): boolean {
    const symbol = ts.isIdentifier(node) ? this.symbolOf(node) : undefined;
    const declaration = symbol?.valueDeclaration;
    if (!declaration) return ts.isIdentifier(node) && node.text === "undefined";
    if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return true;
    const scope = ts.findAncestor(declaration.parent, ts.isFunctionLike);
    if (!scope || symbol.declarations!.length > 1) return false;
    let isWritten = false;
    walk(scope, (part) => {
      isWritten ||= ts.isIdentifier(part) && part.text === symbol.name && isAssignmentTarget(part);
    });
    return !isWritten;
  }

  /** The function that an expression is sure to be. A method is not, as a subclass may override it. */
  implementationOf(outer: TS.Expression): Implementation | undefined {
    const node = unwrapped(outer);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return node;
    const isExport =
      ts.isPropertyAccessExpression(node) && (this.symbolOf(node.expression)?.flags ?? 0) & ts.SymbolFlags.ValueModule;
    const name = isExport ? node.name : node;
    if (!ts.isIdentifier(name)) return undefined;
    const value = this.constantOf(name)?.initializer;
    const inner = value && unwrapped(value);
    if (inner) return ts.isArrowFunction(inner) || ts.isFunctionExpression(inner) ? inner : undefined;
    return this.symbolOf(name)
      ?.declarations?.filter(ts.isFunctionDeclaration)
      .find(({ body }) => body);
  }

  /** The getters and setters that an access may run. Those of JavaScript itself only read. */
  accessorsOf(node: TS.Node): TS.Declaration[] {
    const name =
      ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)
        ? (node.propertyName ?? node.name)
        : undefined;
    const symbol = name
      ? this.checker.getTypeAtLocation(node.parent).getProperty(name.getText())
      : isAccess(node) && (ts.isPropertyAccessExpression(node) || ts.isLiteralExpression(node.argumentExpression))
        ? this.symbolOf(node)
        : undefined;
    return (symbol?.declarations ?? []).filter((one) => ts.isAccessor(one) && !this.isInLibrary(one));
  }

  mayBeNaN(node: TS.Node): boolean {
    return this.admitsNaN(this.checker.getTypeAtLocation(node));
  }

  admitsNaN(given: TS.Type): boolean {
    const { checker } = this;
    const isOpenNumber = (type: TS.Type): boolean =>
      type.isIntersection()
        ? type.types.some((part) => part.flags & ts.TypeFlags.Number)
        : !type.isNumberLiteral() &&
          (!!(type.flags & ts.TypeFlags.TypeParameter) || checker.isTypeAssignableTo(checker.getNumberType(), type));
    return this.alternativesIn(given).some(isOpenNumber);
  }
}
