// After `|>` only a keyword can stand, so TypeScript is not asked.
import type * as TS from "typescript";
import { BUILT_IN } from "../../keywords/built-in.js";
import type { Span } from "../../text/code.js";
import type { Document } from "./document.js";
import type { Editor } from "./feature.js";
import { pageOf } from "./manual.js";
import { nodesAt } from "./nodes.js";
import { textSpanOf } from "./projection.js";

const WORD = /^[\p{ID_Continue}$]*/u;

/** The word, perhaps empty, that is being typed after a `|>`. */
export function stageWordAt({ shapes, file: { text } }: Document, position: number): Span | undefined {
  const pipes = shapes.flatMap(({ signs }) => signs).filter(({ name, end }) => name === "|>" && end <= position);
  if (pipes.length === 0) return undefined;
  const after = pipes.reduce((last, { end }) => Math.max(last, end), 0);
  const typed = text.slice(after, position).trimStart();
  if (WORD.exec(typed)![0] !== typed) return undefined;
  return { start: position - typed.length, end: position + WORD.exec(text.slice(position))![0].length };
}

export function stageCompletions({ ts }: Editor, { file }: Document, word: Span): TS.CompletionInfo {
  const own = file.keywordsAt(word.start);
  const builtIn = [...new Set(BUILT_IN.values())].filter(({ name, lists }) => lists > 0 && !own.includes(name));
  const entries = [
    ...own.map((name) => ({ name, kind: ts.ScriptElementKind.functionElement, sortText: "11" })),
    ...builtIn.map(({ name }) => ({ name, kind: ts.ScriptElementKind.keyword, sortText: "15" })),
  ];
  return {
    entries,
    optionalReplacementSpan: textSpanOf(word),
    isGlobalCompletion: false,
    isMemberCompletion: false,
    isNewIdentifierLocation: false,
  };
}

export function stageDetails(
  editor: Editor,
  document: Document,
  word: Span,
  name: string,
): TS.CompletionEntryDetails | undefined {
  const { ts, service } = editor;
  const entry = { name, kind: ts.ScriptElementKind.keyword, kindModifiers: "" };
  if (!document.file.keywordsAt(word.start).includes(name))
    return BUILT_IN.has(name) ? { ...entry, ...pageOf(editor, name, { isPiped: true }) } : undefined;
  const chain = document.shapes.findLast(
    ({ start, end }) => start <= word.start && document.file.text.slice(end, word.start).trim() === "",
  );
  const [place] = nodesAt(editor, document, document.projection.covering(textSpanOf(chain ?? word)).start);
  const checker = service.getProgram()!.getTypeChecker();
  const found = checker.resolveName(name, place, ts.SymbolFlags.Value, false);
  const symbol = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  if (!symbol) return undefined;
  return {
    ...entry,
    kind: ts.ScriptElementKind.functionElement,
    displayParts: [
      { kind: "text", text: `(keyword) ${name}: ${checker.typeToString(checker.getTypeOfSymbol(symbol))}` },
    ],
    documentation: symbol.getDocumentationComment(checker),
  };
}
