import type { Doc, ParserOptions, Printer } from "prettier";
import { util } from "prettier";
import { builders } from "prettier/doc";
import type { Comment, PrintedNode } from "./shapes.js";

type Handlers = NonNullable<Printer["handleComments"]>;
type Handler = NonNullable<Handlers["ownLine"]>;

const { breakParent, hardline, join } = builders;

function isLineComment({ type }: Comment): boolean {
  return type === "Line";
}

/** Whether a comment ends its line or spans several. */
function breaksLine(comment: Comment, text: string): boolean {
  const [start, end] = comment.range;
  return isLineComment(comment) || util.hasNewline(text, end) || util.hasNewlineInRange(text, start, end);
}

/** Whether the comments between two nodes leave no room for both on one line. */
export function commentsPart(before: PrintedNode | undefined, after: PrintedNode, text: string): boolean {
  return (
    !!before?.comments?.some((comment) => comment.trailing && breaksLine(comment, text)) ||
    !!after.comments?.some((comment) => comment.leading && breaksLine(comment, text))
  );
}

/** A block opens on its keyword's line, so a comment that would come between them goes inside it. */
function moveIntoBlock(comment: Comment, { block }: PrintedNode): void {
  const [first] = (block as PrintedNode).items as PrintedNode[];
  if (first) util.addLeadingComment(first, comment);
  else util.addDanglingComment(block, comment, undefined);
}

/** Prettier's rules for comments are about its own nodes. Between the parts of a form, the nearest part takes them. */
export function handleComments(own: Handlers): Handlers {
  const handle =
    (handler: Handler | undefined): Handler =>
    (comment: Comment, text, ...rest) => {
      const { enclosingNode } = comment;
      if (!enclosingNode?.sugar && !enclosingNode?.spelling) return handler?.(comment, text, ...rest) ?? false;
      if (enclosingNode.sugar?.kind !== "stage") return false;
      if (!breaksLine(comment, text) && !util.hasNewline(text, comment.range[0], { backwards: true })) return false;
      moveIntoBlock(comment, enclosingNode);
      return true;
    };
  return { ...own, ownLine: handle(own.ownLine), endOfLine: handle(own.endOfLine), remaining: handle(own.remaining) };
}

/** The comments in brackets that hold nothing else. */
export function printDangling(path: Parameters<Printer["print"]>[0], options: ParserOptions): Doc[] {
  const printed: Doc[] = [];
  if (!(path.node as PrintedNode).comments) return printed;
  path.each((inner) => {
    const comment = inner.node as Comment;
    if (comment.leading || comment.trailing) return;
    comment.printed = true;
    const text = (options.printer as Printer).printComment!(inner, options);
    printed.push(isLineComment(comment) ? [text, breakParent] : text);
  }, "comments");
  return printed.length > 0 ? [join(hardline, printed)] : [];
}
