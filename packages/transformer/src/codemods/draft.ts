import type * as TS from "typescript";
import { holdsStatements, statementStartedBy } from "../ast/nodes.js";
import type { Span } from "../text/code.js";
import { render, type Rendered } from "../text/render.js";
import type { SpanMap } from "../text/span-map.js";
import { ts } from "../typescript.js";
import type { Edits } from "../text/edits.js";

/** A text that was made from the user's in any number of steps, with the way back. */
export class Draft {
  constructor(
    readonly text: string,
    /** The last step's first. */
    private readonly maps: readonly SpanMap[] = [],
  ) {}

  followedBy({ text, map }: Pick<Rendered, "text" | "map">): Draft {
    return new Draft(text, [map, ...this.maps]);
  }

  edited(edits: Edits): Draft {
    return this.followedBy(render(edits.apply(this.text.length), this.text));
  }

  /** For generated text, the span that it stands for. */
  toSource(span: Span): Span {
    return this.maps.reduce((inner, map) => map.toSourceSpan(inner), span);
  }

  /** Where the user wrote the character at `offset`. Generated text has no such place. */
  copiedFrom(offset: number): number | undefined {
    for (const map of this.maps) {
      if (!map.segmentAt(offset).exact) return undefined;
      offset = map.toSource(offset);
    }
    return offset;
  }

  isGenerated(offset: number): boolean {
    return this.copiedFrom(offset) === undefined;
  }
}

export function spanIn(node: TS.Node): Span {
  return { start: node.getStart(), end: node.end };
}

export function keyOf({ start, end }: Span): string {
  return `${start}:${end}`;
}

export function covers(outer: Span, offset: number): boolean {
  return outer.start <= offset && offset <= outer.end;
}

function endsWithBlock(statement: TS.Statement): boolean {
  if (ts.isIfStatement(statement)) return endsWithBlock(statement.elseStatement ?? statement.thenStatement);
  if (ts.isIterationStatement(statement, false) || ts.isLabeledStatement(statement))
    return endsWithBlock(statement.statement);
  if (ts.isFunctionDeclaration(statement)) return !!statement.body;
  const kinds = [ts.isBlock, ts.isClassDeclaration, ts.isTryStatement, ts.isSwitchStatement, ts.isInterfaceDeclaration];
  return kinds.some((is) => is(statement));
}

/** What keeps a `(`, `[` or backtick in the place of `node` from continuing the statement before. */
export function semicolonBefore(node: TS.Node): string {
  const statement = statementStartedBy(node);
  if (!statement || !holdsStatements(statement.parent)) return "";
  const { statements } = statement.parent;
  const previous = statements[statements.indexOf(statement) - 1] as TS.Statement | undefined;
  return previous && node.getSourceFile().text[previous.end - 1] !== ";" && !endsWithBlock(previous) ? ";" : "";
}
