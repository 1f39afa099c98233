// Chooses a shape for each form and writes it into the source. What is left of the sugar is for the lowering.
import type * as TS from "typescript";
import { isWithin } from "../../ast/nodes.js";
import type { Form } from "../../compiler/forms.js";
import { NEWLINE, type Span } from "../../text/code.js";
import { Edits } from "../../text/edits.js";
import { render, type Rendered } from "../../text/render.js";
import { ts } from "../../typescript.js";
import { covers, semicolonBefore } from "../draft.js";
import { narrowingChoice, type Plain, plainChoice, searchChoice } from "../plain/choices.js";
import type { Parts, Plan, Setting, TypeUse } from "../plain/plan.js";
import { PlanWriter } from "../plain/writing.js";
import { freeName } from "./helpers.js";
import { type Mismatch, rootOf } from "./narrowing.js";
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

/** A form that has a value of its own, and does not hand items to another. */
export interface Site {
  readonly form: Form;
  readonly node: TS.Node;
  readonly span: Span;
  /** Without one it is a loop that may yet be given an arrow. */
  choice: Choice | undefined;
}

/** The innermost of the sites round a span. */
export function innermostAt({ start, end }: Span, sites: readonly Site[]): Site[] {
  const around = sites.filter(({ span }) => covers(span, start) && covers(span, end));
  return around.filter((site) => !around.some((other) => other !== site && isWithin(other.node, site.node))).slice(-1);
}

/** Gives the sites the choices that `next` has for them. Tells whether it had any. */
export function reshape(sites: readonly Site[], next: (site: Site) => Choice | false | undefined): boolean {
  let isChanged = false;
  for (const site of sites) {
    const choice = next(site);
    if (choice) [site.choice, isChanged] = [choice, true];
  }
  return isChanged;
}

export class InPlaceRewrites {
  readonly sites: Site[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly suffix: string,
    private readonly keepsLoops: boolean,
  ) {
    const { tree } = setting;
    const parts = new Set<Form | undefined>();
    for (const form of tree.forms.values()) {
      if (form.kind === "junction") parts.add(tree.forms.get(tree.comparisonOf(form)));
      if (form.kind !== "range" && form.list) parts.add(tree.chainIn(form.list));
    }
    for (const form of tree.forms.values()) {
      if (form.kind === "range" || form.kind === "async" || parts.has(form)) continue;
      const node = form.kind === "junction" ? tree.comparisonOf(form) : form.node;
      const choice = (keepsLoops ? searchChoice : plainChoice)(form, setting) ?? this.loopFor(form, node);
      this.sites.push({ form, node, span: tree.span(node), choice });
    }
  }

  private loopFor(form: Form, node: TS.Node): Choice | undefined {
    const place = this.keepsLoops ? "before" : placeOf(node, this.setting);
    const loops = form.kind === "junction" || (form.kind === "chain" && form.stages[0].keyword.origin === "built-in");
    if (place === "constant" && loops) return { shape: "constant" };
    return place !== "before" && fitsArrow(node, this.setting.tree) ? { shape: "arrow" } : undefined;
  }

  giveUpMethods(sites: readonly Site[]): boolean {
    for (const site of sites) site.choice = this.loopFor(site.form, site.node);
    return sites.length > 0;
  }

  private arrowFor({ choice, node }: Site): Choice | false {
    return (choice?.shape ?? "constant") === "constant" && fitsArrow(node, this.setting.tree) && { shape: "arrow" };
  }

  /** Gives room for statements to the form that calls the runtime here, unless a local function is as good. */
  makeRoomAt(call: Span, hasStandIn: boolean): boolean {
    return reshape(innermostAt(call, this.sites), (site) => {
      const isUsers = site.form.kind === "chain" && site.form.stages.some(({ keyword }) => keyword.origin === "user");
      const { parent } = hostOf(site.node).host;
      const hasRoom = ts.isStatement(parent) || ts.isVariableDeclaration(parent) || ts.isArrowFunction(parent);
      return !(hasStandIn && isUsers && hasRoom) && this.arrowFor(site);
    });
  }

  /** Reshapes the `in!` and the loops that may be to blame for faults at these offsets. Tells whether there were any. */
  escalate(faults: readonly number[], lost: readonly Mismatch[]): boolean {
    const { tree } = this.setting;
    return reshape(this.sites, (site) => {
      const { form, span, choice } = site;
      const { host, isSkippable, isAlone } = hostOf(site.node);
      const reach = { start: span.start, end: tree.ownerOf(host).end };
      const losesNarrowing = (part: TS.Node): boolean => {
        const names = new Set(tree.textOf(part).split(/[^\p{ID_Continue}$]+/u));
        return lost.some(({ was, offset }) => names.has(rootOf(was).getText()) && covers(reach, offset));
      };
      const near = { start: (ts.findAncestor(host, ts.isStatement) ?? host).pos, end: host.end };
      // A fault within a form is mended there, unless the form has been moved out of a branch.
      const isOwn = (offset: number): boolean =>
        ((isSkippable || !!choice?.plan) && covers(span, offset)) ||
        !this.sites.some((one) => isWithin(one.form.node, host) && covers(one.span, offset));
      const isAtFault = faults.some((offset) => covers(near, offset) && isOwn(offset));
      const mayNarrowMore = form.kind === "membership" && !/^(?:comparisons|guard)$/.test(choice?.shape ?? "");
      if (mayNarrowMore && (isAtFault || losesNarrowing(form.node.left))) {
        const narrowing = narrowingChoice(form, this.setting);
        if (narrowing || choice?.shape === "values") return narrowing ?? { shape: "loop" };
      }
      return ((isAtFault && !isAlone) || (isSkippable && losesNarrowing(host))) && this.arrowFor(site);
    });
  }

  /** The text, how many forms are left in it, and the local names of the functions that it calls. */
  write(types: TypeWriter): Rendered & { remaining: number; helpers: Map<string, string> } {
    const { tree, original } = this.setting;
    const [edits, helpers] = [new Edits(), new Map<string, string>()];
    const helper = (name: string): string => helpers.set(name, freeName(name, this.suffix, tree.scopes)).get(name)!;
    const plans = new Map(this.sites.flatMap(({ node, choice }) => (choice?.plan ? [[node, choice.plan]] : [])));
    const writer = new PlanWriter(tree, edits, plans, helper);
    const outerFirst = [...this.sites].sort((a, b) => b.node.end - a.node.end || a.node.pos - b.node.pos);
    for (const { node, span, choice } of outerFirst) {
      const typeText: Parts["typeText"] = (use, type, at) =>
        type && choice?.uses?.includes(use)
          ? types.former(original.viewOf(at) ?? original.typed.file, type)
          : undefined;
      if (choice?.plan) writer.write(node, typeText);
      else if (choice?.shape === "arrow")
        edits.wrap(span, [writer.isReturned(node) ? "" : semicolonBefore(node), "(() => "], ")()");
      else if (choice?.shape === "constant") {
        const statement = ts.findAncestor(node, ts.isStatement)!;
        const [whole, { parent }] = [tree.span(statement), statement];
        const name = writer.name([`result${ts.isSourceFile(parent) ? this.suffix : ""}`], parent, []);
        const margin = /^[ \t]*/.exec(tree.text.slice(tree.text.lastIndexOf("\n", whole.start) + 1))![0];
        edits.wrap(span, name, "");
        edits.wrap(whole, [`const ${name} = `, edits.cut(span), ";", { indented: NEWLINE, margin }], "", span);
      }
    }
    const code = edits.apply(tree.text.length);
    writer.finish();
    const remaining = [...plans.values()].reduce((count, { size }) => count - size, tree.forms.size);
    return { ...render(code, tree.text), remaining, helpers };
  }
}
