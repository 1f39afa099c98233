// Ejects one file: lowers it, has the result checked, and mends or reshapes only what fails.
import type * as TS from "typescript";
import { childrenOf } from "../../ast/nodes.js";
import type { CheckedFacts } from "../../compiler/checked-view.js";
import type { Environment } from "../../compiler/environment.js";
import type { Form } from "../../compiler/forms.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Problem } from "../../diagnostics.js";
import { suffixForScript } from "../../hosts/scripts.js";
import { askChecker } from "../../hosts/tsc/checker.js";
import type { Rendered } from "../../text/render.js";
import { ts } from "../../typescript.js";
import { type Outcome, quoted, refused, UNCHANGED, unfitness } from "../command.js";
import { fingerprint } from "../declarations.js";
import { covers, Draft, keyOf, spanIn } from "../draft.js";
import { judgesOf } from "../methods/agreement.js";
import { Original } from "../original.js";
import { habitsOf } from "../plain/habits.js";
import { namesForItemOf } from "../plain/names.js";
import type { TypeUse } from "../plain/plan.js";
import { type Checked, type Job, typedOriginal } from "../rounds.js";
import { errorsIn, type Source, type Workspace } from "../workspace.js";
import { Annotations } from "./annotations.js";
import { PLACEHOLDER, runtimeUsesIn, SORT_ORDER, withHelpers } from "./helpers.js";
import { innermostAt, InPlaceRewrites, reshape, type Site } from "./in-place.js";
import { mismatchesIn, restoreTypes, typeItems } from "./narrowing.js";
import { assertItems, declareType, mendComparison, mendError, moveDirective, nodeAt, rejectedType } from "./repairs.js";
import { generatedIn, type Mending, typeBuffers, typeResults } from "./results.js";
import { hasStandIn } from "./stand-ins.js";
import { TypeWriter, withImportedTypes } from "./type-text.js";

/** Two or three are usual. Each round mends all the faults of one kind, so this does not limit a file's size. */
const MOST_ROUNDS = 40;

/** The facts about each LIST, at its place and length in a text that was made from theirs. */
function movedFacts(facts: CheckedFacts, { map }: Rendered): CheckedFacts {
  return new Map(
    [...facts].flatMap(([offset, known]) => {
      const [first, last] = [offset, offset + known.textLength! - 1].map((one) => map.toGenerated(one));
      return first === undefined || last === undefined ? [] : [[first, { ...known, textLength: last + 1 - first }]];
    }),
  );
}

/** `(() => value)()`, where a form needed no statement after all. */
function isIdleArrow(node: TS.Node): boolean {
  return ts.isArrowFunction(node) && !ts.isBlock(node.body) && ts.isParenthesizedExpression(node.parent);
}

/** Writes out more of the types of these sites' methods. Tells whether any lacked them. */
function addTypes(sites: readonly Site[], ...uses: TypeUse[]): boolean {
  const lacks = ({ form, choice }: Site): boolean => form.kind === "chain" && (choice!.uses?.length ?? 0) < uses.length;
  return reshape(sites.filter(lacks), ({ choice }) => ({ ...choice!, uses }));
}

/** Whether a chain's methods give another type than it did. */
function isRetyped({ form, node }: Site, generated: Map<string, TS.Node[]>, mending: Mending): boolean {
  const { tree, draft, original, checker } = mending;
  // A replacement also stands for the parentheses that it has dropped.
  const spans = (ts.isParenthesizedExpression(node.parent) ? [node.parent, node] : [node]).map((one) => tree.span(one));
  const written = spans.flatMap((span) => generated.get(keyOf(span)) ?? []);
  const whole = written.find((one) => covers(spans[0], draft.toSource(spanIn(one)).start));
  const was = whole && form.kind === "chain" && original.typeOf(form.node);
  return !!was && fingerprint(original.checker, was) !== fingerprint(checker, checker.getTypeAtLocation(whole));
}

class Ejection {
  readonly sugar: Pick<Mending, "tree" | "original" | "types">;
  private readonly facts: CheckedFacts;
  private readonly inPlace: InPlaceRewrites;
  private readonly environment: Environment;
  private readonly suffix: string;

  constructor(
    private readonly source: Source,
    workspace: Workspace,
    private readonly keepsLoops: boolean,
  ) {
    const { environment } = workspace;
    // Declarators are expanded for good, and from here on the expanded text stands for the user's.
    const [tree, view] = [source.sugar!.tree!, source.view!];
    const draft = new Draft(tree.text).followedBy({ text: view.text, map: view.mapToExpansion ?? view.map });
    const typed = { ...typedOriginal(workspace, source), draft };
    this.sugar = { tree, original: new Original(typed, tree, view.prefix), types: new TypeWriter(typed) };
    this.environment = { ...environment, options: { ...environment.options, runtime: PLACEHOLDER } };
    this.suffix = ts.isExternalModule(typed.file) ? "" : suffixForScript(workspace.config.directory, source.fileName);
    this.facts = askChecker(ts, typed.checker, typed.file, view);
    const setting = { ...judgesOf(workspace.program), ...this.sugar, facts: this.facts, habits: habitsOf(workspace) };
    this.inPlace = new InPlaceRewrites(setting, this.suffix, keepsLoops);
  }

  /** As a module, so that an `await` at the top is one. */
  private parse({ text }: Draft): TS.SourceFile {
    const setExternalModuleIndicator = (file: object): object => Object.assign(file, { externalModuleIndicator: true });
    const options = { languageVersion: ts.ScriptTarget.Latest, setExternalModuleIndicator };
    return ts.createSourceFile(this.source.fileName, text, options, true);
  }

  private lowerShaped(shaped: Rendered, remaining: number): Draft {
    const draft = new Draft(this.sugar.tree.text).followedBy(shaped);
    const sugar = SugarFile.read(shaped.text, this.source.fileName, this.environment);
    if (sugar?.problems.length || (sugar?.tree?.forms.size ?? 0) !== remaining)
      throw new Error("its forms read differently once some were rewritten");
    const lowered = sugar?.lower({
      facts: movedFacts(this.facts, shaped),
      staysTyped: true,
      byHand: this.keepsLoops ? undefined : (list) => namesForItemOf(list).find((name) => name.length > 1),
      scriptSuffix: this.suffix,
    });
    if (sugar?.problems.length) throw new Error(sugar.problems[0].message);
    return lowered ? draft.followedBy(lowered) : draft;
  }

  /** The file as plain TypeScript, in the shapes that are chosen so far. */
  lower(): Draft {
    const { inPlace } = this;
    const { helpers, remaining, ...shaped } = inPlace.write(this.sugar.types);
    const lowered = this.lowerShaped(shaped, remaining);
    const file = this.parse(lowered);
    const cramped = runtimeUsesIn(file).filter(
      ({ name, node }) => name !== SORT_ORDER && inPlace.makeRoomAt(lowered.toSource(spanIn(node)), hasStandIn(name)),
    );
    const generated = generatedIn(file, lowered);
    const isIdle = ({ span, choice }: Site): boolean =>
      choice?.shape === "arrow" && !!generated.get(keyOf(span))?.some((node) => childrenOf(node).some(isIdleArrow));
    if (cramped.length > 0 || reshape(inPlace.sites, (site) => isIdle(site) && { shape: "loop" })) return this.lower();
    const draft = withHelpers(lowered, file, helpers, this.suffix);
    const annotations = new Annotations(draft);
    typeResults({ ...this.sugar, draft, file: this.parse(draft), annotations }, () => false);
    return annotations.apply() ?? draft;
  }

  /** The next draft, by the gentlest means that changes anything. */
  mend(checked: Checked, errors: readonly Problem[]): Draft | undefined {
    const { inPlace } = this;
    const mending = { ...checked, ...this.sugar, annotations: new Annotations(checked.draft) };
    const { draft, file, drifts, tree, types } = mending;
    const rejected = errors.map((error) => rejectedType(checked, error)).filter((text) => text && types.refuse(text));
    if (rejected.length > 0) return this.lower();

    const places = errors.map((error) => draft.toSource(error).start);
    const faults = [...places, ...drifts.map(({ offset }) => offset)];
    const statementOf = (node: TS.Node): TS.Node => ts.findAncestor(node, ts.isStatement) ?? node;
    const hasFault = ({ pos, end }: TS.Node): boolean => faults.some((offset) => covers({ start: pos, end }, offset));
    const statements = [...errors.map((error) => nodeAt(file, error)), ...drifts.map(({ after }) => after)].map(
      statementOf,
    );
    const mismatches = mismatchesIn(mending, statements);
    const near = mismatches.filter(({ node }) => statements.some((statement) => covers(spanIn(statement), node.end)));
    const planned = inPlace.sites.filter(({ choice }) => choice?.plan);
    const plannedAt = (start: number): Site[] => innermostAt({ start, end: start }, planned);
    const isWalk = ({ form }: Site): boolean => form.kind !== "membership";
    const generated = generatedIn(file, draft);
    const retyped = planned.filter((site) => isRetyped(site, generated, mending));
    const showing = retyped.filter(({ node }) => hasFault(tree.ownerOf(node)));
    const suspects = [...faults.flatMap(plannedAt), ...showing];
    // A step annotates the draft, or tells that it has changed a shape.
    const steps: (() => boolean | void)[] = [
      () => errors.forEach((error) => moveDirective(mending, error)),
      () => addTypes(suspects, "guard"),
      () => assertItems(mending),
      () => typeItems(mending, mismatches),
      () => typeResults(mending, ({ node }, evolves) => evolves && hasFault(statementOf(node))),
      () => typeBuffers(mending),
      () => addTypes(showing, "guard", "argument"),
      () => inPlace.escalate(faults, near),
      () => {
        restoreTypes(mending, near);
        for (const error of errors) mendComparison(mending, error);
      },
      () => typeResults(mending, ({ node }) => hasFault(statementOf(node))),
      () => addTypes([...suspects, ...retyped], "guard", "argument"),
      () => inPlace.giveUpMethods(places.flatMap(plannedAt).filter(isWalk)),
      () => errors.filter(({ start }) => draft.isGenerated(start)).forEach((error) => mendError(mending, error)),
      () => inPlace.escalate(faults, mismatches),
      () => restoreTypes(mending, errors.length > 0 ? mismatches : []),
      () => errors.forEach((error) => mendError(mending, error)),
      () => drifts.forEach((drift) => declareType(mending, drift)),
      () => restoreTypes(mending, mismatches),
      () => inPlace.giveUpMethods(suspects.length > 0 ? suspects : planned.filter(isWalk)),
    ];
    for (const step of steps) {
      const next = step() ? this.lower() : mending.annotations.apply();
      if (next) return next;
    }
    return undefined;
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
    const checked: Checked = yield { draft, original: ejection.sugar.original.typed };
    const errors = errorsIn(checked.program, checked.file);
    const exported = checked.drifts.find(({ isExported }) => isExported);
    const isSound = errors.length === 0 && !exported;
    if (isSound) outcome = draft.text === source.stored.text ? UNCHANGED : { text: draft.text, sites, skipped: [] };
    else if (outcome.text === undefined)
      outcome = errors[0]
        ? refuse(draft.toSource(errors[0]).start, `without its sugar it would not type-check. ${quoted(errors[0])}`)
        : refuse(
            exported!.offset,
            "without its sugar this would have another type. Declare its type, and eject again.",
          );
    const named: Draft | undefined = isSound ? withImportedTypes(checked) : undefined;
    draft = named ?? (isSound && checked.drifts.length === 0 ? undefined : ejection.mend(checked, errors));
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
