// Chooses a shape for each form and writes it into the source. What is left of the sugar is for the lowering.
import type * as TS from "typescript";
import { isWithin } from "../../ast/nodes.js";
import type { Form } from "../../compiler/forms.js";
import { NEWLINE, type Span } from "../../text/code.js";
import { Edits } from "../../text/edits.js";
import { render, type Rendered } from "../../text/render.js";
import { ts } from "../../typescript.js";
import { covers, keyOf, semicolonBefore } from "../draft.js";
import { narrowingChoice, type Plain, plainChoice, searchChoice } from "../plain/choices.js";
import type { Parts, Plan, Setting, TypeUse } from "../plain/plan.js";
import { PlanWriter } from "../plain/writing.js";
import { freeName } from "./helpers.js";
import { fitsArrow, hostOf, placeOf } from "./places.js";
import type { TypeWriter } from "./type-text.js";

/**
 * Beside the plain shapes:
 * - `loop`: what the compiler writes, and `constant` the same before the call whose argument it is
 * - `arrow`: the loop inside an arrow that is called at once, where the checker keeps what it has narrowed
 */
type Shape = Plain["shape"] | "loop" | "constant" | "arrow";

interface Choice {
  readonly shape: Shape;
  readonly plan?: Plan;
  /** The types that its methods are written with. */
  readonly uses?: readonly TypeUse[];
}

/** A variable that the checker no longer narrows as it did, and where that shows. */
export interface LostNarrowing {
  readonly name: string;
  readonly offset: number;
}

/** A call of the runtime, and whether a local function could take its place. */
export interface RuntimeCall {
  readonly span: Span;
  readonly hasStandIn: boolean;
}

export class InPlaceRewrites {
  private readonly chosen = new Map<Form, Choice>();
  /** The forms that have a value of their own, and do not hand items to another. */
  private readonly forms: Form[];
  /** The functions that the last `write` called, with their names in this file. */
  readonly helpers = new Map<string, string>();

  constructor(
    private readonly setting: Setting,
    private readonly types: TypeWriter,
    private readonly suffix: string,
    private readonly keepsLoops: boolean,
  ) {
    const { tree } = setting;
    const all = [...tree.forms.values()];
    const parts = new Set<Form | undefined>();
    for (const form of all) {
      if (form.kind === "junction") parts.add(tree.forms.get(tree.comparisonOf(form)));
      if (form.kind !== "range" && form.list) parts.add(tree.chainIn(form.list));
    }
    this.forms = all.filter((form) => form.kind !== "range" && form.kind !== "async" && !parts.has(form));
    for (const form of this.forms) {
      const plain = keepsLoops ? searchChoice(form, setting) : plainChoice(form, setting);
      if (plain) this.chosen.set(form, plain);
      else this.chooseLoop(form);
    }
  }

  nodeOf(form: Form): TS.Node {
    return form.kind === "junction" ? this.setting.tree.comparisonOf(form) : form.node;
  }

  private chooseLoop(form: Form): void {
    const [{ tree }, node] = [this.setting, this.nodeOf(form)];
    const place = this.keepsLoops ? "before" : placeOf(node, this.setting);
    this.chosen.delete(form);
    const loops = form.kind === "junction" || (form.kind === "chain" && form.stages[0].keyword.origin === "built-in");
    if (place === "constant" && loops) this.chosen.set(form, { shape: "constant" });
    else if (place !== "before" && fitsArrow(node, tree)) this.chosen.set(form, { shape: "arrow" });
  }

  private mayTakeArrow(form: Form): boolean {
    return (
      (this.chosen.get(form)?.shape ?? "constant") === "constant" && fitsArrow(this.nodeOf(form), this.setting.tree)
    );
  }

  private innermostAt({ start, end }: Span, forms: readonly Form[] = this.forms): Form | undefined {
    return forms
      .filter((one) => [start, end].every((offset) => covers(this.setting.tree.span(this.nodeOf(one)), offset)))
      .reduce<Form | undefined>(
        (inner, one) => (inner && isWithin(this.nodeOf(inner), this.nodeOf(one)) ? inner : one),
        undefined,
      );
  }

  /** Gives room for statements to the forms that made these calls. Tells whether there were any. */
  makeRoomAt(calls: readonly RuntimeCall[]): boolean {
    let changed = false;
    for (const { span, hasStandIn } of calls) {
      const form = this.innermostAt(span);
      if (!form || !this.mayTakeArrow(form)) continue;
      const isUsers = form.kind === "chain" && form.stages.some(({ keyword }) => keyword.origin === "user");
      const { parent } = hostOf(this.nodeOf(form)).host;
      const hasRoom = ts.isStatement(parent) || ts.isVariableDeclaration(parent) || ts.isArrowFunction(parent);
      if (!(hasStandIn && isUsers && hasRoom)) changed = !!this.chosen.set(form, { shape: "arrow" });
    }
    return changed;
  }

  /** Takes back the arrows that turned out to hold no statement, by their spans' keys. */
  dropIdle(keys: ReadonlySet<string>): boolean {
    const idle = [...this.chosen].filter(
      ([form, { shape }]) => shape === "arrow" && keys.has(keyOf(this.setting.tree.span(this.nodeOf(form)))),
    );
    for (const [form] of idle) this.chosen.set(form, { shape: "loop" });
    return idle.length > 0;
  }

  /** The chains and junctions that are written as methods. */
  get withMethods(): Form[] {
    return this.forms.filter((form) => form.kind !== "membership" && this.chosen.get(form)?.plan);
  }

  /** Writes out more of the types of these forms' methods. Tells whether any lacked them. */
  addTypes(forms: readonly Form[], uses: readonly TypeUse[]): boolean {
    const bare = forms.filter(
      (form) => form.kind === "chain" && (this.chosen.get(form)!.uses?.length ?? 0) < uses.length,
    );
    for (const form of bare) this.chosen.set(form, { ...this.chosen.get(form)!, uses });
    return bare.length > 0;
  }

  giveUpMethods(forms: readonly Form[]): boolean {
    for (const form of forms) this.chooseLoop(form);
    return forms.length > 0;
  }

  /** The innermost form with a plan round each of the offsets. */
  plannedAt(offsets: readonly number[]): Form[] {
    const planned = this.forms.filter((form) => this.chosen.get(form)?.plan);
    return offsets.flatMap((offset) => this.innermostAt({ start: offset, end: offset }, planned) ?? []);
  }

  /** Reshapes the `in!` and the loops that may be to blame for faults at these offsets. Tells whether there were any. */
  escalate(faults: readonly number[], lost: readonly LostNarrowing[]): boolean {
    const { tree } = this.setting;
    let changed = false;
    for (const form of this.forms) {
      const { host, isSkippable, isAlone } = hostOf(this.nodeOf(form));
      const own = tree.span(this.nodeOf(form));
      const reach = { start: own.start, end: tree.ownerOf(host).end };
      const losesNarrowing = (part: TS.Node): boolean => {
        const names = new Set(tree.textOf(part).split(/[^\p{ID_Continue}$]+/u));
        return lost.some(({ name, offset }) => names.has(name) && covers(reach, offset));
      };
      const isReplaceable =
        form.kind === "membership" && !/^(?:comparisons|guard)$/.test(this.chosen.get(form)?.shape ?? "");
      const near = { start: (ts.findAncestor(host, ts.isStatement) ?? host).pos, end: host.end };
      // A fault within a form is mended there, unless the form has been moved out of a branch.
      const isOutside = (offset: number): boolean =>
        !this.forms.some((one) => isWithin(one.node, host) && covers(tree.span(this.nodeOf(one)), offset));
      const isAtFault = faults.some(
        (offset) =>
          covers(near, offset) &&
          (isOutside(offset) || ((isSkippable || !!this.chosen.get(form)?.plan) && covers(own, offset))),
      );
      let next: Choice | undefined;
      if (isReplaceable && (isAtFault || losesNarrowing(form.node.left)))
        next =
          narrowingChoice(form, this.setting) ??
          (this.chosen.get(form)?.shape === "values" ? { shape: "loop" } : undefined);
      const isSuspect = (isAtFault && !isAlone) || (isSkippable && losesNarrowing(host));
      if (!next && isSuspect && this.mayTakeArrow(form)) next = { shape: "arrow" };
      if (next) changed = !!this.chosen.set(form, next);
    }
    return changed;
  }

  write(): Rendered {
    const { tree, original } = this.setting;
    const edits = new Edits();
    const chosen = [...this.chosen].map(([form, one]) => ({ ...one, node: this.nodeOf(form) }));
    this.helpers.clear();
    const helper = (name: string): string =>
      this.helpers.set(name, freeName(name, this.suffix, tree.scopes)).get(name)!;
    const writer = new PlanWriter(
      tree,
      edits,
      new Map(chosen.flatMap(({ node, plan }) => (plan ? [[node, plan]] : []))),
      helper,
    );
    for (const { node, shape, plan, uses } of chosen.sort(
      (a, b) => b.node.end - a.node.end || a.node.pos - b.node.pos,
    )) {
      const typeText: Parts["typeText"] = (use, type, at) =>
        type && uses?.includes(use)
          ? this.types.write(original.typed, type, original.viewOf(at) ?? original.typed.file)
          : undefined;
      const span = tree.span(node);
      if (plan) writer.write(node, typeText);
      else if (shape === "arrow")
        edits.wrap(span, [writer.isReturned(node) ? "" : semicolonBefore(node), "(() => "], ")()");
      else if (shape === "constant") {
        const statement = ts.findAncestor(node, ts.isStatement)!;
        const { start } = tree.span(statement);
        const name = writer.name(
          [`result${ts.isSourceFile(statement.parent) ? this.suffix : ""}`],
          statement.parent,
          [],
        );
        const margin = /^[ \t]*/.exec(tree.text.slice(tree.text.lastIndexOf("\n", start) + 1))![0];
        edits.wrap(span, name, "");
        edits.wrap(
          tree.span(statement),
          [`const ${name} = `, edits.cut(span), ";", { indented: NEWLINE, margin }],
          "",
          span,
        );
      }
    }
    const code = edits.apply(tree.text.length);
    writer.finish();
    return render(code, tree.text);
  }

  /** How many forms `write` leaves. */
  get remaining(): number {
    return [...this.chosen.values()].reduce(
      (count, { plan }) => count - (plan?.size ?? 0),
      this.setting.tree.forms.size,
    );
  }
}
