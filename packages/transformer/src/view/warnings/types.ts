// The types that a checker gives to the user's expressions, found through their places in the view.
import type * as TS from "typescript";
import type { Stage } from "../../syntax/forms.js";
import type { Tree } from "../../syntax/tree.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import type { View } from "../view.js";

export class Types {
  constructor(
    private readonly view: View,
    readonly tree: Tree,
    readonly checker: TS.TypeChecker,
    private readonly file: TS.SourceFile,
    /** Where the view's text starts in `file`. */
    private readonly lead: number,
  ) {}

  /** The innermost node that holds a span of the view. */
  private nodeAround({ start, end }: Span): TS.Node {
    const holds = (node: TS.Node): TS.Node | undefined =>
      node.pos <= start + this.lead && end + this.lead <= node.end ? node : undefined;
    let node: TS.Node = this.file;
    for (let child; (child = ts.forEachChild(node, holds));) node = child;
    return node;
  }

  private placeOf(offset: number): number | undefined {
    const map = this.view.mapToExpansion ?? this.view.map;
    const place = map.toGenerated(offset);
    return place !== undefined && map.segmentAt(place).exact && map.toSource(place) === offset ? place : undefined;
  }

  /** Nothing for an expression that starts or ends in a form. */
  of(expression: TS.Expression): TS.Type | undefined {
    const span = this.tree.span(expression);
    const [start, last] = [this.placeOf(span.start), this.placeOf(span.end - 1)];
    if (start === undefined || last === undefined || this.tree.forms.has(expression)) return undefined;
    const node = this.nodeAround({ start, end: last + 1 });
    return node.kind === expression.kind ? this.checker.getTypeAtLocation(node) : undefined;
  }

  /** The items of a stage that has no block or an empty one. They are the first argument of its helper or function. */
  ofItems({ word, block }: Stage): TS.Type | undefined {
    const map = this.view.mapToExpansion ?? this.view.map;
    const piece = this.view.tagged.find(
      ({ tag, start }) => tag.kind === "keyword" && map.toSource(start) === word.start,
    );
    const call = piece && this.nodeAround(piece).parent?.parent;
    const list = call && ts.isCallExpression(call) ? call.arguments[0] : undefined;
    if (!list) return undefined;
    if (!block) return this.checker.getTypeAtLocation(list).getNumberIndexType();
    return this.checker.getTypeAtLocation(ts.isCallExpression(list) ? list.arguments[0] : list);
  }

  /** The members of a union, or of the constraint of a type parameter. */
  alternativesOf(type: TS.Type): readonly TS.Type[] {
    const known = this.checker.getBaseConstraintOfType(type) ?? type;
    return known.isUnion() ? known.types : [known];
  }
}
