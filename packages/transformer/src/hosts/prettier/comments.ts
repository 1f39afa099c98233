import type { Doc, ParserOptions, Printer } from "prettier";
import { util } from "prettier";
import { builders } from "prettier/doc";
import type { Comment, PrintedNode } from "./form-nodes.js";

/** Prettier's own printer takes one object, where the declared types have a list of arguments. */
type Handler = (context: {
  comment: Comment;
  enclosingNode?: PrintedNode;
  precedingNode?: PrintedNode;
  text: string;
}) => boolean;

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
function handling(own: Handler): Handler {
  return (context) => {
    const { comment, enclosingNode, precedingNode, text } = context;
    if (!enclosingNode?.sugar && !enclosingNode?.spelling) return own(context);
    const [start] = comment.range;
    const startsLine = util.hasNewline(text, start, { backwards: true });
    if (enclosingNode.sugar?.kind === "pipeline" && precedingNode && !startsLine) {
      util.addTrailingComment(precedingNode, comment);
      return true;
    }
    if (enclosingNode.sugar?.kind !== "stage") return false;
    const { word, block } = enclosingNode.sugar.stage;
    if (!breaksLine(comment, text) && !startsLine && start > word.start) return false;
    // Nothing parts a `|>` from its keyword.
    if (start < word.start || !block) util.addLeadingComment(enclosingNode, comment);
    else moveIntoBlock(comment, enclosingNode);
    return true;
  };
}

export function handleComments(own: Printer["handleComments"]): Printer["handleComments"] {
  const { ownLine, endOfLine, remaining } = own as unknown as Record<string, Handler>;
  const handlers = { ownLine: handling(ownLine), endOfLine: handling(endOfLine), remaining: handling(remaining) };
  return { ...own, ...handlers } as Printer["handleComments"];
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
