// Reads the manual. After its language, a fence may say:
//
//   file=NAME     other fences of the page can import it. A script that calls defineDeclarator is in effect on the page
//   error=CODE    it must fail with that code. On a json fence, it is the compilerOptions that must fail so
//   plain         it has no sugar and is not compiled
//   output=NAME   it is what tspc emits for the page's file NAME
//
// A line `EXPRESSION; // => VALUE` or `const NAME = …; // => VALUE` is run, and must give that value.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

export interface Fence {
  /** The page and line, for a test's name. */
  place: string;
  line: number;
  language: string;
  text: string;
  file?: string;
  error?: number;
  output?: string;
  plain: boolean;
}

export interface Page {
  path: string;
  text: string;
  /** The text outside fences. */
  prose: string;
  fences: Fence[];
}

const FENCE = /^( *)(`{3,})(.*)\n((?:.*\n)*?)\1\2$/gm;

function read(path: string): Page {
  const text = readFileSync(join(ROOT, path), "utf8");
  const fences = [...text.matchAll(FENCE)].map(({ 1: indent, 3: info, 4: body, index }): Fence => {
    const [language, ...words] = info.trim().split(/\s+/);
    const valueOf = (key: string) => words.find((word) => word.startsWith(`${key}=`))?.slice(key.length + 1);
    const line = text.slice(0, index).split("\n").length;
    const unknown = words.find((word) => !/^(plain|(file|output)=\S+|error=\d+)$/.test(word));
    if (unknown) throw new Error(`${path}:${line}: a fence cannot say '${unknown}'`);
    return {
      place: `${path}:${line}`,
      line,
      language,
      text: body.replaceAll(new RegExp(`^${indent}`, "gm"), ""),
      file: valueOf("file"),
      error: Number(valueOf("error")) || undefined,
      output: valueOf("output"),
      plain: words.includes("plain"),
    };
  });
  return { path, text, prose: text.replaceAll(FENCE, ""), fences };
}

const manual = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));

export const PAGES = ["README.md", "packages/runtime/README.md", ...manual.map((name) => `docs/${name}`)].map(read);

export function page(path: string): Page {
  return PAGES.find((one) => one.path === path)!;
}
