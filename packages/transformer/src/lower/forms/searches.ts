// An `in!` that searches one array again and again, in a chain that cannot change it, gets a Set once that pays.
// Each value that could run code is looked at first, and one that would puts an end to the Sets.
//
//   count { _.n > 0 && _.id in! ids } rows
//   const search = { … }; for (…) if (converted(item.n, search) > 0 && isAmong(item.id, ids, search, 0)) matches++;
import type * as TS from "typescript";
import { contains, isConstDeclaration, isPath, isReference, isWithin, unwrapped } from "../../ast/nodes.js";
import { within } from "../../ast/scopes.js";
import type { Chain, FusedChain, Membership, Stage } from "../../syntax/forms.js";
import { type Code, NEWLINE, type Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Context, save } from "../context.js";
import type { FileUnit } from "../file-unit.js";
import type { Header } from "../header.js";
import { TOP_OF_FILE } from "../hidden-globals.js";
import type { PastedBlock } from "../inlining/application.js";
import { lowerExpression } from "../javascript/expressions.js";
import { call, literal, primary, type Value } from "../value.js";
import { QuietChain } from "./quiet.js";
import { type Helper, NEW_SEARCH, SEARCH_HELPERS } from "./search-helpers.js";

/** A constant that starts with no more members than this is taken to stay short. */
const MOST_IN_SHORT_LIST = 16;

type Search = (needle: Value, list: Value) => Value;

export class Searches {
  /** These three hold what lies in the chains that are being lowered. */
  private readonly watches = new Map<TS.Node | Stage, (value: Value) => Value>();
  private readonly searches = new Map<TS.Node, Search>();
  private readonly covered = new Set<TS.Node>();
  private knownMemberships: TS.Node[] | undefined;

  constructor(
    private readonly unit: FileUnit,
    private readonly header: Header,
  ) {}

  /** Gives what `lower` makes of the chain, with its searches planned. */
  during(chain: Chain, fused: FusedChain, context: Context, lower: () => Value): Value {
    const { unit, watches, searches, covered } = this;
    const quiet = context.room && this.mayGain(chain) ? QuietChain.of(fused, unit) : undefined;
    const repeated = quiet?.memberships.filter((one) => this.isRepeated(one)) ?? [];
    if (!quiet || repeated.length === 0) return lower();

    const search = save(context, primary(NEW_SEARCH), "search");
    for (const [place, { node, list }] of repeated.entries()) {
      const helper = this.helper(unit.factsOf(list!).kind === "array" ? "isAmong" : "isAmongAny", unit.tree.span(node));
      searches.set(list!, (needle, items) => call(helper, [needle, items, search, literal(`${place}`)]));
      // The helper watches its list, but a junction may have walked it by then.
      if (unit.tree.formOf(node.left)?.kind !== "junction") quiet.watched.delete(list!);
    }
    for (const [part, use] of quiet.watched) {
      watches.set(part, (value) => call(this.helper(use, unit.tree.span(chain.node)), [value, search]));
      if ("kind" in part) unit.touch(part);
    }
    for (const node of quiet.chains) covered.add(node);
    const value = lower();
    // A block may be pasted twice, and each copy of the chain then plans its own.
    for (const { list } of repeated) searches.delete(list!);
    for (const part of quiet.watched.keys()) watches.delete(part);
    for (const node of quiet.chains) covered.delete(node);
    return value;
  }

  /** How to search the LIST of an `in!`, if that has been planned. */
  of(list: TS.Expression): Search | undefined {
    return this.searches.get(list);
  }

  /** The expression's value, if it must be watched. */
  watched(node: TS.Expression, context: Context): Value | undefined {
    const watch = this.watches.get(node);
    if (!watch) return undefined;
    this.watches.delete(node);
    const value = watch(lowerExpression(node, context));
    this.watches.set(node, watch);
    return value;
  }

  /** The stage's block, with its value watched if it must be. */
  watching(stage: Stage, block: PastedBlock): PastedBlock {
    const watch = this.watches.get(stage);
    if (!watch) return block;
    return {
      suspensions: block.suspensions,
      uses: (index) => block.uses(index),
      nameOf: (index) => block.nameOf(index),
      apply: (...parameters) => watch(block.apply(...parameters)),
    };
  }

  private helper(name: Helper, where: Span): Value {
    const { unit } = this;
    const valueOf = (word: string): Value => {
      if (word in SEARCH_HELPERS) return this.helper(word as Helper, where);
      return word === "isIn" ? unit.runtime(word, where) : unit.global(word, TOP_OF_FILE);
    };
    const write = (part: string): Code =>
      part === "\n" ? NEWLINE : part.startsWith("$") ? valueOf(part.slice(1)).code : part;
    return this.header.helper(name, where, () => SEARCH_HELPERS[name].split(/(\n|\$\w+)/).map(write));
  }

  private mayGain({ node }: Chain): boolean {
    const { unit } = this;
    const { forms } = unit.tree;
    this.knownMemberships ??= [...forms.keys()]
      .filter((one) => forms.get(one)!.kind === "membership")
      .sort((a, b) => a.end - b.end);
    const hasMembership = within(this.knownMemberships, node.pos, node.end).length > 0;
    return hasMembership && !this.covered.has(node) && unit.allowsHelper("globalThis", node.pos);
  }

  /** Whether it may be a long array, and the same one for each item of the nearest loop. */
  private isRepeated({ node, list }: Membership): boolean {
    const { tree } = this.unit;
    if (!isPath(list!) || !/^(?:array|unknown)$/.test(this.unit.factsOf(list!).kind)) return false;
    const block = ts.findAncestor(node, (outer) => tree.stages.has(outer))!;
    const isOwn = (part: TS.Node): boolean => {
      const binding = ts.isIdentifier(part) && isReference(part) ? tree.scopes.resolve(part) : undefined;
      return !!binding && isWithin(binding.node, block);
    };
    return !contains(list!, isOwn) && !this.isShortConstant(unwrapped(list!));
  }

  private isShortConstant(list: TS.Expression): boolean {
    const declaration = ts.isIdentifier(list) ? this.unit.tree.scopes.resolve(list)?.node : undefined;
    const first = declaration && isConstDeclaration(declaration) ? declaration.initializer : undefined;
    const array = first && unwrapped(first);
    if (!array || !ts.isArrayLiteralExpression(array)) return false;
    const { elements } = array;
    return elements.length > 0 && elements.length <= MOST_IN_SHORT_LIST && !elements.some(ts.isSpreadElement);
  }
}
