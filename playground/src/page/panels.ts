// The lists under the editors. Whatever comes from a program or a link is set as text, never as markup.
import type { EditorView } from "@codemirror/view";
import type { Problem } from "../compiler/compilation.js";
import type { LineKind } from "../runner/messages.js";

function element(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

export function showProblems(panel: HTMLElement, problems: readonly Problem[], view: EditorView): void {
  const rows = problems.map(({ start, end, code, message }) => {
    const line = view.state.doc.lineAt(start);
    const place = element("span", "place", `${line.number}:${start - line.from + 1}`);
    const row = element("button", "problem", place, element("span", "", message, code ? ` (TS${code})` : ""));
    row.addEventListener("click", () => {
      const { length } = view.state.doc;
      view.dispatch({
        selection: { anchor: Math.min(start, length), head: Math.min(end, length) },
        scrollIntoView: true,
      });
      view.focus();
    });
    return row;
  });
  panel.replaceChildren(...(rows.length > 0 ? rows : [element("div", "note", "No errors.")]));
}

export function printLine(panel: HTMLElement, kind: LineKind, text: string): void {
  panel.append(element("div", kind, text));
  requestAnimationFrame(() => (panel.scrollTop = panel.scrollHeight));
}
