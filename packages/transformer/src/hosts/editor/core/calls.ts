// What signature help is about.
import type * as TS from "typescript";
import { BUILT_IN } from "../../../keywords/built-in.js";
import type { Span } from "../../../text/code.js";
import type { Document } from "./document.js";
import { type Page, pageOf } from "./manual.js";
import { isUsersCall, nodesAt } from "./nodes.js";
import type { Workspace } from "./workspace.js";

export interface CallAt {
  /** Where to ask the service. */
  readonly offset: number;
  /** Where the arguments start in the source, if the cursor is among those of a call. */
  readonly start: number | undefined;
}

/** Help for a cursor in a call that the view made up is asked for just outside that call. */
export function usersCallAt(workspace: Workspace, document: Document, position: number): CallAt | undefined {
  const { ts } = workspace;
  const { projection } = document;
  let offset = projection.cursorAt(position);
  if (offset === undefined) return undefined;
  const isOpenAt = ({ arguments: list, end }: TS.CallExpression | TS.NewExpression, at: number): boolean =>
    !!list && list.pos <= at && (at < end || list.end === end);
  // A call that is not closed yet ends before the blanks at the cursor.
  const last = projection.text.slice(0, offset - projection.lead).trimEnd().length - 1 + projection.lead;
  for (const call of nodesAt(workspace, document, last).filter(ts.isCallOrNewExpression)) {
    if (!isOpenAt(call, offset)) continue;
    if (isUsersCall(document, call))
      return { offset, start: projection.nearestSpan({ start: call.arguments!.pos - 1, length: 0 }).start + 1 };
    offset = call.getStart();
  }
  return { offset, start: undefined };
}

export interface KeywordHelp extends Pick<Page, "documentation"> {
  readonly spelling: string;
  readonly argument: string;
  /** What is between the parentheses. */
  readonly span: Span;
}

/** Help inside the parentheses of `take(n)` or `fold (seed)`, unless the user's `call` is further in. */
export function keywordHelpAt(
  workspace: Workspace,
  { shapes, file: { text } }: Document,
  position: number,
  call: CallAt | undefined,
): KeywordHelp | undefined {
  const inside = ({ start, end }: Span): Span => ({ start: start + 1, end: text[end - 1] === ")" ? end - 1 : end });
  const sign = shapes
    .flatMap(({ signs }) => signs)
    .findLast(({ parentheses }) => parentheses && parentheses.start < position && position <= inside(parentheses).end);
  const argument = sign && BUILT_IN.get(sign.name)?.argument;
  if (!argument) return undefined;
  const span = inside(sign.parentheses!);
  if ((call?.start ?? 0) > span.start) return undefined;
  const { documentation } = pageOf(workspace, sign.name);
  return { spelling: text.slice(sign.start, sign.end), argument, span, documentation };
}
