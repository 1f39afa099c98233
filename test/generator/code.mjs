// Every piece of a program is written twice: with sugar, and as plain synchronous JavaScript.
import { createHash } from "node:crypto";

/** How tightly an expression binds. */
export const Level = { Any: 0, Or: 1, And: 2, Equality: 3, Relation: 4, Sum: 5, Product: 6, Unary: 7, Member: 8 };

function textOf(way, part) {
  if (typeof part !== "object") return part;
  return Array.isArray(part) ? part.map((one) => textOf(way, one)).join(", ") : part[way];
}

function write(way, strings, parts) {
  let text = strings[0];
  for (let index = 0; index < parts.length; index++) text += textOf(way, parts[index]) + strings[index + 1];
  return text;
}

/** A tag for text that is the same both ways, apart from its parts. An array of parts is joined with commas. */
export function both(strings, ...parts) {
  return { sugar: write("sugar", strings, parts), plain: write("plain", strings, parts), level: Level.Member };
}

/** The sugar of the first, and the plain text of the second. */
export function either(sugar, plain, level = Level.Member) {
  return { sugar: sugar.sugar ?? sugar, plain: plain.plain ?? plain, level };
}

export function at(level, code) {
  return { ...code, level };
}

export function atLeast(level, code) {
  return code.level >= level ? code : { ...both`(${code})`, lazy: code.lazy };
}

/** Where an angle form would need parentheses, or could take a later `>` for its closer. `true <` opens one too. */
export function isolated(code) {
  return / < |\btrue$/.test(code.sugar) ? both`(${code})` : code;
}

/** After `+`, `||`, `??`, `await` or a conditional's `:`, a pipeline could take what is in front into its list. */
export function apart(code) {
  return code.sugar.includes("|>") ? atLeast(Level.Member, code) : code;
}

/** The right side of `<`. TypeScript's parser takes `a < (b > (c))` for a call with type arguments. */
export function unlikeType(code) {
  return /^[([{`].* > /s.test(code.sugar) ? both`anything(${code})` : code;
}

/** Text that only TypeScript has. */
export function typed(text) {
  return either(text, "");
}

/** An expression that can start a statement or the body of an arrow. */
export function leading(code) {
  const isMisread = /^(?:\{|function|class|async)/.test(code.sugar) || (code.sugar.startsWith("with") && !code.isWith);
  return either(isMisread ? `(${code.sugar})` : code, `(${code.plain})`, code.level);
}

/** Ends a statement. */
export function ended(code, scope) {
  return both`${code}${either(scope.semicolons ? ";" : "", ";")}\n`;
}

/** One statement after another, with a semicolon where the second would continue the first, or look like its body. */
export function followed(first, second) {
  const continues = /^[([{`+\-/<]/.test(second.sugar) && first.sugar !== "" && !first.sugar.endsWith(";\n");
  return both`${first}${typed(continues ? ";" : "")}${second}`;
}

/** A name for something at the top of a file, which is the same only for the same text. */
export function nameFor(prefix, code) {
  return prefix + createHash("md5").update(code.sugar).digest("hex").slice(0, 8);
}
