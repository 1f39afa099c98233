/** The module of a declarator for `unless (condition) { … }`. */
export const UNLESS = `import { defineDeclarator } from "sugarloop/api";
export default defineDeclarator({
  keyword: "unless",
  position: "statement",
  expand(reader) {
    const condition = reader.enter().expression();
    return reader.code\`{ let unused: any; if (!(\${condition})) \${reader.block()} }\`;
  },
});
`;
