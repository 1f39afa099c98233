// A user's keyword as a template, in the one shape that the inliner knows:
//
//   (n = 2, block) => block(n)    function (n, block) { if (n === undefined) n = 2; return block(n); }
import type * as TS from "typescript";
import { isLiteral, withoutParentheses } from "../../ast/nodes.js";
import type { UserKeyword } from "../../keywords/keyword.js";
import { ts } from "../../typescript.js";
import { isPlain, obstacleIn } from "./safety.js";
import { Template } from "./template.js";

export interface Inlinable {
  readonly template: Template;
  /** It is pasted only where a call is no choice. */
  readonly isRatherCalled: boolean;
}

function functionIn(script: string): TS.FunctionExpression | TS.ArrowFunction {
  const file = ts.createSourceFile("keyword.jsx", script, ts.ScriptTarget.Latest, true);
  const { expression } = file.statements.at(-1) as TS.ExpressionStatement;
  return withoutParentheses(expression) as TS.FunctionExpression | TS.ArrowFunction;
}

function judge(keyword: UserKeyword): Inlinable | string {
  const script = keyword.script();
  if ("obstacle" in script) return script.obstacle;
  const { parameters, body, asteriskToken } = functionIn(script.text);
  const hasBlock = keyword.endsWith !== "list";
  const defaulted = parameters.slice(0, hasBlock ? -1 : undefined).filter(({ initializer }) => initializer);
  const defaults = defaulted.map(
    ({ name, initializer }) => `if (${name.getText()} === void 0) ${name.getText()} = ${initializer!.getText()};\n`,
  );
  const names = parameters.map(({ dotDotDotToken, name }) => (dotDotDotToken ? "..." : "") + name.getText());
  const computes = defaulted.some(({ initializer }) => !isLiteral(initializer!));
  // A default cannot see what the body declares.
  const statements = !ts.isBlock(body)
    ? `return ${body.getText()};`
    : computes
      ? body.getText()
      : body.getText().slice(1, -1);
  const template = new Template(
    `function${asteriskToken ? "*" : ""} (${names.join(", ")}) {${defaults.join("")}${statements}}`,
    hasBlock,
  );
  // A generator's defaults are evaluated when it is called, but a pasted one's when its first item is wanted.
  const isRatherCalled = (computes && !!asteriskToken) || !isPlain(template);
  return obstacleIn(template, keyword) ?? { template, isRatherCalled };
}

const judged = new WeakMap<UserKeyword, Inlinable | string>();

/** The keyword's body ready to be pasted, or the reason why it stays a call. */
export function inlinable(keyword: UserKeyword): Inlinable | string {
  if (!judged.has(keyword)) judged.set(keyword, judge(keyword));
  return judged.get(keyword)!;
}

export function templateOf(keyword: UserKeyword): Template | undefined {
  const verdict = inlinable(keyword);
  return typeof verdict === "string" ? undefined : verdict.template;
}
