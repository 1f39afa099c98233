import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type * as Api from "../packages/transformer/dist/api.js";

/** This file runs from bench/dist. */
export const BENCH = fileURLToPath(new URL("..", import.meta.url));
export const ROOT = join(BENCH, "..");
export const PLUGIN = { name: "sugarloop", transform: "sugarloop", transformProgram: true };

interface Installed {
  "sugarloop/api": typeof Api;
  typescript: typeof import("typescript");
  prettier: typeof import("prettier");
}

/** Loads what the checkout has installed, and sugarloop itself. */
export const fromRoot: <Name extends keyof Installed>(name: Name) => Installed[Name] = createRequire(
  join(ROOT, "package.json"),
);
export const TSPC = join(ROOT, "node_modules/ts-patch/bin/tspc.js");

/** Gives what the command prints, and throws if it fails. */
export function execute(command: string, args: string[], cwd = BENCH): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 1 << 26 });
  if (error || status !== 0) throw new Error(`${[command, ...args].join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** Writes a project under bench/out, with the checkout linked in as `sugarloop`, and gives its folder. */
export function writeProject(name: string, files: Record<string, string | object>): string {
  const folder = join(BENCH, "out", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/sugarloop"), "junction");
  for (const [path, content] of Object.entries({ "package.json": { type: "module" }, ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The list from a different start in each round, so that no contestant always runs in the same place. */
export function rotated<T>(list: T[], round: number): T[] {
  return [...list.slice(round % list.length), ...list.slice(0, round % list.length)];
}

export function progress(message: string): void {
  console.error(`[${Math.round(process.uptime())} s] ${message}`);
}
