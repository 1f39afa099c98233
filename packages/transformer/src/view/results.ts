// What a built-in keyword makes of its block's value. The result's type comes from the runtime function's signature, or
// from a helper that gives the same:
//
//   keyBy { _.id } xs   return $.keyBy($.items(_), $.givingKey((_.id)));
//   grep { _ > 0 } xs   if (_ > 0) return $.kept(_, $.grep);
import type * as TS from "typescript";
import { isNot, isPath, withoutParentheses } from "../ast/nodes.js";
import { errors, type Problem, replacing, withFixes } from "../diagnostics.js";
import type { BuiltInKeyword } from "../keywords/keyword.js";
import type { Block, BlockStage } from "../syntax/forms.js";
import type { Code, Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { missingItems, notAList } from "./list-faults.js";
import { spreading } from "./lists.js";
import { hasTestedParts } from "./tested-promises.js";
import type { Around, Writer } from "./writer.js";

/** The keywords that give an array of some of their items, and those that give one of them. */
const KEEPS = /^(?:grep|(?:before|after)(?:Incl)?|uniq|sortBy(?:Desc)?|(?:take|drop)While)$/;
const PICKS = /^(?:first|last|min|max)$/;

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
  const translate = (code: number, message: string): Problem | null | undefined => {
    if (code !== 1360) return undefined;
    const [parameter] = block.node.parameters;
    const isFunction = message.includes('"function"');
    if (!isFunction && value && hasTestedParts(writer, value)) return null;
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

function valueSpan(writer: Writer, { value, open, close }: Block): Span {
  return value ? writer.span(value) : { start: open.start, end: close.end };
}

/** Goes just before the block's value. TypeScript would speak of an argument, which the user did not write. */
export function wrongValue(writer: Writer, span: Span, word: Span): Code {
  return writer.check(span, "", (code, message) => {
    const types =
      code === 2345 ? /^Argument of type ('.*') is not assignable to parameter of type ('.*')\./.exec(message) : null;
    return types ? errors.wrongBlockValue(span, writer.tree.textOf(word), types[1], types[2]) : undefined;
  });
}

/** What a block may give. A bare `return` leaves a gap. */
export function valuesOf({ value, returns }: Block): (TS.Expression | undefined)[] {
  return value ? [value] : returns.map(({ expression }) => expression);
}

/** An array for sure, so that it needs no spread, which would keep the wanted type from it. */
function isPlainlyArray(writer: Writer, value: TS.Expression): boolean {
  const node = withoutParentheses(value);
  if (!ts.isConditionalExpression(node)) return ts.isArrayLiteralExpression(node) || !!writer.tree.chainIn(node);
  return isPlainlyArray(writer, node.whenTrue) && isPlainlyArray(writer, node.whenFalse);
}

export interface Result {
  /** Goes around the block's value. It makes the keyword's result, or a statement if there is an `after`. */
  readonly prelude: Around;
  /** The keyword's result. */
  readonly after?: Code;
  /** The prelude ends in the head of an `if`, so only an item that passes gives `after`. */
  readonly isConditional?: boolean;
}

/** Whether what a keyword's test shows of an item is seen in its result. */
export function narrows({ role, splits }: BuiltInKeyword): boolean {
  return role === "narrowing test" || !!splits;
}

/** The call that gives the keyword's result. `names` hold the values that the block is given. */
export function resultOf(
  writer: Writer,
  { block, word }: BlockStage,
  keyword: BuiltInKeyword,
  names: readonly string[],
  mayNarrow: boolean,
): Result {
  const { $ } = writer;
  const hasSeed = keyword.role === "accumulator" && !!keyword.argument;
  const lists = (keyword.lists === 2 ? names : [names[hasSeed ? 1 : 0]]).map((name) => `${$}.items(${name}), `);
  const callee = writer.functionOf(word, keyword);
  // A keyword that changes its list is called further out, where its argument is.
  const opening = keyword.changesList
    ? `${$}.arrayOf(${names[0]}, `
    : [callee, "(", hasSeed ? `${names[0]}, ` : "", lists];
  const helper = KEEPS.test(keyword.name) ? "kept" : PICKS.test(keyword.name) && "picked";
  const ofItems = helper
    ? [`${$}.${helper}(${names[0]}, `, callee, ")"]
    : [opening, keyword.role === "number" ? `${$}.numbered)` : `${$}.maybe)`];
  const isBoolean = !!block.value && !block.isAsync && isPlainlyBoolean(block.value);
  const [judge, verdict] = isBoolean ? ["", ""] : judged(writer, block);
  const giving = (before: Code, after: Code = ""): Result => ({
    prelude: [
      [opening, before, "("],
      [")", after, "))"],
    ],
  });
  const mismatch = wrongValue(writer, valueSpan(writer, block), word);
  // Where the result's type does not depend on the value, the value is a statement apart. The checker then comes to
  // it later, so a recursive function needs no return type, and nested blocks need no deep stack.
  const apart = (before: Code, after: Code): Result => ({
    prelude: [before, after],
    after: keyword.fixedType ? [`${$}.fixed${keyword.fixedType}(`, callee, ")"] : ofItems,
  });
  const tested = apart([`${$}.tested(`, judge, "("], [")", verdict, ")"]);
  const named: Around = [`const ${$}v = (`, isBoolean ? ")" : ["); ", judge, `${$}v`, verdict]];
  // A property may well hold a function to tell items apart by. A bare name from outside is a call left out.
  const isOuterName =
    mayNarrow &&
    !!block.value &&
    ts.isIdentifier(block.value) &&
    !names.includes(block.value.text) &&
    block.statements.length === 0;
  if (keyword.givesMap && isOuterName) return { prelude: named, after: [opening, `${$}.giving(${$}v))`] };
  switch (keyword.role) {
    case "narrowing test":
    case "negated test":
    case "test": {
      if (!narrows(keyword) || !mayNarrow) return tested;
      if (keyword.splits) {
        const half = `(() => { if (${$}v) return ${$}.passed(${names[0]}); return ${$}.failed(${names[0]}); })()`;
        return { prelude: named, after: [`${$}.halves(`, callee, `, ${half})`] };
      }
      const prelude: Around = isBoolean ? ["if (", ")"] : [named[0], [named[1], `; if (${$}v)`]];
      return { prelude, after: ofItems, isConditional: true };
    }
    case "number":
      return apart([`${$}.counted((`, mismatch], "))");
    case "accumulator": {
      const taking = `${$}.giving<typeof ${names[0]}>(`;
      return { prelude: [[taking, "(", mismatch], "))"], after: [opening, taking, `${$}.anything))`] };
    }
    case "list": {
      const values = block.isAsync ? [] : valuesOf(block);
      if (values.length === 0 || !values.every((value) => value && isPlainlyArray(writer, value))) {
        const span = valueSpan(writer, block);
        const [before, after] = spreading(writer, span, () =>
          block.value
            ? notAList(writer, block.value, "missing")
            : missingItems(span, block.arrow ? undefined : "{ _ ?? [] }"),
        );
        return giving([`${$}.giving(`, before], after);
      }
      const isOne = !!block.value && ts.isArrayLiteralExpression(block.value);
      return giving(isOne ? `${$}.giving(` : `${$}.giving(${$}.flat`);
    }
    case "key":
      return isOuterName ? tested : apart(`${$}.tested((`, "))");
    case "ignored":
      return apart(`${$}.tested((`, "))");
    case "none":
      return { prelude: [`${$}.tested((`, "))"], after: `${$}.anything` };
    case "topic":
      return { prelude: [`${$}.tested((`, "))"], after: [opening, `${$}.giving(${names[0]}))`] };
    default:
      if (keyword.name === "map" && !block.isAsync)
        return { prelude: [[`${$}.mapped(${names[0]}, `, callee, ", ("], "))"] };
      return giving(
        block.isAsync ? `${$}.giving(${$}.promised` : keyword.givesMap ? `${$}.givingKey(` : `${$}.giving(`,
      );
  }
}
