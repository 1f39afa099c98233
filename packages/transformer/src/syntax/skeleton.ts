import type * as TS from "typescript";
import type { Problem } from "../diagnostics.js";
import type { Span } from "../text/code.js";
import { firstIndexWhere } from "../text/search.js";
import { ts } from "../typescript.js";
import { isNot, isReference, spanOf } from "./nodes.js";
import { type Draft, MARKER, type SkeletonEdit, type StageDraft } from "./reader.js";
import { Scopes } from "./scopes.js";

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

interface Applied {
  readonly text: string;
  readonly toSource: (offset: number) => number;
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
  const starts: number[] = [];
  let text = "";
  let copied = 0;
  for (const edit of edits) {
    text += source.slice(copied, edit.start);
    starts.push(text.length);
    if (edit.draft) markers.set(text.length + edit.text.indexOf(MARKER) + MARKER.length, edit.draft);
    text += edit.text;
    copied = edit.end;
  }
  const toSource = (offset: number): number => {
    const index = firstIndexWhere(starts.length, (i) => starts[i] > offset) - 1;
    if (index < 0) return offset;
    const past = offset - starts[index] - edits[index].text.length;
    return past < 0 ? edits[index].start : edits[index].end + past;
  };
  return { text: text + source.slice(copied), toSource, markers };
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
  /** Literals with a line break inside, whose lines must not be indented anew. */
  readonly multilineLiterals: TS.Node[] = [];
  /** Words by their ends, and marker calls by the ends of the keywords that they replace. */
  private readonly words = new Map<number, TS.Node>();
  private knownScopes: Scopes | undefined;

  constructor(source: string, fileName: string, edits: readonly SkeletonEdit[]) {
    const { text, toSource, markers } = applyEdits(source, edits);
    this.file = ts.createSourceFile(fileName, text, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
      // Only in a module does `await (x)` parse as an operator at the top level.
      setExternalModuleIndicator: (file) => Object.assign(file, { externalModuleIndicator: true }),
    });
    const { parseDiagnostics } = this.file as TS.SourceFile & { parseDiagnostics: TS.DiagnosticWithLocation[] };
    this.syntaxErrors = parseDiagnostics.map(({ code, start, length, messageText }) => ({
      code,
      start: toSource(start),
      end: toSource(start + length),
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));
    this.file.text = source;
    this.adopt(toSource, markers);
  }

  private adopt(toSource: (offset: number) => number, markers: ReadonlyMap<number, Draft>): void {
    const move = (range: Mutable<TS.ReadonlyTextRange>): void => {
      range.pos = toSource(range.pos);
      range.end = toSource(range.end);
    };
    const pending: TS.Node[] = [this.file];
    const calls: [TS.CallExpression, Draft, number][] = [];
    let parent: TS.Node;
    const adoptNode = (child: Mutable<TS.Node>): void => {
      child.parent = parent;
      pending.push(child);
    };
    const adoptList = (children: TS.NodeArray<TS.Node>): void => {
      move(children);
      for (const child of children) adoptNode(child);
    };
    while (pending.length > 0) {
      parent = pending.pop()!;
      if (ts.isCallExpression(parent) && ts.isIdentifier(parent.expression)) {
        const draft = markers.get(parent.expression.end);
        if (draft) calls.push([parent, draft, parent.expression.end]);
      }
      const isMarker = markers.has(parent.end) && ts.isIdentifier(parent);
      move(parent);
      if (!isMarker) this.note(parent);
      ts.forEachChild(parent, adoptNode, adoptList);
    }
    for (const [call, draft] of calls.sort((a, b) => a[2] - b[2])) this.register(call, draft);
    this.multilineLiterals.sort((a, b) => a.end - b.end);
  }

  private note(node: TS.Node): void {
    const Kind = ts.SyntaxKind;
    switch (node.kind) {
      case Kind.Identifier:
      case Kind.TrueKeyword:
      case Kind.FalseKeyword:
        return void this.words.set(node.end, node);
      case Kind.WithStatement:
        return void this.words.set(node.getStart(this.file) + "with".length, node);
      case Kind.RegularExpressionLiteral:
      case Kind.JsxElement:
      case Kind.JsxSelfClosingElement:
      case Kind.JsxFragment:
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
    if (draft.kind === "use") this.words.set(draft.word.end, call);
    if (draft.kind !== "chain") return;
    draft.stages.forEach((stage, index) => {
      this.words.set(stage.word.end, call);
      const block = blockFunction(call, index);
      if (block) this.blocks.set(block, stage);
    });
  }

  get scopes(): Scopes {
    return (this.knownScopes ??= new Scopes(this.file, (node) => {
      const stage = this.blocks.get(node);
      return stage && (stage.arrow ? [] : stage.keyword.topics.map((topic) => topic.name));
    }));
  }

  /** The node of a word, if the word stands where a form could. */
  operandAt(word: Span): TS.Node | undefined {
    const node = this.words.get(word.end);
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
export function blockFunction(call: TS.CallExpression, stage: number): TS.FunctionExpression | undefined {
  const argument = call.arguments[2 * stage + 1];
  return argument && isNot(argument) && ts.isFunctionExpression(argument.operand) ? argument.operand : undefined;
}
