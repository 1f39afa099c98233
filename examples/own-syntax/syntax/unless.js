import { defineDeclarator } from "sugarloop/api";

// unless (condition) { … }
export default defineDeclarator({
  keyword: "unless",
  position: "statement",
  expand(reader) {
    if (reader.peek()?.kind !== "(" || reader.peek(1)?.kind !== "{") reader.decline();
    const condition = reader.enter().expression();
    return reader.code`if (!(${condition})) ${reader.block()}`;
  },
});
