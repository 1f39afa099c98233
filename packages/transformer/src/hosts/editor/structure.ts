// The outline, folding, brackets and comments.
import type * as TS from "typescript";
import type { Document } from "./document.js";
import type { Editor, Methods } from "./feature.js";
import { layoutOf, syntaxService } from "./layout.js";
import { type Projection, spanOf, textSpanOf } from "./projection.js";

/** These look only at tokens and comments, which are TypeScript's own in the source as it stands. */
const ON_SOURCE = [
  "toggleLineComment",
  "toggleMultilineComment",
  "commentSelection",
  "uncommentSelection",
  "getSpanOfEnclosingComment",
  "getTodoComments",
  "isValidBraceCompletionAtPosition",
  "getNameOrDottedNameSpan",
  "getBreakpointStatementAtPosition",
  "getEncodedSyntacticClassifications",
] as const;

function onSource({ ts }: Editor): Methods["withSugar"] {
  const method =
    (name: (typeof ON_SOURCE)[number]) =>
    ({ fileName, file }: Document, ...rest: unknown[]): unknown =>
      (syntaxService(ts, fileName, file.text)[name] as (...request: unknown[]) => unknown)(fileName, ...rest);
  return Object.fromEntries(ON_SOURCE.map((name) => [name, method(name)]));
}

/** Leaves out the functions that stand for blocks, but not what is declared in them. */
function outlineOf(projection: Projection, items: readonly TS.NavigationTree[] = []): TS.NavigationTree[] {
  return items.flatMap((item) => {
    const childItems = outlineOf(projection, item.childItems);
    if (!projection.isCopied(item.spans[0].start) || isBlockArrow(projection, item)) return childItems;
    return {
      ...item,
      spans: item.spans.map((span) => projection.nearestSpan(span)),
      nameSpan: item.nameSpan && projection.nearestSpan(item.nameSpan),
      childItems: childItems.length > 0 ? childItems : undefined,
    };
  });
}

/** TypeScript names a callback after what it is passed to, and in a layout a keyword ends in a generated `$`. */
function isBlockArrow({ text, map }: Projection, { nameSpan, spans: [{ start }] }: TS.NavigationTree): boolean {
  let before = start - 1;
  while (/\s/.test(text[before] ?? "")) before--;
  return !nameSpan && text[before] === "(" && !map.segmentAt(before).exact;
}

function treeOf(document: Document): TS.NavigationTree {
  const { service, projection } = layoutOf(document);
  const root = service.getNavigationTree(document.fileName);
  const spans = [{ start: 0, length: document.file.text.length }];
  return { ...root, spans, childItems: outlineOf(projection, root.childItems) };
}

/** The older, flat outline: each item that has children, with those. */
function barOf(item: TS.NavigationTree, indent: number): TS.NavigationBarItem[] {
  const entry = ({ text, kind, kindModifiers, spans }: TS.NavigationTree): TS.NavigationBarItem => ({
    ...{ text, kind, kindModifiers, spans },
    ...{ childItems: [], indent: 0, bolded: false, grayed: false },
  });
  const children = item.childItems ?? [];
  const inner = children.filter((child) => child.childItems).flatMap((child) => barOf(child, indent + 1));
  return [{ ...entry(item), indent, childItems: children.map(entry) }, ...inner];
}

function foldsOf(document: Document): TS.OutliningSpan[] {
  const { service, projection } = layoutOf(document);
  const { ts } = document.view;
  const blockEnds = new Set(document.shapes.flatMap((shape) => shape.blocks).map(({ end }) => end));
  const folds = new Map<string, TS.OutliningSpan>();
  for (const fold of service.getOutliningSpans(document.fileName)) {
    const [textSpan, hintSpan] = [fold.textSpan, fold.hintSpan].map((span) => projection.nearestSpan(span));
    // A block of statements is both a call and a function in the layout.
    const { start, end } = spanOf(textSpan);
    const key = `${start + projection.source.slice(start, end).search(/\S/)} ${end}`;
    const isUsers = projection.isCopied(fold.textSpan.start + fold.textSpan.length - 1) || blockEnds.has(end);
    if (isUsers && !folds.has(key)) folds.set(key, { ...fold, textSpan, hintSpan });
  }
  for (const use of document.file.expansion?.uses ?? []) {
    const [textSpan, hintSpan] = [{ start: use.word.end, end: use.end }, use].map(textSpanOf);
    folds.set(`${use.start}`, {
      textSpan,
      hintSpan,
      bannerText: "...",
      autoCollapse: false,
      kind: ts.OutliningSpanKind.Code,
    });
  }
  return [...folds.values()];
}

function selectionsOf(
  projection: Projection,
  range: TS.SelectionRange,
  inner?: TS.TextSpan,
): TS.SelectionRange | undefined {
  const textSpan = projection.nearestSpan(range.textSpan);
  const grows = !inner || (textSpan.start <= inner.start && textSpan.length > inner.length);
  const parent = range.parent && selectionsOf(projection, range.parent, grows ? textSpan : inner);
  return grows ? { textSpan, parent } : parent;
}

function bracketsAt(document: Document, position: number): TS.TextSpan[] {
  const blocks = document.shapes.flatMap((shape) => shape.blocks);
  const block = blocks.find(({ start, end }) => position === start || position === end - 1);
  if (block) return [block.start, block.end - 1].map((start) => textSpanOf({ start, end: start + 1 }));
  const { service, projection } = layoutOf(document);
  const offset = projection.copyOf(position);
  const pair = offset === undefined ? [] : service.getBraceMatchingAtPosition(document.fileName, offset);
  return pair.flatMap((span) => projection.exactSpan(span) ?? []);
}

export function structure(editor: Editor): Methods {
  const atCursor = <T>(
    document: Document,
    position: number,
    ask: (service: TS.LanguageService, offset: number) => T,
  ): T | undefined => {
    const { service, projection } = layoutOf(document);
    const offset = projection.cursorAt(position);
    return offset === undefined ? undefined : ask(service, offset);
  };
  return {
    withSugar: {
      ...onSource(editor),
      getNavigationTree: treeOf,
      getNavigationBarItems: (document) => barOf(treeOf(document), 0),
      getOutliningSpans: foldsOf,
      getBraceMatchingAtPosition: bracketsAt,
      getSmartSelectionRange: (document, position) =>
        atCursor(document, position, (service, offset) =>
          selectionsOf(layoutOf(document).projection, service.getSmartSelectionRange(document.fileName, offset)),
        ) ?? { textSpan: { start: position, length: 0 } },
      getDocCommentTemplateAtPosition: (document, position, ...rest) =>
        atCursor(document, position, (service, offset) =>
          service.getDocCommentTemplateAtPosition(document.fileName, offset, ...rest),
        ),
      getJsxClosingTagAtPosition: (document, position) =>
        atCursor(document, position, (service, offset) =>
          service.getJsxClosingTagAtPosition(document.fileName, offset),
        ),
    },
  };
}
