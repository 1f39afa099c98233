import { Project } from "../support/project.js";

const [a, b, gone] = ["./a.js", "./b.js", "./gone.js"];

const MAPS = {
  node: { node: a, default: b },
  order: { default: b, node: a },
  flag: { staging: a, default: b },
  environment: { "from env": a, default: b },
  unset: { browser: b, default: a },
  types: { types: b, default: a },
  custom: { source: b, default: a },
  mode: { import: a, require: b },
  nested: { node: { staging: { require: b, default: a } }, default: b },
  sync: { "module-sync": a, default: b },
  addons: { "node-addons": a, default: b },
  missing: { node: gone, default: b },
  list: [gone, b],
  hidden: { node: null, default: b },
};

const prefixed = (prefix: string) => Object.fromEntries(Object.entries(MAPS).map(([key, map]) => [prefix + key, map]));

/**
 * One tree in either language. Its main.js prints the module that each specifier leads to: by `import`, by `require`,
 * and as a function, which TypeScript imports as a keyword and inlines.
 */
export function conditionTree(extension: "js" | "ts"): Project {
  const specifiers = Object.keys({ ...prefixed("#"), ...prefixed("self/") });
  const [attribute, call] = extension === "ts" ? [' with { type: "keyword" }', " { 1 }"] : ["", "(() => 1)"];
  const module = (name: string) => `export const name = "${name}";
/** @keyword */
export function named(block) { block(); return "${name}"; }`;
  const users = specifiers.flatMap((specifier, index) => [
    [`${index}-import.${extension}`, `export { name } from "${specifier}";`],
    [`${index}-require.c${extension}`, `exports.name = require("${specifier}").name;`],
    [
      `${index}-call.${extension}`,
      `import { named } from "${specifier}"${attribute};\nexport const name = named${call};`,
    ],
  ]);
  return new Project({
    "package.json": JSON.stringify({ name: "self", type: "module", imports: prefixed("#"), exports: prefixed("./") }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { module: "nodenext", customConditions: ["source"] } }),
    [`a.${extension}`]: module("a"),
    [`b.${extension}`]: module("b"),
    ...Object.fromEntries(users),
    "main.js": `const found = {};
for (const [index, specifier] of ${JSON.stringify(specifiers)}.entries())
  for (const user of ["import.${extension}", "require.c${extension}", "call.${extension}"])
    (found[specifier] ??= []).push(await import(\`./\${index}-\${user}\`).then(({ name }) => name, () => "fails"));
console.log(JSON.stringify(found));`,
  });
}
