import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Compilation, Problem } from "../compiler/compilation.js";

const setWords = StateEffect.define<DecorationSet>();
const word = Decoration.mark({ class: "sugar" });

/** The marks move with the text until the compiler sends new ones. */
const words = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((one) => one.is(setWords))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function editor(parent: HTMLElement, label: string, extensions: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      extensions,
      lineNumbers(),
      javascript({ typescript: true }),
      syntaxHighlighting(classHighlighter),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
    ],
  });
}

export function sourceEditor(parent: HTMLElement, onChange: () => void, onRun: () => void): EditorView {
  const runKey = { key: "Mod-Enter", run: () => (onRun(), true) };
  return editor(parent, "Source with sugar", [
    history(),
    closeBrackets(),
    bracketMatching(),
    indentOnInput(),
    words,
    keymap.of([runKey, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, indentWithTab]),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ]);
}

export function compiledEditor(parent: HTMLElement): EditorView {
  return editor(parent, "Compiled TypeScript", EditorState.readOnly.of(true));
}

/** Replaces only the stretch that differs, so that the editor keeps its place. */
export function setText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  const shortest = Math.min(old.length, text.length);
  let [from, kept] = [0, 0];
  while (from < shortest && old[from] === text[from]) from++;
  while (kept < shortest - from && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  view.dispatch({ changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) } });
}

function diagnosticOf({ start, end, code, message, fixes = [] }: Problem, source: string): Diagnostic {
  const actions = fixes.map(({ title, edits }) => ({
    name: title,
    apply(view: EditorView): void {
      if (view.state.doc.toString() !== source) return;
      view.dispatch({ changes: edits.map((edit) => ({ from: edit.start, to: edit.end, insert: edit.text })) });
    },
  }));
  return { from: start, to: end, severity: "error", message, source: code ? `TS${code}` : undefined, actions };
}

/** Marks the sugar and the errors of the text that the editor holds. */
export function annotate(view: EditorView, { source, problems, words: spans }: Compilation): void {
  const marks = spans.filter(({ start, end }) => start < end).map(({ start, end }) => word.range(start, end));
  const diagnostics = problems.map((problem) => diagnosticOf(problem, source));
  view.dispatch(setDiagnostics(view.state, diagnostics), { effects: setWords.of(Decoration.set(marks, true)) });
}
