import type * as TS from "typescript";
import { isTargetOf, type Jump } from "../ast/jumps.js";
import { isComma, isWithin, runsInside, spanOf, suspensionOf, walk, withoutParentheses } from "../ast/nodes.js";
import { type Scopes, within } from "../ast/scopes.js";
import type { Span } from "../text/code.js";
import { Lines } from "../text/lines.js";
import { ts } from "../typescript.js";
import {
  type Block,
  type BlockStage,
  type Chain,
  type Form,
  formsOf,
  type FusedChain,
  hasBlock,
  type Junction,
  type Stage,
} from "./forms.js";
import type { Skeleton } from "./skeleton.js";

/** A file with its forms found: what the view and the lowering are both written from. */
export class Tree {
  readonly file: TS.SourceFile;
  readonly text: string;
  readonly forms: ReadonlyMap<TS.Node, Form>;
  /** Stages by the nodes of their blocks. */
  readonly stages = new Map<TS.Node, BlockStage>();
  private knownLines: Lines | undefined;
  private knownOutermost: TS.Node[] | undefined;
  private knownSuspensions: TS.Node[] | undefined;

  constructor(
    readonly skeleton: Skeleton,
    readonly comments: readonly Span[],
  ) {
    this.file = skeleton.file;
    this.text = skeleton.file.text;
    this.forms = formsOf(skeleton);
    for (const chain of this.chains())
      for (const stage of chain.stages.filter(hasBlock)) this.stages.set(stage.block.node, stage);
  }

  get scopes(): Scopes {
    return this.skeleton.scopes;
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines(this.text));
  }

  chains(): Chain[] {
    return [...this.forms.values()].filter((form) => form.kind === "chain");
  }

  /** Every stage, with or without a block. */
  allStages(): Stage[] {
    return this.chains().flatMap(({ stages }) => stages);
  }

  /** The nodes of the forms that lie in no other, in source order. A junction counts with its comparison. */
  outermostForms(): readonly TS.Node[] {
    if (this.knownOutermost) return this.knownOutermost;
    const outermost: TS.Node[] = [];
    const nodes = [...this.forms.values()].map((form) =>
      form.kind === "junction" ? this.comparisonOf(form) : form.node,
    );
    for (const node of nodes.sort((a, b) => a.pos - b.pos || b.end - a.end)) {
      if (node.end > (outermost.at(-1)?.end ?? -1)) outermost.push(node);
    }
    return (this.knownOutermost = outermost);
  }

  span(node: TS.Node): Span {
    return spanOf(node, this.file);
  }

  textOf(part: TS.Node | Span): string {
    const { start, end } = "kind" in part && "pos" in part ? this.span(part) : part;
    return this.text.slice(start, end);
  }

  /** The form that an expression is, parentheses aside. */
  formOf(node: TS.Expression): Form | undefined {
    return this.forms.get(withoutParentheses(node));
  }

  blockOf(node: TS.Node): Block | undefined {
    return this.stages.get(node)?.block;
  }

  /** The expression around a junction. In a valid file it is the comparison. */
  comparisonOf(junction: Junction): TS.Node {
    let outer = junction.node.parent;
    while (ts.isParenthesizedExpression(outer)) outer = outer.parent;
    return outer;
  }

  /** The lists of a chain's last stage: none, one, or the two of `pairwise`. */
  listsOf({ list, stages }: Chain): readonly TS.Expression[] {
    if (!list) return [];
    const { keyword } = stages[stages.length - 1];
    const inner = withoutParentheses(list);
    return keyword.origin === "built-in" && keyword.lists === 2 && isComma(inner) ? [inner.left, inner.right] : [list];
  }

  /** The list-giving chain that a LIST is, parentheses aside. */
  chainIn(list: TS.Expression): Chain | undefined {
    const form = this.formOf(list);
    return form?.kind === "chain" && form.stages[0].keyword.givesList ? form : undefined;
  }

  /** The chain together with those that stand in parentheses as its LIST. */
  fuse(chain: Chain): FusedChain {
    const lists = this.listsOf(chain);
    const inner = lists.length === 1 ? this.chainIn(lists[0]) : undefined;
    if (!inner) return { stages: chain.stages, lists };
    const rest = this.fuse(inner);
    return { stages: [...chain.stages, ...rest.stages], lists: rest.lists };
  }

  /** The function, initialiser or file that `node` runs in. A block is no function, unless it is an async arrow. */
  ownerOf(node: TS.Node, isFunction: (stage: BlockStage) => boolean = ({ block }) => block.isAsync): TS.Node {
    for (let inner = node; inner.parent; inner = inner.parent) {
      const stage = this.stages.get(inner.parent);
      if (stage ? isFunction(stage) : runsInside(inner, inner.parent)) return inner.parent;
    }
    return this.file;
  }

  /** What a jump acts on, and the stages whose blocks it leaves on the way. */
  targetOf(jump: Jump): { target: TS.Node; leaves: BlockStage[] } {
    const leaves: BlockStage[] = [];
    let node: TS.Node = jump;
    for (; node.parent; node = node.parent) {
      const stage = this.stages.get(node.parent);
      if (!stage) {
        if (runsInside(node, node.parent) || (!ts.isReturnStatement(jump) && isTargetOf(jump, node.parent))) break;
      } else if (ts.isReturnStatement(jump) && stage.block.isFunctionBody) break;
      else leaves.push(stage);
    }
    return { target: node.parent ?? node, leaves };
  }

  /** Each `await` and `yield` inside `node` that suspends the function around it. */
  suspensionsIn(node: TS.Node): TS.Node[] {
    const inside = within(this.allSuspensions(), node.pos, node.end).filter((other) => isWithin(other, node));
    return inside.filter((other) => {
      const owner = this.ownerOf(other);
      return owner === this.file || !isWithin(owner, node);
    });
  }

  allSuspensions(): TS.Node[] {
    if (this.knownSuspensions) return this.knownSuspensions;
    const found: TS.Node[] = [];
    if (/\b(?:await|yield)\b/.test(this.text)) walk(this.file, (node) => void (suspensionOf(node) && found.push(node)));
    return (this.knownSuspensions = found.sort((a, b) => a.end - b.end));
  }
}
