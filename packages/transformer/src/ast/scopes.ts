import type * as TS from "typescript";
import { firstIndexWhere } from "../text/search.js";
import { ts } from "../typescript.js";
import { shareExports } from "./merging.js";
import { declaredBy, hasModifier, isAssignmentTarget, isReference, isVar, isWithin, walk } from "./nodes.js";

export interface Binding {
  readonly name: string;
  /** The declaration, or for a topic its block. */
  readonly node: TS.Node;
  readonly scope: Scope;
  readonly isTopic: boolean;
  /** `var` and functions can be declared again, which assigns to them. */
  redeclared: boolean;
  /** These two are filled in when `referencesTo` or `writesTo` is first asked about the name. */
  references: TS.Identifier[] | undefined;
  writes: TS.Identifier[] | undefined;
}

export interface Scope {
  readonly node: TS.Node;
  readonly start: number;
  readonly parent: Scope | undefined;
  readonly children: Scope[];
  values?: Map<string, Binding>;
  types?: Map<string, Binding>;
}

/** The topics of a function that stands for a block, and nothing for any other node. */
export type TopicsOf = (node: TS.Node) => readonly string[] | undefined;

const NONE: readonly TS.Identifier[] = [];

function startOfScope(node: TS.Node, kind: TS.SyntaxKind): number | undefined {
  const Kind = ts.SyntaxKind;
  switch (kind) {
    case Kind.Block:
    case Kind.ModuleBlock:
    case Kind.CaseBlock:
    case Kind.CatchClause:
    case Kind.ForStatement:
    case Kind.ForInStatement:
    case Kind.ForOfStatement:
    case Kind.ClassDeclaration:
    case Kind.ClassExpression:
    case Kind.InterfaceDeclaration:
    case Kind.TypeAliasDeclaration:
    case Kind.MappedType:
    case Kind.ConditionalType:
      return node.pos;
    case Kind.EnumDeclaration:
      return (node as TS.EnumDeclaration).members.pos;
    default:
      // A method's decorators and computed name lie outside its parameters' scope.
      return ts.isFunctionLike(node) ? (node.typeParameters ?? node.parameters).pos : undefined;
  }
}

function nestedScope(parent: Scope, node: TS.Node, start: number): Scope {
  const scope = { node, start, parent, children: [], values: undefined, types: undefined };
  const { children } = parent;
  let place = children.length;
  for (; place > 0 && children[place - 1].start > start; place--) children[place] = children[place - 1];
  return (children[place] = scope);
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function makesModule(statement: TS.Statement): boolean {
  return (
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    hasModifier(statement, ts.SyntaxKind.ExportKeyword)
  );
}

/** What each name means where, going by one file's own text. */
export class Scopes {
  readonly root: Scope;
  /** Every identifier but the names in property accesses, by its text, in source order. */
  readonly identifiers = new Map<string, TS.Identifier[]>();
  readonly isModule: boolean;
  private readonly resolvedNames = new Set<string>();

  constructor(
    file: TS.SourceFile,
    private readonly topicsOf: TopicsOf = () => undefined,
  ) {
    this.root = { node: file, start: 0, parent: undefined, children: [], values: undefined, types: undefined };
    this.isModule = file.statements.some(makesModule);
    const open = [this.root];
    const mergeable: Scope[] = [];
    walk(file, (node) => {
      const { kind, pos } = node;
      if (kind === ts.SyntaxKind.Identifier) {
        const { parent, text } = node as TS.Identifier;
        if (!ts.isPropertyAccessExpression(parent) || parent.name !== node) append(this.identifiers, text, node);
      }
      if (kind <= ts.SyntaxKind.LastToken) return;
      while (open.length > 1 && pos >= open[open.length - 1].node.end) open.pop();
      let depth = open.length - 1;
      while (open[depth].start > pos) depth--;
      const outer = open[depth];
      const start = startOfScope(node, kind);
      if (start !== undefined) open.push(nestedScope(outer, node, start));
      this.declare(node, kind, outer, start === undefined ? outer : open[open.length - 1]);
      if (kind === ts.SyntaxKind.ModuleBlock || kind === ts.SyntaxKind.EnumDeclaration)
        mergeable.push(open[open.length - 1]);
    });
    if (mergeable.length > 1) shareExports(mergeable);
  }

  private declare(node: TS.Node, kind: TS.SyntaxKind, outer: Scope, inner: Scope): void {
    const Kind = ts.SyntaxKind;
    switch (kind) {
      case Kind.VariableDeclaration:
      case Kind.Parameter: {
        const hoists = ts.isVariableDeclarationList(node.parent) && isVar(node.parent);
        const scope = hoists ? this.varScope(outer) : outer;
        for (const { text } of declaredBy((node as TS.VariableDeclaration).name))
          this.bind(scope, "values", text, node);
        return;
      }
      case Kind.FunctionExpression:
        for (const topic of this.topicsOf(node) ?? []) this.bind(inner, "values", topic, node, true);
        return this.bindName(node, inner, "values");
      case Kind.FunctionDeclaration:
      case Kind.EnumMember:
        return this.bindName(node, outer, "values");
      case Kind.ClassExpression:
        return this.bindName(node, inner, "values", "types");
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
      case Kind.TypeParameter:
        return this.bindName(node, outer, "types");
      case Kind.ClassDeclaration:
      case Kind.EnumDeclaration:
      case Kind.ModuleDeclaration:
      case Kind.ImportClause:
      case Kind.ImportSpecifier:
      case Kind.NamespaceImport:
      case Kind.ImportEqualsDeclaration:
        return this.bindName(node, outer, "values", "types");
    }
  }

  private bindName(node: TS.Node, scope: Scope, ...spaces: ("values" | "types")[]): void {
    const { name } = node as TS.NamedDeclaration;
    if (name && ts.isIdentifier(name)) for (const space of spaces) this.bind(scope, space, name.text, node);
  }

  private bind(scope: Scope, space: "values" | "types", name: string, node: TS.Node, isTopic = false): void {
    const bindings = (scope[space] ??= new Map<string, Binding>());
    const earlier = bindings.get(name);
    if (!earlier)
      bindings.set(name, { name, node, scope, isTopic, redeclared: false, references: undefined, writes: undefined });
    else earlier.redeclared = true;
  }

  private varScope(from: Scope): Scope {
    let scope = from;
    for (; scope.parent && !ts.isModuleBlock(scope.node); scope = scope.parent) {
      const owner = scope.node.parent;
      if (!ts.isBlock(scope.node) || this.topicsOf(owner)) continue;
      if (ts.isFunctionLike(owner) || ts.isClassStaticBlockDeclaration(owner)) break;
    }
    return scope;
  }

  scopeAt(offset: number): Scope {
    for (let scope = this.root; ;) {
      const { children } = scope;
      const child = children[firstIndexWhere(children.length, (i) => children[i].start > offset) - 1];
      if (!child || offset >= child.node.end) return scope;
      scope = child;
    }
  }

  /** The variable that `name` would refer to at `offset`. */
  valueAt(name: string, offset: number): Binding | undefined {
    for (let scope: Scope | undefined = this.scopeAt(offset); scope; scope = scope.parent) {
      const binding = scope.values?.get(name);
      if (binding) return binding;
    }
    return undefined;
  }

  /** As `valueAt`, for a variable or a type that the user declared. */
  declarationAt(name: string, offset: number): Binding | undefined {
    for (let scope: Scope | undefined = this.scopeAt(offset); scope; scope = scope.parent) {
      const value = scope.values?.get(name);
      const binding = value && !value.isTopic ? value : scope.types?.get(name);
      if (binding) return binding;
    }
    return undefined;
  }

  resolve(identifier: TS.Identifier): Binding | undefined {
    return this.valueAt(identifier.text, identifier.end - 1);
  }

  /** A script's namespace also sees what other files export from it, which hides the names further out. */
  mayBeHidden(identifier: TS.Identifier, binding: Binding): boolean {
    const namespace = this.isModule ? undefined : ts.findAncestor(identifier, ts.isModuleBlock);
    return !!namespace && !isWithin(binding.node, namespace);
  }

  /** The identifiers spelled `name` that lie between two offsets. */
  between(name: string, start: number, end: number): readonly TS.Identifier[] {
    return within(this.identifiers.get(name) ?? [], start, end);
  }

  countBetween(name: string, start: number, end: number): number {
    const all = this.identifiers.get(name) ?? [];
    return firstEndingAfter(all, end) - firstEndingAfter(all, start);
  }

  referencesTo(binding: Binding): readonly TS.Identifier[] {
    if (!binding.references) this.resolveAll(binding.name);
    return binding.references ?? NONE;
  }

  writesTo(binding: Binding): readonly TS.Identifier[] {
    if (!binding.references) this.resolveAll(binding.name);
    return binding.writes ?? NONE;
  }

  private resolveAll(name: string): void {
    if (this.resolvedNames.has(name)) return;
    this.resolvedNames.add(name);
    for (const identifier of this.identifiers.get(name) ?? []) {
      const isType = ts.isTypeReferenceNode(identifier.parent);
      const binding = isReference(identifier) && !isType ? this.resolve(identifier) : undefined;
      if (!binding) continue;
      (binding.references ??= []).push(identifier);
      if (isAssignmentTarget(identifier)) (binding.writes ??= []).push(identifier);
    }
  }
}

function firstEndingAfter(nodes: readonly { readonly end: number }[], offset: number): number {
  return firstIndexWhere(nodes.length, (i) => nodes[i].end > offset);
}

/** Those of `nodes`, which are in the order of their ends, that end between two offsets. */
export function within<N extends { readonly end: number }>(
  nodes: readonly N[],
  start: number,
  end: number,
): readonly N[] {
  return nodes.slice(firstEndingAfter(nodes, start), firstEndingAfter(nodes, end));
}
