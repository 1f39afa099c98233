// Has the real checker judge many programs and their twins in one build.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Program } from "./programs.mts";
import { WORLD } from "./world.mts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export interface Tools {
  /** A built checkout of sugarloop. */
  readonly compiler?: string;
  /** The folder of a `typescript` package. */
  readonly typescript?: string;
}

export interface Verdict {
  readonly program: Program;
  /** The errors in each. */
  readonly sugar: string[];
  readonly plain: string[];
}

const OPTIONS = {
  target: "es2022",
  lib: ["es2023"],
  module: "nodenext",
  strict: true,
  types: [],
  skipLibCheck: true,
  noEmit: true,
  plugins: [{ transform: "sugarloop", transformProgram: true }],
};

/** A syntax error anywhere stops all type checking, so this error shows that types were checked. */
const CANARY = 'export const canary: number = "";\n';

function build(files: Record<string, string>, { compiler = ROOT, typescript }: Tools): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "sugarloop-typed-")));
  try {
    mkdirSync(join(folder, "node_modules"));
    const links = { sugarloop: compiler, typescript: typescript ?? join(ROOT, "node_modules/typescript") };
    for (const [name, target] of Object.entries(links))
      symlinkSync(resolve(target), join(folder, "node_modules", name), "junction");
    const all = { ...files, "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS }) };
    for (const [name, text] of Object.entries(all)) writeFileSync(join(folder, name), text);
    const { bin } = JSON.parse(readFileSync(join(compiler, "package.json"), "utf8"));
    const command = [resolve(compiler, bin.sugarloop), "build", "--pretty", "false"];
    const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, maxBuffer: 1 << 28 });
    return `${stdout}${stderr}`;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function judge(programs: readonly Program[], tools: Tools = {}): Verdict[] {
  const files: Record<string, string> = { "world.d.ts": WORLD, "canary.ts": CANARY };
  programs.forEach(({ sugar, plain }, index) => {
    files[`sugar${index}.ts`] = `export ${sugar}\n`;
    files[`plain${index}.ts`] = `export ${plain}\n`;
  });
  const output = build(files, tools);
  if (!output.includes("canary.ts(")) throw new Error(`No types were checked:\n${output}`);
  const verdicts = programs.map((program): Verdict => ({ program, sugar: [], plain: [] }));
  for (const [, side, index, error] of output.matchAll(/^(sugar|plain)(\d+)\.ts(\(.*)/gm))
    verdicts[Number(index)][side as "sugar" | "plain"].push(error);
  return verdicts;
}

export function disagrees({ sugar, plain }: Verdict): boolean {
  return sugar.length > 0 !== plain.length > 0 || sugar.some((error) => error.includes("$sugar"));
}

export function explain({ program, sugar, plain }: Verdict): string {
  const side = (text: string, errors: string[]): string => `${text}\n=> ${errors.join("\n   ") || "accepted"}`;
  return `Seed ${program.seed}:\n${side(program.sugar, sugar)}\n${side(program.plain, plain)}\n`;
}
