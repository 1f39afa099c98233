// Takes what was worked out on an expanded text back to the user's own.
import { errors, type Problem } from "../diagnostics.js";
import { DO } from "../keywords/built-in.js";
import type { LoweredFile } from "../lower/lower.js";
import type { Span } from "../text/code.js";
import type { Tagged } from "../text/render.js";
import type { View } from "../view/view.js";
import type { Tag } from "../view/writer.js";
import type { Expansion } from "../extensions/declarators/expand.js";

export function problemInSource(problem: Problem, { map }: Expansion): Problem {
  const isCopied = ({ start, end }: Span): boolean => map.segmentAt(start).exact && end <= map.segmentAt(start).end;
  const fixes = problem.fixes
    ?.filter(({ edits }) => edits.every(isCopied))
    .map((fix) => ({ ...fix, edits: fix.edits.map((edit) => ({ ...edit, ...map.toSourceSpan(edit) })) }));
  return { ...problem, ...map.toSourceSpan(problem), fixes };
}

/** A syntax error in a declarator's own text, or just where that text hands over to a piece, is the declarator's. */
export function syntaxProblemInSource(problem: Problem, expansion: Expansion): Problem {
  const { map, uses } = expansion;
  const segment = map.segmentAt(problem.start);
  const offset = map.toSource(problem.start);
  const use = uses.findLast(({ start, end }) => start <= offset && offset < end);
  const isDeclarators = !segment.exact || (segment.start === problem.start && problem.code < errors.unclosedBlock.code);
  if (!use || !isDeclarators) return problemInSource(problem, expansion);
  return errors.declaratorInvalid(use.word, use.module, problem.message.replace(`'${DO.name}'`, "an expression"));
}

export function viewInSource(view: View, expansion: Expansion): View {
  const inSource = (piece: Tagged<Tag>): Tagged<Tag> => {
    const { tag } = piece;
    // The lowering looks facts up by these spans, and it works on the expanded text.
    if (tag.kind === "probe") return piece;
    const source = expansion.map.toSourceSpan(piece.source);
    if (tag.kind !== "check") return { ...piece, source };
    const translate = (code: number, message: string): Problem | null | undefined => {
      const problem = tag.translate(code, message);
      return problem && problemInSource(problem, expansion);
    };
    return { ...piece, source, tag: { ...tag, translate } };
  };
  return {
    ...view,
    map: view.map.through(expansion.map),
    tagged: view.tagged.map(inSource),
    mapToExpansion: view.mapToExpansion ?? view.map,
  };
}

export function loweredInSource(lowered: LoweredFile, { map }: Expansion): LoweredFile {
  const { runtimeUse } = lowered;
  return { ...lowered, map: lowered.map.through(map), runtimeUse: runtimeUse && map.toSourceSpan(runtimeUse) };
}
