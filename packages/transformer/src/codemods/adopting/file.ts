// Adopts one file: rewrites all its sites, reads the result back, has it checked, and drops the sites that do harm.
import type { Form } from "../../compiler/forms.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import { askChecker } from "../../hosts/tsc/checker.js";
import { HELPERS } from "../../project/helpers-path.js";
import type { Span } from "../../text/code.js";
import { Lines } from "../../text/lines.js";
import type { Rendered } from "../../text/render.js";
import { ts } from "../../typescript.js";
import { type Outcome, quoted, type Remark, UNCHANGED, unfitness } from "../command.js";
import { covers, Draft, keyOf } from "../draft.js";
import { type Job, typedOriginal } from "../rounds.js";
import { errorsIn, type Source, type Workspace } from "../workspace.js";
import { judgesOf } from "../methods/agreement.js";
import { type Placed, Placement } from "./placement.js";
import type { Site } from "./site.js";

/** The sites that did not become the form that was meant, as when a keyword of the user's hides ours. */
function misreadSites(rewritten: Rendered<Placed>, sugar: SugarFile | undefined): Remark[] {
  const tree = sugar?.tree;
  const forms = [...(tree?.forms.values() ?? [])].filter(
    (form) => form.kind !== "chain" || form.stages.every(({ keyword }) => keyword.origin === "built-in"),
  );
  const inSource = (span: Span): Span => sugar!.expansion?.map.toSourceSpan(span) ?? span;
  // A keyword of the user's that gives no list ends a chain, and the rest of a pipeline still has the whole span.
  const sizeOf = (form: Form): number => (form.kind === "chain" ? form.stages.length : 0);
  const found = new Set(forms.map((form) => `${form.kind} ${sizeOf(form)} ${keyOf(inSource(tree!.span(form.node)))}`));
  const isFound = ({ kind, replaces }: Site, span: Span): boolean =>
    found.has(`${kind} ${kind === "chain" ? replaces.length : 0} ${keyOf(span)}`);
  return rewritten.tagged
    .filter((piece) => !isFound(piece.tag.site, piece))
    .map(({ tag }) => ({ start: tag.start, message: "as sugar it would read differently here." }));
}

/** What is wrong with the file once these sites are rewritten, at offsets in its present text. */
function* faultsWith(
  sites: readonly Placed[],
  placement: Placement,
  source: Source,
  workspace: Workspace,
): Job<Remark[]> {
  const rewritten = placement.write(sites);
  const draft = new Draft(source.stored.text).followedBy(rewritten);
  const sugar = SugarFile.read(rewritten.text, source.fileName, workspace.environment);
  const fault = (span: Span, message: string): Remark => ({ start: draft.toSource(span).start, message });
  if (sugar?.problems.length)
    return sugar.problems.map((one) => fault(one, `as sugar it would be an error. ${quoted(one)}`));
  const misread = misreadSites(rewritten, sugar);
  if (misread.length > 0) return misread;

  const view = sugar!.view(HELPERS);
  const { program, checker, file, drifts } = yield {
    draft: draft.followedBy(view),
    original: typedOriginal(workspace, source),
  };
  const lines = new Lines(source.stored.text);
  const lineOf = (offset: number): string => `line ${lines.positionOf(offset).line + 1}`;
  const errors = errorsIn(program, file, view).map((error) =>
    fault(error, `as sugar it would add an error at ${lineOf(draft.toSource(error).start)}. ${quoted(error)}`),
  );
  if (errors.length > 0) return errors;
  if (drifts.length > 0)
    return drifts.map(({ offset }) => ({
      start: offset,
      message: `as sugar it would change the type that is inferred at ${lineOf(offset)}.`,
    }));
  const { runtimeUse } = sugar!.lower({ facts: askChecker(ts, checker, file, view) });
  const isNew = runtimeUse && rewritten.tagged.some((piece) => covers(piece, runtimeUse.start));
  return isNew ? [fault(runtimeUse, "there is no room for a loop here, so sugar would call the runtime.")] : [];
}

/** The site most likely to have caused a fault: the one around it, else the first in its statement, else the last before. */
function suspectFor({ start }: Remark, sites: readonly Placed[]): Placed {
  const sharesStatement = ({ node, span }: Placed): boolean => {
    const statement = ts.findAncestor(node, (one) => ts.isStatement(one) && one.pos <= start);
    return span.start > start && !!statement && start <= statement.end && !ts.isBlock(statement);
  };
  return (
    sites.findLast(({ span }) => covers(span, start)) ??
    sites.find(sharesStatement) ??
    sites.findLast(({ span }) => span.start <= start) ??
    sites[0]
  );
}

export function* adoptFile(source: Source, workspace: Workspace, keywordFirst: boolean): Job<Outcome> {
  const placement = new Placement(source, workspace.fileOf(source), { ...judgesOf(workspace.program), keywordFirst });
  const { sites, skipped } = placement;
  if (sites.length + skipped.length === 0 && !source.sugar?.problems.length) return UNCHANGED;
  const unfit = unfitness(source, workspace);
  if (unfit) return unfit;

  const dropped = new Map<Placed, string>();
  const kept = (): Placed[] => sites.filter((site) => !dropped.has(site));
  const guessed = new Set<Placed>();
  for (let chosen = sites; chosen.length > 0; chosen = kept()) {
    const faults = yield* faultsWith(chosen, placement, source, workspace);
    if (faults.length === 0) break;
    for (const fault of faults) {
      const suspect = suspectFor(fault, chosen);
      if (!dropped.has(suspect)) dropped.set(suspect, fault.message);
      if (!covers(suspect.span, fault.start) || chosen.some((one) => one !== suspect && covers(one.span, fault.start)))
        guessed.add(suspect);
    }
  }
  // With several dropped, a guess may have hit the wrong one. Each gets a second try among those that proved sound.
  for (const site of dropped.size > 1 ? guessed : []) {
    dropped.delete(site);
    const [fault] = yield* faultsWith(kept(), placement, source, workspace);
    if (fault) dropped.set(site, fault.message);
  }
  const remarks = [...skipped, ...[...dropped].map(([{ start }, message]) => ({ start, message }))];
  const chosen = kept();
  return { text: chosen.length > 0 ? placement.write(chosen).text : undefined, sites: chosen.length, skipped: remarks };
}
