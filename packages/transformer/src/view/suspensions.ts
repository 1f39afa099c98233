// In the view a block is an ordinary arrow, so `await` and `yield` in it are written as calls with the same types:
//
//   await load(_)    $.awaited(load(_))        yield _    $.inside<Generator<T>>().yield(_)
import type * as TS from "typescript";
import { hasModifier } from "../ast/nodes.js";
import type { AsyncList } from "../syntax/forms.js";
import { at, type Code } from "../text/code.js";
import { ts } from "../typescript.js";
import { notAList } from "./list-faults.js";
import type { Around, Writer } from "./writer.js";

const AWAIT_USING_OUTSIDE_ASYNC = 2852;

function writeYield(writer: Writer, node: TS.YieldExpression, owner: TS.FunctionLikeDeclaration): void {
  const { edits, $ } = writer;
  const span = writer.span(node);
  const generator = (owner.type && writer.copyOfType(owner.type)) ?? "any";
  const helper = hasModifier(owner, ts.SyntaxKind.AsyncKeyword) ? "insideAsync" : "inside";
  const opening = [`${$}.${helper}<`, generator, node.asteriskToken ? ">().yieldAll(" : ">().yield("];
  edits.wrap(span, "", node.expression ? ")" : "void 0)");
  edits.replace({ start: span.start, end: node.asteriskToken?.end ?? span.start + "yield".length }, opening, span);
}

/** Makes an array of a list's items. A real `for await` in an arrow of its own judges the list, which is `name` there. */
function awaitedItems({ $ }: Writer, name: Code): Around {
  const loop = [`async () => { for await (const ${$}i of `, name, `) return [${$}i]; return []; }`];
  return [[`((${$}l) => ${$}.settled(`, loop, "))("], ")"];
}

export function writeAsyncList(writer: Writer, { operator, list }: AsyncList): void {
  const name = writer.check(writer.span(list), `${writer.$}l`, (_code, message) =>
    notAList(
      writer,
      list,
      message.startsWith("Type 'Promise<") ? "promise" : message.includes(" is possibly ") ? "missing" : "none",
    ),
  );
  const { start, end } = operator;
  writer.edits.replace({ start, end: start + "await".length }, `${writer.$}.array(`);
  writer.edits.replace({ start: end - 1, end }, "");
  writer.edits.wrap(writer.span(list), "", ")");
  writer.edits.wrap(writer.span(list), ...awaitedItems(writer, name));
}

function writeForAwait(writer: Writer, { awaitModifier, expression }: TS.ForOfStatement): void {
  const { edits, $ } = writer;
  const span = writer.span(expression);
  const list = writer.check(span, `${$}l`, (code, message) => ({
    ...span,
    code,
    message: message.replace(`${$}l`, () => writer.quote(expression)),
  }));
  edits.replace(writer.span(awaitModifier!), "");
  edits.wrap(span, ...awaitedItems(writer, list));
}

/** Gives the text to put at the end of the file, which lets the checker judge a top-level `await`. */
export function writeSuspensions(writer: Writer): Code {
  const { edits, tree, $ } = writer;
  const untyped = new Set<TS.FunctionLikeDeclaration>();
  let topLevel: Code = "";
  for (const node of tree.allSuspensions()) {
    const owner = tree.ownerOf(node);
    const isList = tree.forms.has(node);
    if (!isList && !ts.findAncestor(node, (outer) => (outer === owner ? "quit" : writer.enclosing.has(outer))))
      continue;
    const span = writer.span(node);
    const word = { start: span.start, end: span.start + "await".length };
    if (ts.isYieldExpression(node)) {
      const generator = owner as TS.FunctionLikeDeclaration;
      writeYield(writer, node, generator);
      if (generator.asteriskToken && !generator.type && !tree.stages.has(owner)) untyped.add(generator);
      continue;
    }
    if (owner === tree.file) topLevel = at(word, "await 0;");
    if (isList) continue;
    if (ts.isForOfStatement(node)) writeForAwait(writer, node);
    else if (ts.isAwaitExpression(node)) {
      edits.wrap(span, "", ")");
      edits.replace(word, `${$}.awaited(`, span);
    } else
      edits.wrap(
        span,
        writer.check(word, "", (code) => (code === AWAIT_USING_OUTSIDE_ASYNC ? null : undefined)),
        "",
      );
  }
  // A generator without a declared type must not be inferred to yield less than it does.
  for (const { body } of untyped) {
    const { start } = writer.span(body!);
    edits.replace({ start, end: start + 1 }, `{ yield ${$}.anything;`);
  }
  return topLevel;
}
