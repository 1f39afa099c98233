// Ejects one file: lowers it, has the result checked, and mends or reshapes only what fails.
import { createHash } from "node:crypto";
import { basename, relative } from "node:path";
import type * as TS from "typescript";
import { walk } from "../../ast/nodes.js";
import type { CheckedFacts } from "../../compiler/checked-view.js";
import type { Environment } from "../../compiler/environment.js";
import type { Form } from "../../compiler/forms.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Problem } from "../../diagnostics.js";
import { askChecker } from "../../hosts/tsc/checker.js";
import type { SpanMap } from "../../text/span-map.js";
import { ts } from "../../typescript.js";
import { type Outcome, quoted, refused, UNCHANGED, unfitness } from "../command.js";
import { fingerprint, type Typed } from "../declarations.js";
import { covers, Draft, keyOf, spanIn } from "../draft.js";
import { judgesOf } from "../methods/agreement.js";
import { namesForItemOf } from "../plain/names.js";
import { habitsOf } from "../plain/habits.js";
import { type Checked, type Job, typedOriginal } from "../rounds.js";
import { errorsIn, type Source, type Workspace } from "../workspace.js";
import { Annotations } from "./annotations.js";
import { typeBuffers } from "./buffers.js";
import { PLACEHOLDER, runtimeImportOf, SORT_ORDER, withHelpers } from "./helpers.js";
import { InPlaceRewrites, type RuntimeCall } from "./in-place.js";
import { mismatchesIn, restoreTypes, typeItems } from "./narrowing.js";
import { Original } from "../original.js";
import {
  assertItems,
  declareType,
  mendComparison,
  mendError,
  moveDirectives,
  nodeAt,
  rejectedType,
} from "./repairs.js";
import { type Surroundings, typeResults } from "./results.js";
import { hasStandIn } from "./stand-ins.js";
import { TypeWriter, withImportedTypes } from "./type-text.js";

/** Two or three are usual. Each round mends all the faults of one kind, so this does not limit a file's size. */
const MOST_ROUNDS = 40;

/** The top-level names of all scripts share one scope. */
function suffixFor({ fileName }: Source, { config }: Workspace): string {
  const hash = createHash("sha256").update(relative(config.directory, fileName)).digest("hex").slice(0, 4);
  return `_${basename(fileName).replace(/\..*|\W/g, "")}_${hash}`;
}

/** The facts about each LIST, at its place and length in a text that was made from theirs. */
function movedFacts(facts: CheckedFacts, map: SpanMap): CheckedFacts {
  return new Map(
    [...facts].flatMap(([offset, known]) => {
      const [first, last] = [offset, offset + known.textLength! - 1].map((one) => map.toGenerated(one));
      return first === undefined || last === undefined ? [] : [[first, { ...known, textLength: last + 1 - first }]];
    }),
  );
}

/** The spans of the forms that were given an arrow, and came out as one expression. */
function idleArrowsIn(file: TS.SourceFile, draft: Draft): Set<string> {
  const keys = new Set<string>();
  walk(file, (node) => {
    const isIdleArrow = ts.isArrowFunction(node) && !ts.isBlock(node.body) && ts.isParenthesizedExpression(node.parent);
    if (isIdleArrow && draft.isGenerated(node.getStart()))
      keys.add(keyOf(draft.toSource({ start: node.getStart(), end: node.getStart() + 1 })));
  });
  return keys;
}

class Ejection {
  private readonly facts: CheckedFacts;
  private readonly inPlace: InPlaceRewrites;
  private readonly surroundings: Surroundings;
  private readonly environment: Environment;
  private readonly suffix: string;

  readonly original: Typed;

  constructor(
    private readonly source: Source,
    workspace: Workspace,
    private readonly keepsLoops: boolean,
  ) {
    const { environment } = workspace;
    // Declarators are expanded for good, and from here on the expanded text stands for the user's.
    const tree = source.sugar!.tree!;
    const view = source.view!;
    const draft = new Draft(tree.text).followedBy({ text: view.text, map: view.mapToExpansion ?? view.map });
    const typed = (this.original = { ...typedOriginal(workspace, source), draft });
    const original = new Original(typed, tree, view.prefix);
    this.environment = { ...environment, options: { ...environment.options, runtime: PLACEHOLDER } };
    this.suffix = ts.isExternalModule(typed.file) ? "" : suffixFor(source, workspace);
    this.facts = askChecker(ts, typed.checker, typed.file, view);
    const types = new TypeWriter();
    const setting = { ...judgesOf(workspace.program), tree, original, facts: this.facts, habits: habitsOf(workspace) };
    this.inPlace = new InPlaceRewrites(setting, types, this.suffix, keepsLoops);
    this.surroundings = { tree, original, types };
  }

  private parse({ text }: Draft): TS.SourceFile {
    const setExternalModuleIndicator = (file: TS.SourceFile): unknown =>
      Object.assign(file, { externalModuleIndicator: true });
    return ts.createSourceFile(
      this.source.fileName,
      text,
      { languageVersion: ts.ScriptTarget.Latest, setExternalModuleIndicator },
      true,
    );
  }

  private lowerShaped(): Draft {
    const shaped = this.inPlace.write();
    const draft = new Draft(this.surroundings.tree.text).followedBy(shaped);
    const sugar = SugarFile.read(shaped.text, this.source.fileName, this.environment);
    if (sugar?.problems.length || (sugar?.tree?.forms.size ?? 0) !== this.inPlace.remaining)
      throw new Error("its forms read differently once some were rewritten");
    const lowered = sugar?.lower({
      facts: movedFacts(this.facts, shaped.map),
      staysTyped: true,
      byHand: this.keepsLoops ? undefined : (list) => namesForItemOf(list).find((name) => name.length > 1),
      scriptSuffix: this.suffix,
    });
    if (sugar?.problems.length) throw new Error(sugar.problems[0].message);
    return lowered ? draft.followedBy(lowered) : draft;
  }

  /** The file as plain TypeScript, in the shapes that are chosen so far. */
  lower(): Draft {
    let draft: Draft;
    let file: TS.SourceFile;
    let calls: RuntimeCall[];
    do {
      const lowered = (draft = this.lowerShaped());
      file = this.parse(draft);
      const uses = runtimeImportOf(file)?.uses.filter(({ name }) => name !== SORT_ORDER) ?? [];
      calls = uses.map(({ name, node }) => ({
        span: lowered.toSource(spanIn(node)),
        hasStandIn: hasStandIn(name),
      }));
    } while (this.inPlace.makeRoomAt(calls) || this.inPlace.dropIdle(idleArrowsIn(file, draft)));
    draft = withHelpers(draft, file, this.inPlace.helpers, this.suffix);
    const annotations = new Annotations();
    typeResults(this.surroundings, draft, this.parse(draft), annotations, () => false);
    return annotations.applyTo(draft) ?? draft;
  }

  /** The forms whose methods give another type than the form did. */
  private retyped({ file, draft, checker }: Checked): Form[] {
    const { tree, original } = this.surroundings;
    // A replacement also stands for the parentheses that it has dropped.
    const bySpan = new Map(
      this.inPlace.withMethods.flatMap((form) =>
        [form.node.parent, form.node]
          .filter((node) => node === form.node || ts.isParenthesizedExpression(node))
          .map((node) => [keyOf(tree.span(node)), form] as const),
      ),
    );
    const found = new Map<Form, TS.Node>();
    walk(file, (node) => {
      const closer = { start: node.end - 1, end: node.end };
      const form =
        ts.isCallExpression(node) && draft.isGenerated(closer.start) && bySpan.get(keyOf(draft.toSource(closer)));
      if (form && !found.has(form)) found.set(form, node);
    });
    return [...found].flatMap(([form, node]) => {
      const was = form.kind === "chain" && original.typeOf(form.node);
      return was && fingerprint(original.checker, was) !== fingerprint(checker, checker.getTypeAtLocation(node))
        ? form
        : [];
    });
  }

  /** The next draft, by the gentlest means that changes anything. */
  mend(checked: Checked, errors: readonly Problem[]): Draft | undefined {
    const { surroundings, inPlace } = this;
    const { draft, file, drifts } = checked;
    const { tree, types } = surroundings;
    const attempt = (fill: (annotations: Annotations) => void): Draft | undefined => {
      const annotations = new Annotations();
      fill(annotations);
      return annotations.applyTo(draft);
    };
    const rejected = errors.map((error) => rejectedType(checked, error)).filter((text) => text && types.refuse(text));
    if (rejected.length > 0) return this.lower();

    const faults = [...errors.map((error) => draft.toSource(error).start), ...drifts.map(({ offset }) => offset)];
    const statements = [...errors.map((error) => nodeAt(file, error)), ...drifts.map(({ after }) => after)].map(
      (node) => ts.findAncestor(node, ts.isStatement) ?? node,
    );
    const mismatches = mismatchesIn(checked, surroundings, statements);
    const near = mismatches.filter(({ node }) => statements.some((statement) => covers(spanIn(statement), node.end)));
    const isAtFault = ({ node }: { node: TS.Node }): boolean => {
      const { pos, end } = ts.findAncestor(node, ts.isStatement) ?? node;
      return faults.some((offset) => covers({ start: pos, end }, offset));
    };
    const restored = (some: typeof near): Draft | undefined =>
      attempt((annotations) => restoreTypes(checked, surroundings, some, annotations));
    const escalated = (some: typeof near): Draft | undefined => reshaped(inPlace.escalate(faults, some));
    const retyped = this.retyped(checked);
    const mayShow = ({ node }: Form): boolean => faults.some((offset) => covers(tree.span(tree.ownerOf(node)), offset));
    const suspects = [...inPlace.plannedAt(faults), ...retyped.filter(mayShow)];
    const reshaped = (isChanged: boolean): Draft | undefined => (isChanged ? this.lower() : undefined);
    return (
      attempt((annotations) => moveDirectives(checked, tree.text, errors, annotations)) ??
      reshaped(inPlace.addTypes(suspects, ["guard"])) ??
      attempt((annotations) => assertItems(checked, annotations)) ??
      attempt((annotations) => typeItems(checked, surroundings, mismatches, annotations)) ??
      attempt((annotations) =>
        typeResults(surroundings, draft, file, annotations, (chain, evolves) => evolves && isAtFault(chain)),
      ) ??
      attempt((annotations) => typeBuffers(checked, types, annotations)) ??
      reshaped(inPlace.addTypes(retyped.filter(mayShow), ["guard", "argument"])) ??
      escalated(near) ??
      attempt((annotations) => {
        restoreTypes(checked, surroundings, near, annotations);
        for (const error of errors) mendComparison(checked, error, annotations);
      }) ??
      attempt((annotations) => typeResults(surroundings, draft, file, annotations, isAtFault)) ??
      reshaped(inPlace.addTypes([...suspects, ...retyped], ["guard", "argument"])) ??
      reshaped(
        inPlace.giveUpMethods(
          inPlace
            .plannedAt(errors.map((error) => draft.toSource(error).start))
            .filter(({ kind }) => kind !== "membership"),
        ),
      ) ??
      attempt((annotations) => {
        for (const error of errors)
          if (draft.isGenerated(error.start)) mendError(checked, surroundings, error, annotations);
      }) ??
      escalated(mismatches) ??
      (errors.length > 0 ? restored(mismatches) : undefined) ??
      attempt((annotations) => errors.forEach((error) => mendError(checked, surroundings, error, annotations))) ??
      attempt((annotations) => drifts.forEach((drift) => declareType(surroundings, drift, annotations))) ??
      restored(mismatches) ??
      reshaped(inPlace.giveUpMethods(suspects.length > 0 ? suspects : inPlace.withMethods))
    );
  }
}

function* eject(source: Source, workspace: Workspace, keepsLoops: boolean): Job<Outcome> {
  const { tree, expansion } = source.sugar!;
  // A range or an `await*` is a part of the form that walks it, and only a `for…of` is none.
  const isList = (kind: Form["kind"], node: TS.Node): boolean =>
    (kind === "range" || kind === "async") &&
    !ts.isForOfStatement(ts.findAncestor(node.parent, (one) => !ts.isParenthesizedExpression(one))!);
  const isWritten = ({ kind, node }: Form): boolean =>
    !isList(kind, node) && (expansion?.map.segmentAt(node.end - 1).exact ?? true);
  const sites = [...tree!.forms.values()].filter(isWritten).length + (expansion?.uses.length ?? 0);
  const refuse = (offset: number, reason: string): Outcome =>
    refused(expansion?.map.toSource(offset) ?? offset, reason);
  const ejection = new Ejection(source, workspace, keepsLoops);
  let draft: Draft | undefined = ejection.lower();
  let outcome = UNCHANGED;
  for (let round = 0; draft && round < MOST_ROUNDS; round++) {
    const checked: Checked = yield { draft, original: ejection.original };
    const errors = errorsIn(checked.program, checked.file);
    const exported = checked.drifts.find(({ isExported }) => isExported);
    if (errors.length === 0 && !exported) {
      outcome = draft.text === source.stored.text ? UNCHANGED : { text: draft.text, sites, skipped: [] };
      const named = withImportedTypes(checked);
      if (checked.drifts.length === 0 && !named) break;
      if (named) {
        draft = named;
        continue;
      }
    } else if (outcome.text === undefined) {
      outcome = errors[0]
        ? refuse(draft.toSource(errors[0]).start, `without its sugar it would not type-check. ${quoted(errors[0])}`)
        : refuse(
            exported!.offset,
            "without its sugar this would have another type. Declare its type, and eject again.",
          );
    }
    draft = ejection.mend(checked, errors);
  }
  return outcome;
}

export function* ejectFile(source: Source, workspace: Workspace, keepsLoops: boolean): Job<Outcome> {
  if (!source.sugar) return UNCHANGED;
  const unfit = unfitness(source, workspace);
  if (unfit) return unfit;
  const outcome = yield* eject(source, workspace, keepsLoops);
  // Loops keep more of what the checker knew, and are better than no way out.
  return outcome.refusal && !keepsLoops ? yield* eject(source, workspace, true) : outcome;
}
