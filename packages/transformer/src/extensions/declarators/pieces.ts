// What the pieces and the code that declarators hold stand for. They see only a piece's text.
import type * as Public from "../../declarator.js";
import type { Code, Span } from "../../text/code.js";

const contents = new WeakMap<object, Code>();
const places = new WeakMap<object, Span>();

/** `dress` adds what keeps the piece apart from the text that a template puts around it. */
export function pieceOf(source: string, { start, end }: Span, dress = (span: Span): Code => span): Public.Piece {
  const piece = { text: source.slice(start, end) };
  contents.set(piece, dress({ start, end }));
  if (end > start) places.set(piece, { start, end });
  return piece;
}

export function placeOf(value: unknown): Span | undefined {
  return places.get(Object(value) as object);
}

export function contentOf(value: unknown): Code | undefined {
  return contents.get(Object(value) as object);
}

function codeOf(part: unknown): Code {
  if (typeof part === "string") return part;
  if (Array.isArray(part)) return part.map(codeOf);
  const code = contentOf(part);
  if (code === undefined)
    throw new TypeError(`code takes pieces, code, strings and arrays of them, got ${String(part)}`);
  return code;
}

export function filled(template: TemplateStringsArray, ...parts: readonly Public.CodePart[]): Public.Code {
  const code = {} as Public.Code;
  contents.set(
    code,
    template.map((text, index) => [text ?? template.raw[index], index < parts.length ? codeOf(parts[index]) : ""]),
  );
  return code;
}
