// The outline, folding, brackets and comments.
import type * as TS from "typescript";
import type { Document } from "./core/document.js";
import type { Editor, Methods } from "./feature.js";
import { layoutOf, syntaxService } from "./core/layout.js";
import { foldsOf, selectionsAt, treeOf } from "./core/outline.js";
import { textSpanOf } from "./core/projection.js";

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
      getSmartSelectionRange: selectionsAt,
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
