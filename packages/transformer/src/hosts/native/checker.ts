import type { Answer, CheckedFacts } from "../../compiler/checked-view.js";
import { inBatches, type Node, type Program, type Request, type Session } from "./api.js";
import type { Sugared } from "./sugared.js";

/** The calls `prefix.name(…)` that start at the offsets. Nodes are decoded on demand, so other branches are skipped. */
function callsAt(file: Node, offsets: readonly number[], prefix: string): Map<number, Node> {
  const calls = new Map<number, Node>();
  const pending: [Node, readonly number[]][] = [[file, offsets.toSorted((a, b) => a - b)]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, wanted] = next;
    const receiver = node.arguments && node.expression?.expression;
    if (receiver) calls.set(receiver.end - prefix.length, node);
    let from = 0;
    node.forEachChild((child) => {
      let to = from;
      while (wanted[to] < child.end) to++;
      if (to > from) pending.push([child, wanted.slice(from, to)]);
      from = to;
    });
  }
  return calls;
}

function probesIn({ view }: Sugared): readonly number[] {
  let probes: readonly number[] = [];
  view.facts((offsets) => ((probes = offsets), []));
  return probes;
}

/** Asks the native checker what kind of list each LIST is. A message is dear, so each holds a step for all files. */
export function askChecker({ native, api }: Session, program: Program, files: readonly Sugared[]): CheckedFacts[] {
  const { checker } = program.getProject();
  const closed = native.SymbolFlags.Enum | native.SymbolFlags.ObjectLiteral;
  function* answer(call: Node | undefined): Request<Answer | undefined> {
    if (!call) return undefined;
    const type = yield* checker.getTypeOfPropertyOfType.gen(yield* checker.getTypeAtLocation.gen(call), "facts");
    if (!type) return undefined;
    const facts = (yield* checker.getBaseConstraintOfType.gen(type)) ?? type;
    const members = facts.isUnionType() ? yield* facts.getTypes.gen() : [facts];
    const words = members.map((word) => (word.isStringLiteralType() ? String(word.value) : "unknown"));
    if (!words.includes("object")) return { words, isClosed: false };
    const symbol = yield* (yield* checker.getTypeAtLocation.gen(call.arguments![0])).getSymbol.gen();
    return { words, isClosed: !!symbol && (symbol.flags & closed) !== 0 };
  }
  const probed = files
    .map((sugared) => ({ sugared, offsets: probesIn(sugared) }))
    .filter(({ offsets }) => offsets.length > 0);
  const trees = inBatches(
    api,
    probed.map(({ sugared }) => program.getSourceFile.gen(sugared.fileName)),
  );
  const callsOfFiles = probed.map(({ sugared, offsets }, index) => {
    const calls = trees[index] && callsAt(trees[index], offsets, sugared.view.prefix);
    return offsets.map((offset) => calls?.get(offset));
  });
  const answers = inBatches(api, callsOfFiles.flat().map(answer));
  let next = 0;
  return files.map(({ view }) => view.facts(({ length }) => answers.slice(next, (next += length))));
}
