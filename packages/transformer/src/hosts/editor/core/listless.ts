// A block that is typed before its list. `_` has no type yet, and must not take one from the statement below:
//
//   const late = grep { _.‸ }
//   names.sort();
import { nodesAt } from "../../../ast/nodes.js";
import type { Chain, Tree } from "../../../compiler/forms.js";
import type { SugarFile } from "../../../compiler/sugar-file.js";
import type { BuiltInKeyword } from "../../../keywords/keyword.js";
import { openAngles } from "./angles.js";
import type { Cursor } from "./cursor.js";
import { isLeftOpen, withInserted } from "./drafts.js";
import { looksApart, openBrackets } from "./reading.js";
import { resuming } from "./snippets.js";
import { FIRST, type OwnOffer } from "./offers.js";

/** A form without its list, in the user's offsets. */
interface Gap {
  readonly keyword: BuiltInKeyword;
  readonly start: number;
  /** Where the list belongs. */
  readonly end: number;
  /** What must be written there before it. */
  readonly closer: string;
  /** The names of the items in the cursor's block. */
  readonly items: readonly string[];
  /** The form has taken in text that is not its own. */
  readonly runsOn: boolean;
}

const UNTYPED_LIST = " (0 as any)";
const NAME_AND_DOT = /(?<![\p{ID_Continue}$]|[^.]\.)([\p{ID_Continue}$]+)\??\.$/u;
const LINE_ENDS = /^[)\]}\s;,]*(?:\/\/.*)?$/;

/** After the brackets that were opened in the block, if nothing more of it is on the cursor's line. */
function endOfOpenBlock({ text, word, after }: Cursor, opener: number): number | undefined {
  if (!LINE_ENDS.test(after)) return undefined;
  const depth = openBrackets(text.slice(opener, word.end));
  return word.end + Math.max(0, Math.min(depth, /^[)\]]*/.exec(after)![0].length));
}

/** The first stage from `index` on that has no list, or one that is only a guess. */
function lastSureStage(tree: Tree, { stages, list }: Chain, index: number): number | undefined {
  for (let at = index; at < stages.length; at++) {
    const next = stages[at + 1]?.word ?? (list && tree.span(list));
    if (!next || looksApart(tree, stages[at].end, next.start)) return at;
  }
  return undefined;
}

/** Those of the blocks around the cursor, the innermost first. */
function gapsIn(cursor: Cursor, file: SugarFile): Gap[] {
  const { tree, inTree, inSource } = cursor.reading;
  const offset = inTree(cursor.position);
  const nodes = offset ? nodesAt(tree.file, offset - 1) : [];
  return nodes.flatMap((node): Gap | [] => {
    const chain = tree.forms.get(node);
    if (chain?.kind !== "chain" || chain.isPipeline) return [];
    const { stages } = chain;
    const index = stages.findIndex(({ block }) => block && block.open.end <= offset! && offset! <= block.close.start);
    const { keyword, block, word } = stages[index] ?? {};
    if (!block || keyword.origin !== "built-in" || keyword.lists === 0) return [];
    const names = block.node.parameters.map(({ name }) => tree.textOf(name));
    const own = { start: inSource(word.start), items: [...names, ...block.topics.map(({ name }) => name)] };
    const opener = inSource(block.open.start);
    if (isLeftOpen(file, opener)) {
      const end = endOfOpenBlock(cursor, opener);
      const closer = block.style === "brace" ? " }" : " >";
      return end === undefined ? [] : { ...own, keyword, end, closer, runsOn: true };
    }
    const last = stages[lastSureStage(tree, chain, index) ?? -1];
    if (last?.keyword.origin !== "built-in") return [];
    return { ...own, keyword: last.keyword, end: inSource(last.end), closer: "", runsOn: node.end > last.end };
  });
}

/** One that still reads as a comparison, as `count < _.‸` does with a statement below it. */
function gapOfAngle(cursor: Cursor): Gap | [] {
  const angle = openAngles(cursor.before, cursor.word.start - cursor.before.length).at(-1);
  const end = angle && endOfOpenBlock(cursor, angle.opener);
  if (!angle || end === undefined) return [];
  const { keyword, word } = angle;
  return {
    keyword,
    start: word.start,
    end,
    closer: " >",
    items: keyword.topics.map(({ name }) => name),
    runsOn: false,
  };
}

/** An editor replaces text only within the cursor's line. */
function offerFor({ text, position, before, after }: Cursor, { keyword, start, end, closer }: Gap): OwnOffer[] {
  if (end > position + after.length) return [];
  const span = { start: Math.max(start, position - before.trimStart().length), end };
  const head = text.slice(span.start, position);
  const snippet = resuming(head, text.slice(position, end) + closer, keyword);
  return [{ name: "the list first", kind: "snippet", sortText: FIRST, span, snippet, filterText: head }];
}

export interface Listless {
  /** The text with an untyped list where the next line was taken for one. */
  readonly draft: SugarFile | undefined;
  /** For the dot after an item: the snippet that goes to the list and comes back. */
  readonly offers: OwnOffer[];
}

export function listlessAt(cursor: Cursor): Listless {
  const file = cursor.document?.file;
  const gaps = file ? gapsIn(cursor, file) : [];
  // The names in scope do not depend on the list.
  const isName = cursor.typed !== "" && !/[."'`]$/.test(cursor.before);
  const cut = isName ? undefined : gaps.find(({ runsOn }) => runsOn);
  const item = cursor.word.end === cursor.word.start ? NAME_AND_DOT.exec(cursor.before)?.[1] : undefined;
  const gap = item && gaps.concat(gapOfAngle(cursor)).find(({ items }) => items.includes(item));
  return {
    draft: cut && withInserted(cursor, cut.end, cut.closer + UNTYPED_LIST),
    offers: gap ? offerFor(cursor, gap) : [],
  };
}
