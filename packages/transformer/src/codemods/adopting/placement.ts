// Finds a file's sites, and writes any choice of them into the user's own text.
import type * as TS from "typescript";
import { runsInside, walk, withoutParentheses } from "../../ast/nodes.js";
import { at, type Code, leadingText, type Span } from "../../text/code.js";
import { Edits } from "../../text/edits.js";
import { render, type Rendered } from "../../text/render.js";
import { ts } from "../../typescript.js";
import type { Remark } from "../command.js";
import { keyOf, semicolonBefore, spanIn } from "../draft.js";
import type { Source } from "../workspace.js";
import { comparisonSites } from "./comparisons.js";
import { methodSite } from "./methods.js";
import { isListOfForm, needsParentheses } from "./parentheses.js";
import type { Analysis, Parts, Site, Skip } from "./site.js";

/** A site in the user's own text, which in a file with sugar is not the text that the checker reads. */
export interface Placed {
  readonly site: Site;
  readonly span: Span;
  /** The site's node in the tree of that text. */
  readonly node: TS.Node;
  /** The offset that reports point at. */
  readonly start: number;
}

function isInside(inner: Span, outer: Span): boolean {
  return inner.start >= outer.start && inner.end <= outer.end;
}

function isInInitialiser(node: TS.Node): boolean {
  const inner = ts.findAncestor(node, (one) => !one.parent || runsInside(one, one.parent))!;
  return ts.isParameter(inner) || (!!inner.parent && ts.isPropertyDeclaration(inner.parent));
}

export class Placement {
  readonly sites: Placed[] = [];
  readonly skipped: Remark[] = [];
  private nodes: Map<string, TS.Node> | undefined;

  constructor(
    private readonly source: Source,
    private readonly file: TS.SourceFile,
    analysis: Analysis,
  ) {
    const replaced = new Set<TS.Node>();
    const lists = new Set<TS.Node>();
    walk(file, (node) => {
      if (replaced.has(node)) return;
      const found = methodSite(node, analysis);
      for (const site of found ? [found] : comparisonSites(node, analysis.knowledge)) {
        const start = source.checked.copiedFrom(site.at);
        if (start === undefined) continue;
        const placed = this.place(site, start, lists);
        if (typeof placed === "string") {
          this.skipped.push({ start, message: `${placed}.` });
          continue;
        }
        this.sites.push(placed);
        for (const call of placed.site.replaces) replaced.add(call);
        if (placed.site.list) lists.add(withoutParentheses(placed.site.list));
      }
    });
    // Of two with one end, the outer must be written first.
    this.sites.sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
  }

  /** The node that the user wrote, by its span in the user's text. */
  private written(node: TS.Node, shift: number): TS.Node | undefined {
    const tree = this.source.sugar?.tree;
    if (!tree) return node;
    if (!this.nodes) {
      const nodes = (this.nodes = new Map<string, TS.Node>());
      const inSource = (span: Span): Span => this.source.sugar!.expansion?.map.toSourceSpan(span) ?? span;
      walk(tree.file, (one) => void nodes.set(`${one.kind} ${keyOf(inSource(tree.span(one)))}`, one));
    }
    return this.nodes.get(`${node.kind} ${keyOf({ start: node.getStart() + shift, end: node.end + shift })}`);
  }

  private place(site: Site | Skip, start: number, lists: ReadonlySet<TS.Node>): Placed | string {
    const shift = start - site.at;
    const span = { start: site.span.start + shift, end: site.span.end + shift };
    const text = this.file.text.slice(site.span.start, site.span.end);
    // A reason that quotes the view would mean nothing to the user.
    const isPlain = span.start >= 0 && this.source.stored.text.startsWith(text, span.start);
    if (!isPlain) return "it has sugar in it already";
    if ("reason" in site) return site.reason;
    const node = this.written(site.node, shift);
    if (this.source.sugar?.expansion?.uses.some((use) => isInside(span, use)))
      return "it is inside a declarator, which may read its text";
    if (!node) return "the sugar around it reads it differently";
    if (site.loops && isInInitialiser(node))
      return "a default or a field has no room for a loop, so sugar would call the runtime";
    if (site.givesList && (lists.has(site.node) || isListOfForm(node, this.source.sugar?.tree)))
      return "as the list of a form it would be fused with that form, whose work cannot be interleaved with its own";
    const dropped = text.split("");
    const blank = (part: TS.Node | Span): Code => {
      const { start: from, end } = "kind" in part ? spanIn(part) : part;
      for (let offset = from; offset < end; offset++) dropped[offset - site.span.start] = "";
      return "";
    };
    site.write({ take: blank, rename: () => undefined, hasBlockIn: () => false });
    return /\/[/*]/.test(dropped.join("")) ? "a comment in it would be lost" : { site, span, node, start };
  }

  /** The user's text with these sites rewritten, each tagged with itself. */
  write(chosen: readonly Placed[]): Rendered<Placed> {
    const { text } = this.source.stored;
    const edits = new Edits();
    // What a replacement starts with is known only once the edits inside it are applied.
    const fills: (() => void)[] = [];
    for (const placed of chosen) {
      const { site, span, node } = placed;
      const shift = span.start - site.span.start;
      const moved = (part: TS.Node | Span): Span => {
        const { start, end } = "kind" in part ? spanIn(part) : part;
        return { start: start + shift, end: end + shift };
      };
      const parts: Parts = {
        take: (part) => edits.cut(moved(part)),
        rename: (name, to) => edits.replace(moved(name), to),
        hasBlockIn: (inner) =>
          chosen.some((other) => other.site.kind === "chain" && isInside(other.span, moved(inner))),
      };
      const replacement: Code[] = [];
      edits.wrap(span, replacement, "");
      edits.cut(span);
      const sugar = at(span, site.write(parts), placed);
      const isNeedle = chosen.some(
        (other) => other.site.kind === "membership" && other.site.replaces[0] === site.node.parent,
      );
      const code = needsParentheses(site, node, this.source.sugar?.tree) || isNeedle ? ["(", sugar, ")"] : sugar;
      const first = ts.findAncestor(node, (one) => node.end - one.getStart() >= span.end - span.start)!;
      const isOutermost = !chosen.some(
        (other) => other !== placed && other.span.start === span.start && other.span.end > span.end,
      );
      fills.push(() =>
        replacement.unshift(isOutermost && /^[([`/-]/.test(leadingText(code, text)) ? semicolonBefore(first) : ""),
      );
      replacement.push(code);
    }
    const code = edits.apply(text.length);
    for (const fill of fills) fill();
    return render<Placed>(code, text);
  }
}
