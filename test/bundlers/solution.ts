import { PLUGIN, Project } from "../support/project.js";
import { answerDeclarator } from "./declarator.js";

const json = JSON.stringify;
const manifest = json({ type: "module", exports: "./index.ts" });
const entry = (declarator: string) => ({ plugins: [{ ...PLUGIN, declarators: [declarator] }] });

/** Valid TypeScript that the compiler would take for a form. */
export const LOOKS_SUGARED = `const count = 1, _ = { n: 2 }, flag = 0;
// @ts-expect-error
export const plain = count < _.n > flag;`;

/** A root with only references, whose src/main.ts prints "listed imported deep true true". */
export function solution(): Project {
  const project = new Project({
    "tsconfig.json": json({ files: [], references: [{ path: "./configs/app.json" }] }),
    "configs/app.json": json({
      extends: "./base/base.json",
      include: ["../src"],
      references: [{ path: "./deep.json" }],
    }),
    "configs/base/base.json": json({ compilerOptions: { module: "preserve", ...entry("./answer.cjs") } }),
    "configs/base/answer.cjs": answerDeclarator('((word) => word ?? "imported")'),
    "configs/deep.json": json({ compilerOptions: entry("${configDir}/deep.cjs"), include: ["../deep"] }),
    "configs/deep.cjs": answerDeclarator('"deep"'),
    "src/main.ts": `import { imported } from "../lib/imported.ts";
import { deep } from "../deep/index.ts";
import { linked } from "linked";
import { plain } from "plain";
console.log((answer!)("listed"), imported, deep, linked, plain);`,
    "lib/imported.ts": "export const imported = (answer!)();",
    "deep/index.ts": "export const deep = answer!;",
    "linked/package.json": manifest,
    "linked/index.ts": `import { twice } from "./twice.ts" with { type: "keyword" };
export const linked = (twice { 2 }) in! [4];`,
    "linked/twice.ts": "/** @keyword */\nexport function twice(block: () => number) { return block() * 2; }",
    "node_modules/plain/package.json": manifest,
    "node_modules/plain/index.ts": LOOKS_SUGARED,
    "src/installed.ts": `import { found } from "sugared";\nconsole.log(found);`,
    "node_modules/sugared/package.json": manifest,
    "node_modules/sugared/index.ts": 'export const found = "a" in! ["a"];',
  });
  project.link("linked", project.path("linked"));
  return project;
}
