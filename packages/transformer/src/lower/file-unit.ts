import type * as TS from "typescript";
import { hasModifier, type Suspension, suspensionOf } from "../ast/nodes.js";
import { append, type Binding, within } from "../ast/scopes.js";
import { factsOf, type ListFacts } from "../facts/lists.js";
import type { Keyword } from "../keywords/keyword.js";
import type { Block, Junction, Stage } from "../syntax/forms.js";
import type { Reading } from "../syntax/read.js";
import type { Tree } from "../syntax/tree.js";
import type { KeywordImport } from "../syntax/vocabulary.js";
import { at, type Code, NEWLINE, type Span } from "../text/code.js";
import { marginAt } from "../text/lines.js";
import { firstIndexWhere } from "../text/search.js";
import { ts } from "../typescript.js";
import { Comments } from "./comments.js";
import { capture, type Context, naming, type Unit } from "./context.js";
import { makesClosures, variablesOf } from "./forms/blocks.js";
import { lowerChain, lowerList } from "./forms/chains.js";
import { lowerCountingLoop } from "./forms/counting-loops.js";
import { lowerJunction, lowerMembership } from "./forms/membership.js";
import { obstaclesOf } from "./forms/plan.js";
import { Searches } from "./forms/searches.js";
import type { Header } from "./header.js";
import { holderOf, TOP_OF_FILE } from "./hidden-globals.js";
import { isStandardGlobal } from "./inlining/safety.js";
import { inlinable, templateOf } from "./inlining/user-templates.js";
import { repeatedLabels } from "./labels.js";
import type { LowerOptions } from "./lower.js";
import { RESERVED } from "./names.js";
import { Placement } from "./placement.js";
import { mayStandIn } from "./stand-ins.js";
import { type Declared, Level, literal, member, primary, type Value, withCode } from "./value.js";
import { Variables } from "./variables.js";

function loadsModule(statement: TS.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return statement.importClause?.phaseModifier !== ts.SyntaxKind.TypeKeyword;
  return ts.isExportDeclaration(statement) && statement.moduleSpecifier !== undefined;
}

/** The user's file as a text to lower. */
export class FileUnit implements Unit {
  readonly tree: Tree;
  readonly file: TS.SourceFile;
  readonly source: string;
  readonly returns = new Map<TS.Node, (context: Context) => Code>();
  readonly reflows = false;
  private readonly touched = new Set<TS.Node>();
  readonly placement: Placement;
  private readonly junctions = new Map<TS.Node, Junction>();
  private readonly keywordImports = new Map<TS.Node, KeywordImport>();
  /** The uses of users' keywords by the names that they rely on: their own, and the globals in their bodies. */
  private readonly keywordUses = new Map<string, Span[]>();
  private readonly blockVariables = new Map<Block, Binding[][]>();
  private readonly labels: Map<TS.Node, TS.LabeledStatement>;
  private readonly labelNames = new Map<TS.Node, string>();
  private readonly renames = new Map<Binding, Value | undefined>();
  readonly comments: Comments;
  readonly variables: Variables;
  readonly searches: Searches;
  private loadsModules: boolean | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly header: Header,
    readonly options: LowerOptions,
  ) {
    const tree = (this.tree = reading.tree);
    [this.file, this.source] = [tree.file, tree.text];
    this.comments = new Comments(tree.text, tree.comments);
    this.placement = new Placement(tree);
    this.variables = new Variables(tree);
    this.searches = new Searches(this, header);
    this.labels = repeatedLabels(tree);
    for (const node of [this.file, ...this.labels.keys()]) this.touch(node);
    for (const form of tree.forms.values()) {
      if (form.kind === "junction") this.junctions.set(tree.comparisonOf(form), form);
      this.touch(form.node);
    }
    for (const { keyword, word } of tree.allStages().sort((a, b) => a.word.end - b.word.end)) {
      const names = keyword.origin === "user" ? [tree.textOf(word), ...(templateOf(keyword)?.globals ?? [])] : [];
      for (const name of names) append(this.keywordUses, name, word);
    }
    for (const stage of tree.stages.values()) {
      const { block } = stage;
      const variables = variablesOf(stage, tree);
      this.blockVariables.set(block, variables);
      for (const bindings of variables)
        for (const binding of bindings) for (const use of tree.scopes.referencesTo(binding)) this.touch(use);
      block.returns.forEach((statement) => this.touch(statement));
    }
    for (const declaration of reading.imports) {
      const statement = this.file.statements.find(({ end }) => end >= declaration.end)!;
      this.keywordImports.set(statement, declaration);
      this.touch(statement);
    }
  }

  touch(from: TS.Node): void {
    for (let node = from; node && !this.touched.has(node); node = node.parent) this.touched.add(node);
  }

  isTouched(node: TS.Node): boolean {
    return this.touched.has(node);
  }

  hoists(node: TS.Node): boolean {
    return this.placement.hoists(node);
  }

  isForm(node: TS.Node): boolean {
    return this.tree.forms.has(node) || this.junctions.has(node);
  }

  expression(node: TS.Expression, context: Context): Value | undefined {
    const watched = this.searches.watched(node, context);
    if (watched) return watched;
    const labelled = this.labels.get(node);
    if (labelled) {
      if (!this.labelNames.has(labelled)) this.labelNames.set(labelled, context.names.label(labelled.label.text));
      return literal(this.labelNames.get(labelled)!);
    }
    if (ts.isIdentifier(node)) {
      const value = this.renamed(this.tree.scopes.resolve(node)!);
      return value && withCode(value, at(this.tree.span(node), value.code));
    }
    const form = this.tree.forms.get(node);
    const junction = this.junctions.get(node);
    if (!form && !junction) return undefined;
    const lowerForm = (inner: Context): Value => {
      if (junction) return lowerJunction(junction, node as TS.BinaryExpression, this, inner);
      if (form?.kind === "range" || form?.kind === "async") return lowerList(form, this, inner);
      return form!.kind === "chain" ? lowerChain(form!, this, inner) : lowerMembership(form as never, this, inner);
    };
    const { statements, value } = context.names.forForm(
      (name) => this.mayMean(name, node),
      (names) => capture(naming(context, names), lowerForm),
    );
    const anchor = junction?.word ?? (form!.kind === "membership" ? form!.operator : this.tree.span(node));
    if (statements.length > 0) context.out.push(at(anchor, statements));
    return withCode(value, at(anchor, value.code));
  }

  /** An import of keywords loses its attribute, and its module is loaded even if every use is inlined. */
  statement(node: TS.Statement): Code | undefined {
    const declaration = this.keywordImports.get(node);
    if (!declaration) return undefined;
    const { attribute, keywords, quoted } = declaration;
    const { start, end } = this.tree.span(node);
    const hasEffects =
      keywords.some((keyword) => keyword.moduleHasEffects) && !keywords.some((keyword) => this.isEverCalled(keyword));
    const rest = [this.copy({ start: attribute.end, end }), this.source[end - 1] === ";" ? "" : ";"];
    return [this.copy({ start, end: attribute.start }), rest, hasEffects ? [NEWLINE, `import ${quoted};`] : ""];
  }

  /** Whether some use is sure to stay a call, which keeps the keyword's import alive. */
  private isEverCalled(keyword: Keyword): boolean {
    const { tree } = this;
    return tree.chains().some((chain) => {
      const index = chain.stages.findIndex((stage) => stage.keyword === keyword);
      return index >= 0 && obstaclesOf(tree, tree.fuse(chain), (one) => this.prefersCalling(one))[index] !== undefined;
    });
  }

  copy(span: Span): Code {
    return this.comments.copy(span);
  }

  standingFor(node: TS.Node, code: Code): Code {
    return at(this.tree.span(node), code);
  }

  marginAt(offset: number): string {
    return marginAt(this.source, this.tree.lines, offset);
  }

  moved(node: TS.Node, code: Code): Code {
    const holdsText = within(this.tree.skeleton.multilineLiterals, node.pos, node.end).length > 0;
    return holdsText ? code : { moved: code, from: this.marginAt(this.tree.span(node).start) };
  }

  isSteady(identifier: TS.Identifier, across: Span, isCallee = false): boolean {
    return this.variables.isSteady(identifier, across, isCallee);
  }

  isConstant(identifier: TS.Identifier): boolean {
    return this.variables.isConstant(identifier);
  }

  mayStandIn(declaration: TS.VariableDeclaration, other: Declared): boolean {
    const { tree, comments } = this;
    // A checker cannot tell the type of a variable that is declared without a value.
    if (this.options.staysTyped && !other.isConst) return false;
    // A comment on the statement would have nothing left to be about.
    const statement = declaration.parent.parent;
    const start = comments.startOf(statement, tree.span(statement).start);
    const isCommented = comments.hasAny({ start, end: tree.span(declaration.initializer!).start });
    return !isCommented && mayStandIn(declaration, other, tree);
  }

  isGlobal(identifier: TS.Identifier): boolean {
    return !this.tree.scopes.resolve(identifier);
  }

  suspensionsIn(node: TS.Node): ReadonlySet<Suspension> {
    return new Set(this.tree.suspensionsIn(node).map((one) => suspensionOf(one)!));
  }

  isAsyncAt(node: TS.Node): boolean {
    return hasModifier(this.tree.ownerOf(node), ts.SyntaxKind.AsyncKeyword);
  }

  isAsyncAround(offset: number): boolean {
    return this.isAsyncAt(this.tree.scopes.scopeAt(offset).node);
  }

  private outermostAt(offset: number): TS.Node {
    const forms = this.tree.outermostForms();
    return forms[firstIndexWhere(forms.length, (i) => forms[i].end > offset)];
  }

  /** Whether a name is in scope at a form, or is written in the outermost form around it. */
  private mayMean(name: string, form: TS.Node): boolean {
    const { scopes } = this.tree;
    const { start } = this.tree.span(form);
    const { pos, end } = this.outermostAt(start);
    return scopes.countBetween(name, pos, end) > 0 || !!scopes.valueAt(name, start);
  }

  /** Whether nothing in the outermost form around a block, but the block, can rely on a name. */
  isPrivateTo({ node }: Block, name: string): boolean {
    const { scopes, skeleton } = this.tree;
    const outermost = this.outermostAt(node.pos);
    // JSX calls a factory that may have any name.
    const mentions = ({ pos, end }: TS.Node): number =>
      scopes.countBetween(name, pos, end) +
      within(this.keywordUses.get(name) ?? [], pos, end).length +
      within(skeleton.jsx, pos, end).length;
    return !RESERVED.has(name) && mentions(outermost) === mentions(node);
  }

  variablesOf(block: Block): Binding[][] {
    return this.blockVariables.get(block)!;
  }

  hasClosures(block: Block): boolean {
    return makesClosures(block.node.body, this.tree);
  }

  rename(binding: Binding, value: Value | undefined): void {
    this.renames.set(binding, value);
  }

  renamed(binding: Binding): Value | undefined {
    return this.renames.get(binding);
  }

  /** The value of an empty block. */
  topicOf(block: Block): Value {
    const [[topic]] = this.variablesOf(block);
    return this.renamed(topic) ?? primary(topic.name);
  }

  prefersCalling({ keyword, word }: Stage): boolean {
    if (keyword.origin !== "user") return false;
    const { staysTyped, callsImported } = this.options;
    if (staysTyped || (callsImported && this.reading.imports.some(({ keywords }) => keywords.includes(keyword))))
      return true;
    const verdict = inlinable(keyword);
    const isHidden = (name: string): boolean => !!this.tree.scopes.valueAt(name, word.start);
    const isOutOfReach = (name: string): boolean =>
      isHidden(name) && (!isStandardGlobal(name) || isHidden("globalThis"));
    return typeof verdict !== "string" && (verdict.isRatherCalled || [...verdict.template.globals].some(isOutOfReach));
  }

  factsOf(list: TS.Expression): ListFacts {
    return factsOf(this.tree, list, this.options.facts);
  }

  /** A global as generated code in `where` must write it. The names of a block hide none: see `isPrivateTo`. */
  global(name: string, where: Span): Value {
    const isHidden = this.tree.scopes.valueAt(name, where.start);
    if (name === "undefined") return isHidden ? { ...literal("void 0"), level: Level.Unary } : literal(name);
    if (!isHidden) return primary(name);
    return member(holderOf(name, where, this, this.header), name);
  }

  loopOverRange(node: TS.ForOfStatement, context: Context, labels: Code): Code | undefined {
    const range = this.tree.formOf(node.expression);
    return range?.kind === "range" ? lowerCountingLoop(node, this, context, labels) : undefined;
  }

  runtime(name: string, where: Span): Value {
    return this.header.runtime(name, where);
  }

  private topStatementAt(offset: number): TS.Statement {
    const { statements } = this.file;
    return statements[firstIndexWhere(statements.length, (i) => statements[i].end > offset)];
  }

  /** Whether code at an offset can use what is added at the top of the file. Test runners move mocks above that. */
  seesHeader(offset: number): boolean {
    const { pos, end } = this.topStatementAt(offset);
    const mayBeMoved = ["jest", "vi"].some((name) => this.tree.scopes.countBetween(name, pos, end) > 0);
    return !this.options.isPasted && !mayBeMoved;
  }

  /** Whether code at an offset may call a helper that reads a global. Code that is kept as source gets none. */
  allowsHelper(global: string, offset: number): boolean {
    return !this.options.staysTyped && !this.tree.scopes.valueAt(global, TOP_OF_FILE.start) && this.seesHeader(offset);
  }

  /** A value that is made once for the whole file. It must not depend on anything that the file declares. */
  once(base: string, value: Value, where: Span): Value {
    const { statements } = this.file;
    const statement = this.topStatementAt(where.start);
    // Through a cycle of imports, a declared function can be called before its module has run. A script can run twice.
    const mayRunEarly = ts.isFunctionDeclaration(statement) && (this.loadsModules ??= statements.some(loadsModule));
    return this.tree.scopes.isModule && !mayRunEarly
      ? this.header.constant(base, value)
      : this.header.lazy(base, value);
  }
}
