import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { type Outcome, Project, ROOT } from "../support/project.js";

export const BIN = join(ROOT, "packages/transformer/dist/cli/main.js");

export const COMPILERS = {
  "5.9": join(ROOT, "test/tools/cli/node_modules/typescript-5.9"),
  "6": join(ROOT, "node_modules/typescript"),
  "7": join(ROOT, "test/tools/cli/node_modules/typescript"),
};

/** A project with one version of TypeScript, and no ts-patch. */
export class CliProject extends Project {
  constructor(version: keyof typeof COMPILERS, files: Record<string, string | Buffer> = {}, compilerOptions = {}) {
    super(files, compilerOptions);
    this.link("typescript", COMPILERS[version]);
  }

  sugarloop(...args: string[]): Promise<Outcome> {
    return this.node(BIN, ...args);
  }

  tsc(...args: string[]): Promise<Outcome> {
    return this.node("node_modules/typescript/bin/tsc", ...args);
  }

  /** Starts a command that is ended with the test. */
  start(...args: string[]): Running {
    const child = spawn(process.execPath, [BIN, ...args], { cwd: this.folder, env: { ...process.env, NO_COLOR: "1" } });
    onTestFinished(() => void child.kill());
    return new Running(child);
  }
}

export class Running {
  private output = "";

  constructor(readonly child: ChildProcess) {
    for (const stream of [child.stdout!, child.stderr!]) stream.on("data", (data) => (this.output += data));
  }

  /** Waits for a match, and gives what was printed between the previous one and its end. */
  async until(pattern: RegExp): Promise<string> {
    const hasEnded = () => this.child.exitCode !== null;
    await vi.waitFor(() => hasEnded() || expect(this.output).toMatch(pattern), { timeout: 120_000, interval: 20 });
    expect(this.output).toMatch(pattern);
    const match = pattern.exec(this.output)!;
    const seen = this.output.slice(0, match.index + match[0].length);
    this.output = this.output.slice(seen.length);
    return seen;
  }
}

export function utf16(text: string, order: "little" | "big" = "little"): Buffer {
  const bytes = Buffer.from(`\ufeff${text}`, "utf16le");
  return order === "big" ? bytes.swap16() : bytes;
}
