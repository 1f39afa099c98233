// The warnings that need types. They are questions to a checker, and no part of the view, so a build never sees them.
import type * as TS from "typescript";
import type { Problem } from "../diagnostics.js";
import type { Tree } from "../syntax/tree.js";
import type { View } from "./view.js";
import { blockWarnings } from "./warnings/blocks.js";
import { memberWarnings } from "./warnings/members.js";
import { Types } from "./warnings/types.js";

/**
 * `file` holds the view's text from the offset `lead` on, and may list only some of its statements. The problems are at
 * the tree's offsets, in their order.
 */
export function typedWarnings(
  view: View,
  tree: Tree,
  checker: TS.TypeChecker,
  file: TS.SourceFile,
  lead = 0,
): Problem[] {
  const types = new Types(view, tree, checker, file, lead);
  const found = [...tree.forms.values()].flatMap((form) => {
    if (form.kind === "membership") return memberWarnings(types, form);
    return form.kind === "chain" ? form.stages.flatMap((stage) => [...blockWarnings(types, stage)]) : [];
  });
  return found.sort((a, b) => a.start - b.start);
}
