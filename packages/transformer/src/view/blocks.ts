// The view of a built-in keyword. Its block becomes an arrow that is called at once, because only there does the
// checker keep what it has narrowed outside:
//
//   any { _.ok } xs    ((_) => { return $.any($.items(_), $.tested(_.ok)); })($.item([...xs]))
//
// The result's type comes from the runtime function's own signature.
import type * as TS from "typescript";
import { errors, type Problem, replacing, withFixes } from "../diagnostics.js";
import { type BuiltInKeyword, PAIR } from "../keywords/keyword.js";
import type { Block, Stage } from "../syntax/forms.js";
import { contains, isAssignment, isIncrement, isNot, isPath, withoutParentheses } from "../ast/nodes.js";
import { at, type Code, joined, type Span } from "../text/code.js";
import { ts } from "../typescript.js";
import type { Writer } from "./writer.js";

/** Text to put on both sides of something. */
type Around = readonly [Code, Code];

export function topicDeclaration(writer: Writer, block: Block, name: string): Code {
  return writer.tagged(block.open, name, { kind: "topic" });
}

function isPlainlyBoolean(value: TS.Expression): boolean {
  const node = withoutParentheses(value);
  if (!ts.isBinaryExpression(node)) return isNot(node);
  const operator = ts.tokenToString(node.operatorToken.kind)!;
  return operator === "&&" || operator === "||"
    ? isPlainlyBoolean(node.right)
    : /^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(operator);
}

/** Refuses a test that is always a function or a promise. */
function judged(writer: Writer, block: Block): Around {
  const value = block.isAsync ? undefined : block.value;
  const span = value ? writer.span(value) : { start: block.open.start, end: block.close.end };
  const translate = (code: number, message: string): Problem | undefined => {
    if (code !== 1360) return undefined;
    const [parameter] = block.node.parameters;
    const isFunction = message.includes('"function"');
    const mended = (text: string): string => {
      const operand = !value || isPath(value) || ts.isCallExpression(value) ? text : `(${text})`;
      return isFunction ? `${operand}(${parameter ? writer.quote(parameter.name) : "_"})` : `await ${operand}`;
    };
    const problem = (isFunction ? errors.functionAsTest : errors.promiseAsTest)(
      span,
      mended(value ? writer.quote(value) : "…"),
    );
    return value ? withFixes(problem, replacing(span, mended(writer.tree.textOf(value)))) : problem;
  };
  return [
    writer.check(span, `${writer.$}.judge(`, translate),
    [") ", writer.check(span, 'satisfies "fine"', translate)],
  ];
}

/** Goes just before the block's value. TypeScript would speak of an argument, which the user did not write. */
function wrongValue(writer: Writer, block: Block, word: Span): Code {
  const span = block.value ? writer.span(block.value) : { start: block.open.start, end: block.close.end };
  return writer.check(span, "", (code, message) => {
    const types =
      code === 2345 ? /^Argument of type ('.*') is not assignable to parameter of type ('.*')\./.exec(message) : null;
    return types ? errors.wrongBlockValue(span, writer.tree.textOf(word), types[1], types[2]) : undefined;
  });
}

interface Result {
  /** Goes around the block's value. It makes the keyword's result, or a statement if there is an `after`. */
  readonly prelude: Around;
  /** The keyword's result. */
  readonly after?: Code;
}

/** The call that gives the keyword's result. `names` hold the values that the block is given. */
function resultOf(
  writer: Writer,
  { block, word }: Stage,
  keyword: BuiltInKeyword,
  names: readonly string[],
  mayNarrow: boolean,
): Result {
  const { $ } = writer;
  const hasSeed = keyword.role === "accumulator" && !!keyword.argument;
  const lists = (keyword.lists === 2 ? names : [names[hasSeed ? 1 : 0]]).map((name) => `${$}.items(${name}), `);
  const callee = [`${$}.`, writer.tagged(word, keyword.implementation, { kind: "keyword" })];
  // A keyword that changes its list is called further out, where its argument is.
  const opening = keyword.changesList
    ? `${$}.arrayOf(${names[0]}, `
    : [callee, "(", hasSeed ? `${names[0]}, ` : "", lists];
  const isBoolean = !!block.value && !block.isAsync && isPlainlyBoolean(block.value);
  const [judge, verdict] = isBoolean ? ["", ""] : judged(writer, block);
  const giving = (before: Code, after: Code = "", check: Code = ""): Result => ({
    prelude: [
      [opening, before, "(", check],
      [")", after, "))"],
    ],
  });
  const mismatch = wrongValue(writer, block, word);
  // Where the result's type does not depend on the value, the value is a statement apart. The checker then comes to
  // it later, so a recursive function needs no return type, and nested blocks need no deep stack.
  const apart = (before: Code, after: Code): Result => ({
    prelude: [before, after],
    after: keyword.hasFixedType
      ? [`${$}.fixed.${keyword.implementation}(`, callee, ")"]
      : [opening, keyword.role === "number" ? `${$}.numbered)` : `${$}.maybe)`],
  });
  const tested = apart([`${$}.tested(`, judge, "("], [")", verdict, ")"]);
  switch (keyword.role) {
    case "narrowing test":
    case "negated test":
    case "test": {
      if (keyword.role !== "narrowing test" || !mayNarrow) return tested;
      const choice = [" ? ", opening, `${$}.maybe) : ${$}.unreachable`];
      if (isBoolean) return { prelude: ["(", [")", choice]] };
      return { prelude: [`const ${$}v = (`, ["); ", judge, `${$}v`, verdict]], after: [`${$}v`, choice] };
    }
    case "number":
      return apart([`${$}.counted((`, mismatch], "))");
    case "accumulator":
      return giving(`${$}.giving<typeof ${names[0]}>(`, "", mismatch);
    case "list":
      return block.value && ts.isArrayLiteralExpression(block.value)
        ? giving(`${$}.giving(`)
        : giving(`${$}.giving([...`, "]");
    case "key": {
      // A property may well hold a function to tell items apart by. A bare name from outside is a call left out.
      const isOuterName =
        block.value &&
        ts.isIdentifier(block.value) &&
        !names.includes(block.value.text) &&
        block.statements.length === 0;
      return isOuterName && mayNarrow ? tested : apart(`${$}.tested((`, "))");
    }
    case "topic":
      return { prelude: [`${$}.tested((`, "))"], after: [opening, `${$}.giving(${names[0]}))`] };
    default:
      return giving(`${$}.giving(`);
  }
}

/** The text around the block's statements, and around its value. A block that changes anything is put in a loop. */
function bodyOf({ $ }: Writer, block: Block, { prelude, after }: Result): { outer: Around; value: Around } {
  const changes =
    block.statements.length > 0 || contains(block.node.body, (part) => isAssignment(part) || isIncrement(part));
  const exit = changes ? `if (${$}.maybe()) return ` : "return ";
  const outer: Around = changes ? [` while (${$}.maybe()) {`, `} return ${$}.unreachable; `] : ["", ""];
  if (after) return { outer, value: [prelude[0], [prelude[1], "; ", exit, after, ";"]] };
  if (!changes)
    return {
      outer,
      value: [
        [exit, prelude[0]],
        [prelude[1], ";"],
      ],
    };
  return {
    outer,
    value: [
      [`const ${$}r = `, prelude[0]],
      [prelude[1], `; ${exit}${$}r;`],
    ],
  };
}

/** Whether the block's parameters are plain names that can be those of the arrow that is called at once. */
function isDirect({ node, isAsync, returns, value, isFunctionBody }: Block, keyword: BuiltInKeyword): boolean {
  const isPlain = ({ name, initializer, dotDotDotToken, type }: TS.ParameterDeclaration): boolean =>
    ts.isIdentifier(name) && !initializer && !dotDotDotToken && (!type || keyword.topics === PAIR);
  const hasAll = node.parameters.length !== 1 || keyword.topics !== PAIR;
  return (
    !isAsync &&
    !node.type &&
    returns.length === 0 &&
    (!isFunctionBody || !!value) &&
    hasAll &&
    node.parameters.every(isPlain)
  );
}

/** Puts text around the block's value, or around its topic if it is empty. Gives what must go before its closer. */
export function wrapValue(writer: Writer, block: Block, [before, after]: Around, fallback: Code): Code {
  const { value, last } = block;
  if (!value) return [";", before, fallback, after];
  if (last && ts.isReturnStatement(last)) {
    const { start } = writer.span(last);
    writer.edits.replace({ start, end: start + "return".length }, "");
  }
  writer.edits.wrap(writer.span(value), [" ", before], after);
  return "";
}

function writeDirect(writer: Writer, stage: Stage, keyword: BuiltInKeyword): number {
  const { edits, $, tree } = writer;
  const { block } = stage;
  const own = block.arrow
    ? block.node.parameters.map(({ name }) => (name as TS.Identifier).text)
    : block.topics.map(({ name }) => name);
  const isWritten = (name: string): boolean =>
    tree.scopes.writesTo(tree.scopes.valueAt(name, block.node.parameters.pos)!).length > 0;
  const mayNarrow = !own.some(isWritten);
  // What the block assigns or narrows must not show in the type of the list.
  const isAsGiven = mayNarrow && (block.statements.length === 0 || keyword.role === "narrowing test");
  const names = isAsGiven ? own : own.map((_, index) => `${$}${index}`);
  const copies = isAsGiven ? "" : own.map((name, index) => ` const ${names[index]} = ${name};`);
  const { outer, value } = bodyOf(writer, block, resultOf(writer, stage, keyword, names, mayNarrow));
  const opening = [" => {", copies, outer[0]];
  if (block.arrow) {
    edits.replace(block.open, at(stage.word, "("));
    edits.replace(block.arrow, opening);
  } else {
    const topics = own.map((name) => topicDeclaration(writer, block, name));
    edits.replace(block.open, [at(stage.word, "("), "(", joined(topics, ", "), ")", opening]);
  }
  const rest = wrapValue(writer, block, value, own[0]);
  edits.replace(block.close, [rest, outer[1], "})("]);
  return own.length;
}

/** Makes the user's own arrow valid whatever its body is, and gives what must go before the block's closer. */
export function keepArrow(writer: Writer, block: Block): string {
  if (block.isFunctionBody) {
    const after = { start: block.node.body.end, end: block.close.start };
    const semicolon = after.start + writer.tree.textOf(after).search(/;\s*$/);
    if (semicolon >= after.start) writer.edits.replace({ start: semicolon, end: semicolon + 1 }, "");
    return "";
  }
  writer.edits.replace(block.arrow!, "=> {");
  if (block.value) wrapValue(writer, block, ["return (", ")"], "");
  return "}";
}

/** The user's arrow is kept whole, and is called inside an arrow of ours. */
function writeWrapped(writer: Writer, stage: Stage, keyword: BuiltInKeyword): number {
  const { edits, $ } = writer;
  const { block } = stage;
  const { parameters, type } = block.node;
  const names = [`${$}0`, `${$}1`];
  const given = parameters.some((one) => one.dotDotDotToken) ? names : names.slice(0, parameters.length);
  const isGuard = keyword.role === "narrowing test" && type && ts.isTypePredicateNode(type);
  let result = resultOf(writer, stage, keyword, isGuard ? [`${$}v`] : names, false);
  if (isGuard)
    result = {
      prelude: [`const ${$}v = ${$}.guarded(${$}0, `, ")"],
      after: result.after,
    };
  const { outer, value } = bodyOf(writer, block, result);
  const closing = keepArrow(writer, block);
  const anchor = { start: block.open.start, end: block.close.end };
  edits.replace(block.open, [at(stage.word, "("), `(${names.join(", ")}) => {`, outer[0], value[0], "("], anchor);
  edits.replace(block.close, [closing, isGuard ? ")" : `)(${given.join(", ")})`, value[1], outer[1], "})("], anchor);
  return names.length;
}

/** Writes the block as `((values) => { … })(`, and gives how many values it takes. */
export function writeBuiltInBlock(writer: Writer, stage: Stage, keyword: BuiltInKeyword): number {
  return isDirect(stage.block, keyword) ? writeDirect(writer, stage, keyword) : writeWrapped(writer, stage, keyword);
}
