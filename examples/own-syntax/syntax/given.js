import { defineDeclarator } from "sugarloop/api";

/** The test of one `when`, chosen by how its pattern is written. */
function testOf(arm, subject) {
  const tokens = [];
  while (arm.peek(tokens.length)) tokens.push(arm.peek(tokens.length));
  const kind = tokens.length === 1 ? tokens[0].kind : undefined;
  const pattern = arm.expression();
  if (kind === "[" || tokens.some((token) => token.text === "..")) return arm.code`${subject} in! (${pattern})`;
  if (kind === "regex") return arm.code`typeof ${subject} === "string" && ${pattern}.test(${subject})`;
  if (kind === "number" || kind === "string") return arm.code`${subject} === ${pattern}`;

  // Anything else, such as a variable or an arrow, shows what it is only when the program runs.
  const type = `typeof ${subject}`;
  return arm.code`((pattern: ${type} | Iterable<${type}> | RegExp | ((value: ${type}) => unknown), value: unknown) =>
    pattern instanceof Function ? pattern(${subject})
    : pattern instanceof RegExp ? typeof value === "string" && value.search(pattern) >= 0
    : pattern instanceof Object && Symbol.iterator in pattern ? value in! Array.from(pattern as Iterable<unknown>)
    : value === pattern)(${pattern}, ${subject})`;
}

// given (value) { when (pattern) { … } … default { … } }
export default defineDeclarator({
  keyword: "given",
  position: "statement",
  expand(reader) {
    if (reader.peek()?.kind !== "(" || reader.peek(1)?.kind !== "{") reader.decline();
    const value = reader.enter().expression();
    const subject = reader.fresh("subject");
    const body = reader.enter();
    const arms = [];
    while (body.peek() && body.peek().text !== "default") {
      const when = body.take("when");
      if (body.peek()?.kind !== "(")
        body.error(when, "Give 'when' a pattern in parentheses, as in 'when (1..5) { … }'.");
      arms.push(reader.code`if (${testOf(body.enter(), subject)}) ${body.block()} else `);
    }
    const otherwise = body.peek() ? (body.take("default"), body.block()) : "{}";
    return reader.code`{ const ${subject} = ${value}; ${arms}${otherwise} }`;
  },
});
