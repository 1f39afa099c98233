// Takes out of ESLint's messages what is not about the user's text, and the fixes that would damage it.
import type { Linter, Rule } from "eslint";
import type { Expansion } from "../../compiler/forms.js";
import type { SugarFile } from "../../compiler/sugar-file.js";
import type { Span } from "../../text/code.js";
import { Lines } from "../../text/lines.js";
import { withTypeScript } from "../../typescript.js";
import { isSafeFix } from "./fixes.js";
import { misfireTest } from "./misfires.js";
import { PLUGIN_NAME } from "./rules.js";
import { ts } from "./toolchain.js";

type Message = Linter.LintMessage;

export function placeOf(lines: Lines, span: Span): Pick<Message, "line" | "column" | "endLine" | "endColumn"> {
  const [start, end] = [lines.positionOf(span.start), lines.positionOf(span.end)];
  return { line: start.line + 1, column: start.column + 1, endLine: end.line + 1, endColumn: end.column + 1 };
}

function spanOf(lines: Lines, { line, column, endLine = line, endColumn = column }: Message): Span {
  const offsetOf = (row: number, place: number): number => lines.offsetOf(Math.max(0, row - 1), Math.max(0, place - 1));
  return { start: offsetOf(line, column), end: offsetOf(endLine, endColumn) };
}

function withFixes(
  { fix, suggestions, ...message }: Message,
  change: (fix: Rule.Fix) => Rule.Fix | undefined,
): Message {
  const changed = fix && change(fix);
  const offered = suggestions?.flatMap((one) => [change(one.fix) ?? []].flat().map((fix) => ({ ...one, fix })));
  return { ...message, ...(changed && { fix: changed }), ...(offered?.length ? { suggestions: offered } : {}) };
}

export function onSugar(messages: readonly Message[], file: SugarFile): Message[] {
  const tree = file.tree!;
  const isMisfire = withTypeScript(ts, () => misfireTest(tree));
  return messages.flatMap((message) => {
    // Our own rules know the forms, and their suggestions are meant to change them.
    if (message.ruleId?.startsWith(`${PLUGIN_NAME}/`)) return message;
    if (isMisfire(message, spanOf(tree.lines, message).start)) return [];
    return withFixes(message, (fix) => (isSafeFix(file, fix) ? fix : undefined));
  });
}

/**
 * Moves the messages about an expanded text to the user's. Only its declarator knows what a piece's text means to it,
 * so nothing inside a use is fixed.
 */
export function fromExpansion(messages: readonly Message[], { text, map, uses }: Expansion, source: string): Message[] {
  const [expandedLines, lines] = [new Lines(text), new Lines(source)];
  const moveFix = (fix: Rule.Fix): Rule.Fix | undefined => {
    const segment = map.segmentAt(fix.range[0]);
    const start = map.toSource(fix.range[0]);
    const end = start + fix.range[1] - fix.range[0];
    const isFree =
      segment.exact && fix.range[1] <= segment.end && !uses.some((use) => use.start <= end && start <= use.end);
    return isFree ? { ...fix, range: [start, end] } : undefined;
  };
  // A piece that is used twice is reported twice.
  const moved = new Map<string, Message>();
  for (const message of messages) {
    const span = spanOf(expandedLines, message);
    if (!message.fatal && !map.segmentAt(span.start).exact) continue;
    const place = placeOf(lines, map.toSourceSpan(span));
    moved.set(JSON.stringify([place, message.ruleId, message.message]), { ...withFixes(message, moveFix), ...place });
  }
  return [...moved.values()].sort((a, b) => a.line - b.line || a.column - b.column);
}
