import type * as TS from "typescript";
import { isNot, isReference, parseErrorsOf, spanOf } from "../ast/nodes.js";
import { Scopes } from "../ast/scopes.js";
import type { Problem } from "../diagnostics.js";
import type { Span } from "../text/code.js";
import { firstIndexWhere } from "../text/search.js";
import { ts } from "../typescript.js";
import { type Draft, MARKER, type SkeletonEdit, slotOf, type StageDraft } from "./drafts.js";

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** "Expression expected", as the parser words it alone, among arguments and in an array. */
const EXPRESSION_EXPECTED = new Set([1109, 1135, 1137]);

interface Applied {
  readonly text: string;
  /** The offset in the source for each in the text. */
  readonly origins: Int32Array;
  /** Drafts by the offset of their marker's end. */
  readonly markers: ReadonlyMap<number, Draft>;
}

function applyEdits(source: string, unsorted: readonly SkeletonEdit[]): Applied {
  const isOpening = (edit: SkeletonEdit): number => (edit.draft ? 1 : 0);
  const edits = unsorted
    .filter((edit) => edit.text !== "")
    .reverse()
    .sort((a, b) => a.start - b.start || a.end - b.end || isOpening(a) - isOpening(b));
  const markers = new Map<number, Draft>();
  const chunks: string[] = [];
  const origins = new Int32Array(edits.reduce((most, { text }) => most + text.length, source.length + 1));
  let length = 0;
  let copied = 0;
  const copyUpTo = (end: number): void => {
    chunks.push(source.slice(copied, end));
    while (copied < end) origins[length++] = copied++;
  };
  for (const { start, end, text, draft } of edits) {
    copyUpTo(start);
    if (draft) markers.set(length + text.indexOf(MARKER) + MARKER.length, draft);
    chunks.push(text);
    origins.fill(start, length, (length += text.length));
    copied = end;
  }
  copyUpTo(source.length);
  origins[length] = source.length;
  return { text: chunks.join(""), origins, markers };
}

/**
 * TypeScript's parse of a file whose forms were edited into marker calls. Its nodes are then moved to their
 * offsets in the original text, so that everything after this works in the user's own positions.
 */
export class Skeleton {
  readonly file: TS.SourceFile;
  readonly syntaxErrors: readonly Problem[];
  /** In source order, an outer call before those inside it. */
  readonly calls = new Map<TS.CallExpression, Draft>();
  /** The functions that stand for blocks. */
  readonly blocks = new Map<TS.Node, StageDraft>();
  /** Where regular expressions and JSX start. */
  readonly literalStarts = new Set<number>();
  /** Elements and fragments, in the order of their ends. */
  readonly jsx: TS.Node[] = [];
  /** Literals with a line break inside, whose lines must not be indented anew. */
  readonly multilineLiterals: TS.Node[] = [];
  /** Marker calls by the ends of the keywords that they replace. */
  private readonly callsByWord = new Map<number, TS.Node>();
  /** The other words. Most files need none of them looked up. */
  private readonly words: TS.Node[] = [];
  /** The text that declarators read, in order. None of it was parsed. */
  private readonly uses: readonly SkeletonEdit[];
  private wordsByEnd: Map<number, TS.Node> | undefined;
  private missingOperands: Set<number> | undefined;
  private knownScopes: Scopes | undefined;

  constructor(source: string, fileName: string, edits: readonly SkeletonEdit[]) {
    const { text, origins, markers } = applyEdits(source, edits);
    this.file = ts.createSourceFile(fileName, text, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
      // Only in a module does `await (x)` parse as an operator at the top level.
      setExternalModuleIndicator: (file) => Object.assign(file, { externalModuleIndicator: true }),
    });
    this.syntaxErrors = parseErrorsOf(this.file).map(({ code, start, length, messageText }) => ({
      code,
      start: origins[Math.min(start, text.length)],
      end: origins[Math.min(start + length, text.length)],
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));
    this.file.text = source;
    this.uses = edits.filter(({ draft }) => draft?.kind === "use").sort((a, b) => a.start - b.start);
    this.adopt(origins, markers);
  }

  private adopt(origins: Int32Array, markers: ReadonlyMap<number, Draft>): void {
    const pending: TS.Node[] = [this.file];
    const calls: [TS.CallExpression, Draft, number][] = [];
    let parent: TS.Node;
    const adoptNode = (child: Mutable<TS.Node>): void => {
      child.parent = parent;
      pending.push(child);
    };
    const adoptList = (children: TS.NodeArray<TS.Node>): void => {
      const range: TS.TextRange = children;
      range.pos = origins[range.pos];
      range.end = origins[range.end];
      for (let index = 0; index < children.length; index++) adoptNode(children[index]);
    };
    const { Identifier, CallExpression } = ts.SyntaxKind;
    while (pending.length > 0) {
      const node: Mutable<TS.Node> = (parent = pending.pop()!);
      const { kind, end } = node;
      if (kind === CallExpression) {
        const { expression } = node as TS.CallExpression;
        const draft = expression.kind === Identifier && markers.get(expression.end);
        if (draft) calls.push([node as TS.CallExpression, draft, expression.end]);
      }
      node.pos = origins[node.pos];
      node.end = origins[end];
      if (kind !== Identifier) {
        this.note(node, kind);
        ts.forEachChild(node, adoptNode, adoptList);
      } else if (!markers.has(end)) this.words.push(node);
    }
    for (const [call, draft] of calls.sort((a, b) => a[2] - b[2])) this.register(call, draft);
    for (const nodes of [this.jsx, this.multilineLiterals]) nodes.sort((a, b) => a.end - b.end);
  }

  private note(node: TS.Node, kind: TS.SyntaxKind): void {
    const Kind = ts.SyntaxKind;
    switch (kind) {
      case Kind.TrueKeyword:
      case Kind.FalseKeyword:
      case Kind.WithStatement:
        return void this.words.push(node);
      case Kind.JsxElement:
      case Kind.JsxSelfClosingElement:
      case Kind.JsxFragment:
        this.jsx.push(node);
        return void this.literalStarts.add(node.getStart(this.file));
      case Kind.RegularExpressionLiteral:
        return void this.literalStarts.add(node.getStart(this.file));
      case Kind.StringLiteral:
      case Kind.NoSubstitutionTemplateLiteral:
      case Kind.TemplateHead:
      case Kind.TemplateMiddle:
      case Kind.TemplateTail: {
        const { start, end } = spanOf(node, this.file);
        if (this.file.text.slice(start, end).includes("\n")) this.multilineLiterals.push(node);
      }
    }
  }

  private register(call: TS.CallExpression, draft: Draft): void {
    this.calls.set(call, draft);
    if (draft.kind === "use") this.callsByWord.set(draft.word.end, call);
    if (draft.kind !== "chain") return;
    draft.stages.forEach((stage, index) => {
      this.callsByWord.set(stage.word.end, call);
      const block = blockFunction(call, slotOf(draft, index));
      if (block) this.blocks.set(block, stage);
    });
  }

  get scopes(): Scopes {
    return (this.knownScopes ??= new Scopes(this.file, (node) => {
      const stage = this.blocks.get(node);
      return stage && (stage.arrow ? [] : stage.keyword.topics.map((topic) => topic.name));
    }));
  }

  /** The node of a word that was parsed as it is. */
  wordAt({ end }: Span): TS.Node | undefined {
    const endOf = (node: TS.Node): number =>
      ts.isWithStatement(node) ? node.getStart(this.file) + "with".length : node.end;
    return (this.wordsByEnd ??= new Map(this.words.map((node) => [endOf(node), node]))).get(end);
  }

  private useAround(offset: number): SkeletonEdit | undefined {
    const use = this.uses[firstIndexWhere(this.uses.length, (index) => this.uses[index].end > offset)];
    return use?.start <= offset ? use : undefined;
  }

  /** Whether the offset is in text that a declarator read. */
  hides(offset: number): boolean {
    return this.useAround(offset) !== undefined;
  }

  /** Where the stand-in for the use with this keyword starts, and its marker call if that was parsed as one. */
  useOf(word: Span): { readonly start: number; readonly call: TS.Node | undefined } | undefined {
    const use = this.useAround(word.start);
    const isOwn = use?.draft?.kind === "use" && use.draft.word.start === word.start;
    return isOwn ? { start: use.start, call: this.callsByWord.get(word.end) } : undefined;
  }

  /** Whether a syntax error starts in the span, or at its end. */
  hasErrorIn({ start, end }: Span): boolean {
    return this.syntaxErrors.some((error) => start <= error.start && error.start <= end);
  }

  /** Whether the parser wanted an expression there, and could not read the word as one, as with `with`. */
  missesOperandAt(word: Span): boolean {
    this.missingOperands ??= new Set(
      this.syntaxErrors.filter(({ code }) => EXPRESSION_EXPECTED.has(code)).map(({ start }) => start),
    );
    return this.missingOperands.has(word.start);
  }

  /** The node of a word, if the word stands where a form could. */
  operandAt(word: Span): TS.Node | undefined {
    const node = this.callsByWord.get(word.end) ?? this.wordAt(word);
    if (!node || ts.isWithStatement(node)) return node;
    if (ts.isIdentifier(node) && (!isReference(node) || ts.isShorthandPropertyAssignment(node.parent)))
      return undefined;
    let outer = node;
    while (isLeftHandSideOf(outer.parent, outer)) outer = outer.parent;
    const { parent } = outer;
    const isType = ts.isTypeNode(parent) || ts.isQualifiedName(parent) || ts.isHeritageClause(parent);
    return isType || ts.isDecorator(parent) ? undefined : node;
  }
}

function isLeftHandSideOf(parent: TS.Node, child: TS.Node): boolean {
  return parent.pos === child.pos && ts.isLeftHandSideExpression(parent);
}

/** The function that holds the block of a chain's stage, unless a syntax error has mangled the call. */
export function blockFunction(call: TS.CallExpression, slot: number): TS.FunctionExpression | undefined {
  const argument = call.arguments[slot + 1];
  return argument && isNot(argument) && ts.isFunctionExpression(argument.operand) ? argument.operand : undefined;
}
