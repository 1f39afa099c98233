import { defineDeclarator } from "sugarloop/api";

// text matches /pattern/
export default defineDeclarator({
  keyword: "matches",
  position: "infix",
  expand: (reader) => reader.code`${reader.left}.search(${reader.operand()}) >= 0`,
});
