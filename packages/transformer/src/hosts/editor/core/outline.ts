// The outline, folding and selections.
import type * as TS from "typescript";
import type { Document } from "./document.js";
import { layoutOf } from "./layout.js";
import { type Projection, spanOf, textSpanOf } from "./projection.js";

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

export function treeOf(document: Document): TS.NavigationTree {
  const { service, projection } = layoutOf(document);
  const root = service.getNavigationTree(document.fileName);
  const spans = [{ start: 0, length: document.file.text.length }];
  return { ...root, spans, childItems: outlineOf(projection, root.childItems) };
}

export function foldsOf(document: Document): TS.OutliningSpan[] {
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

export function selectionsAt(document: Document, position: number): TS.SelectionRange {
  const { service, projection } = layoutOf(document);
  const offset = projection.cursorAt(position);
  const range = offset === undefined ? undefined : service.getSmartSelectionRange(document.fileName, offset);
  return (range && selectionsOf(projection, range)) ?? { textSpan: { start: position, length: 0 } };
}
