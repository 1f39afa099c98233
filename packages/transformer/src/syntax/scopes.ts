import type * as TS from "typescript";
import { firstIndexWhere } from "../text/search.js";
import { ts } from "../typescript.js";
import { declaredBy, isAssignmentTarget, isReference, isVar, walk } from "./nodes.js";

export interface Binding {
  readonly name: string;
  /** The declaration, or for a topic its block. */
  readonly node: TS.Node;
  readonly scope: Scope;
  readonly isTopic: boolean;
  /** `var` and functions can be declared again, which assigns to them. */
  redeclared: boolean;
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

function startOfScope(node: TS.Node): number | undefined {
  const Kind = ts.SyntaxKind;
  switch (node.kind) {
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

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** What each name means where, going by one file's own text. */
export class Scopes {
  readonly root: Scope;
  /** Every identifier but the names in property accesses, by its text, in source order. */
  readonly identifiers = new Map<string, TS.Identifier[]>();
  private readonly references = new Map<Binding, TS.Identifier[]>();
  private readonly writes = new Map<Binding, TS.Identifier[]>();
  private readonly resolvedNames = new Set<string>();

  constructor(
    file: TS.SourceFile,
    private readonly topicsOf: TopicsOf = () => undefined,
  ) {
    this.root = { node: file, start: 0, parent: undefined, children: [] };
    const open = [this.root];
    walk(file, (node) => {
      if (ts.isIdentifier(node)) {
        const isProperty = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
        if (!isProperty) append(this.identifiers, node.text, node);
        return;
      }
      while (open.length > 1 && node.pos >= open[open.length - 1].node.end) open.pop();
      const outer = open.findLast((scope) => scope.start <= node.pos)!;
      const start = startOfScope(node);
      const inner = start === undefined ? outer : { node, start, parent: outer, children: [] };
      if (inner !== outer) {
        const { children } = outer;
        const place = firstIndexWhere(children.length, (i) => children[i].start > inner.start);
        children.splice(place, 0, inner);
        open.push(inner);
      }
      this.declare(node, outer, inner);
    });
  }

  private declare(node: TS.Node, outer: Scope, inner: Scope): void {
    const Kind = ts.SyntaxKind;
    const name = (node as TS.NamedDeclaration).name as TS.Identifier | undefined;
    const add = (scope: Scope, ...spaces: ("values" | "types")[]): void => {
      if (name && ts.isIdentifier(name)) for (const space of spaces) this.bind(scope, space, name.text, node);
    };
    switch (node.kind) {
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
        return add(inner, "values");
      case Kind.FunctionDeclaration:
      case Kind.EnumMember:
        return add(outer, "values");
      case Kind.ClassExpression:
        return add(inner, "values", "types");
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
      case Kind.TypeParameter:
        return add(outer, "types");
      case Kind.ClassDeclaration:
      case Kind.EnumDeclaration:
      case Kind.ModuleDeclaration:
      case Kind.ImportClause:
      case Kind.ImportSpecifier:
      case Kind.NamespaceImport:
      case Kind.ImportEqualsDeclaration:
        return add(outer, "values", "types");
    }
  }

  private bind(scope: Scope, space: "values" | "types", name: string, node: TS.Node, isTopic = false): void {
    const bindings = (scope[space] ??= new Map<string, Binding>());
    const earlier = bindings.get(name);
    if (!earlier) bindings.set(name, { name, node, scope, isTopic, redeclared: false });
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
    return this.find(offset, (scope) => scope.values?.get(name));
  }

  /** As `valueAt`, for a variable or a type that the user declared. */
  declarationAt(name: string, offset: number): Binding | undefined {
    return this.find(offset, (scope) => {
      const value = scope.values?.get(name);
      return value && !value.isTopic ? value : scope.types?.get(name);
    });
  }

  private find(offset: number, lookIn: (scope: Scope) => Binding | undefined): Binding | undefined {
    for (let scope: Scope | undefined = this.scopeAt(offset); scope; scope = scope.parent) {
      const binding = lookIn(scope);
      if (binding) return binding;
    }
    return undefined;
  }

  resolve(identifier: TS.Identifier): Binding | undefined {
    return this.valueAt(identifier.text, identifier.end - 1);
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
    this.resolveAll(binding.name);
    return this.references.get(binding) ?? [];
  }

  writesTo(binding: Binding): readonly TS.Identifier[] {
    this.resolveAll(binding.name);
    return this.writes.get(binding) ?? [];
  }

  private resolveAll(name: string): void {
    if (this.resolvedNames.has(name)) return;
    this.resolvedNames.add(name);
    for (const identifier of this.identifiers.get(name) ?? []) {
      const isType = ts.isTypeReferenceNode(identifier.parent);
      const binding = isReference(identifier) && !isType ? this.resolve(identifier) : undefined;
      if (!binding) continue;
      append(this.references, binding, identifier);
      if (isAssignmentTarget(identifier)) append(this.writes, binding, identifier);
    }
  }
}

function firstEndingAfter(nodes: readonly TS.Node[], offset: number): number {
  return firstIndexWhere(nodes.length, (i) => nodes[i].end > offset);
}

/** Those of `nodes`, which are in the order of their ends, that end between two offsets. */
export function within<N extends TS.Node>(nodes: readonly N[], start: number, end: number): readonly N[] {
  return nodes.slice(firstEndingAfter(nodes, start), firstEndingAfter(nodes, end));
}
