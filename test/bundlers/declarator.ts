/** A CommonJS module that makes `answer!` mean `value`. */
export const answerDeclarator = (value: string) => `module.exports = require("sugarloop/api").defineDeclarator({
  keyword: "answer",
  position: "expression",
  expand: (reader) => (reader.take("!"), reader.code\`${value}\`),
});`;
