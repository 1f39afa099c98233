// Lays a file out, checks the text, and gives Prettier that text in the place of the document. Printing a document a
// second time need not give the same: up to 3.3, Prettier uses up parts of it.
import { type Doc, type ParserOptions, util } from "prettier";
import { builders, printer, utils } from "prettier/doc";
import ts from "typescript";
import type { Tree } from "../../compiler/forms.js";
import type { Span } from "../../text/code.js";
import type { SpanMap } from "../../text/span-map.js";
import { withTypeScript } from "../../typescript.js";
import { firstDifference } from "./outline.js";
import { errorAt, reader, treeOf } from "./reading.js";

const { addAlignmentToDoc, hardline } = builders;
const cursor = builders.cursor as Doc;

/** A file as it was before formatting. */
export interface Original {
  readonly text: string;
  readonly tree: Tree;
  /** Leads from the text of `tree` to `text`, if declarators make them differ. */
  readonly map: SpanMap | undefined;
  /** The statements that are being formatted, if not all are. */
  readonly selection?: Span;
}

/** `rewritten` are the strings and templates whose text is meant to change. */
function check({ text, tree, map, selection }: Original, printed: string, rewritten: readonly Span[]): void {
  const { start: from, end: to } = selection ?? { start: 0, end: text.length };
  const formatted = text.slice(0, from) + (selection ? printed.trim() : printed) + text.slice(to);
  const inSource = (offset: number): number => map?.toSource(offset) ?? offset;
  const starts = new Set(rewritten.map(({ start }) => from + start));
  // In some versions a piece of a template starts after its delimiter.
  for (const start of [...starts]) if (/[`}]/.test(text[start - 1] ?? "")) starts.add(start - 1);
  const { fileName } = tree.file;
  const file = reader.read(formatted, fileName);
  const offset = withTypeScript(ts, () => {
    const after = file?.tree ?? treeOf(formatted, fileName);
    const changed = firstDifference(tree, after, (start) => starts.has(inSource(start)));
    const gainsErrors = after.skeleton.syntaxErrors.length > tree.skeleton.syntaxErrors.length;
    return changed ?? (gainsErrors || file?.problems.length ? 0 : undefined);
  });
  if (offset === undefined) return;
  const start = inSource(offset);
  const advice = "Put the form in parentheses, give it braces, or put '// prettier-ignore' before its statement.";
  throw errorAt(text, { start, end: start + 1 }, `sugarloop: formatting would change how this reads. ${advice}`);
}

/** Prettier indents a selection as the line that it starts on, and trims the result. */
function aligned(doc: Doc, { text, selection }: Original, { tabWidth }: ParserOptions): Doc {
  if (!selection) return doc;
  const before = text.slice(0, selection.start);
  const size = util.getAlignmentSize(/^\s*/.exec(before.slice(before.lastIndexOf("\n") + 1))![0], tabWidth);
  return size > 0 ? addAlignmentToDoc([hardline, doc], size, tabWidth) : doc;
}

export function checkedOutput(doc: Doc, original: Original, rewritten: readonly Span[], options: ParserOptions): Doc {
  const settings = { ...options, endOfLine: "lf" };
  // HTML indents the lines of a script, so it needs the document. Nothing compiles sugar there.
  if (options.parentParser && !/^(?:markdown|mdx|remark)$/.test(options.parentParser)) {
    const copy = utils.mapDoc(doc, (part) => part);
    check(original, printer.printDocToString(copy, settings).formatted, rewritten);
    return doc;
  }
  // Two marks go around the cursor. With a node on one side only, Prettier adds the other mark at the file's edge.
  const { nodeBeforeCursor, nodeAfterCursor } = options;
  const [opens, closes] = [nodeAfterCursor && !nodeBeforeCursor, nodeBeforeCursor && !nodeAfterCursor];
  const marked = aligned([opens ? cursor : "", doc, closes ? cursor : ""], original, options);
  const { formatted, cursorNodeStart: start, cursorNodeText = "" } = printer.printDocToString(marked, settings);
  check(original, formatted, rewritten);
  if (start === undefined) return formatted;
  const rest = formatted.slice(start + cursorNodeText.length);
  return [formatted.slice(0, start), opens ? "" : cursor, cursorNodeText, closes ? "" : cursor, rest];
}
