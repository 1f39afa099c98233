// Projects that have a stack's tools and the packed product in a node_modules of their own, as a user's has.
import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, dirname, join } from "node:path";
import { afterAll } from "vitest";
import { type Outcome, ROOT, run, scratchFolder } from "../support/project.js";

const QUIET = { NO_COLOR: "1", DO_NOT_TRACK: "1", NO_UPDATE_NOTIFIER: "1", npm_config_update_notifier: "false" };

/** Installs a folder of the checkout that has a lock file, unless it is installed. Gives its node_modules. */
export function installTools(folder: string): string {
  execFileSync(process.execPath, ["--import", "./scripts/setup.mjs", "scripts/install-tools.mts", folder], {
    cwd: ROOT,
  });
  return join(ROOT, folder, "node_modules");
}

/** The path of a current Node, for tools that refuse the oldest one that sugarloop runs on. */
export const currentNode = (): string => join(installTools("test/tools/bundlers"), "node/bin/node");

let unpacked: string | undefined;

/** What `npm pack` makes of the dist that is there, unpacked. A test file packs once. */
export function packedProduct(): string {
  if (unpacked) return unpacked;
  const cwd = scratchFolder();
  execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", cwd], { cwd: ROOT });
  execFileSync("tar", ["-xzf", fs.readdirSync(cwd)[0]], { cwd });
  return (unpacked = join(cwd, "package"));
}

/** Hard links are quick, and unlike symbolic ones they do not lead a tool out of the project. */
function linkTree(from: string, to: string): void {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) linkTree(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else {
      try {
        fs.linkSync(source, target);
      } catch {
        fs.copyFileSync(source, target);
      }
    }
  }
}

const readJson = (...path: string[]) => JSON.parse(fs.readFileSync(join(...path), "utf8"));

/** Lays the product out as npm does: a dependency goes to the top, unless another version is there. */
function installProduct(modules: string): void {
  const product = join(modules, "sugarloop");
  linkTree(packedProduct(), product);
  const locked = readJson(ROOT, "package-lock.json").packages;
  for (const [path, { dev, devOptional, optional, link, version }] of Object.entries<Record<string, unknown>>(locked)) {
    const name = /^node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(path)?.[1];
    if (!name || dev || devOptional || optional || link || !fs.existsSync(join(ROOT, path))) continue;
    const top = join(modules, name);
    if (!fs.existsSync(top)) linkTree(join(ROOT, path), top);
    else if (readJson(top, "package.json").version !== version) linkTree(join(ROOT, path), join(product, path));
  }
  const command = readJson(product, "package.json").bin.sugarloop;
  fs.chmodSync(join(product, command), 0o755);
  fs.mkdirSync(join(modules, ".bin"), { recursive: true });
  fs.symlinkSync(join("../sugarloop", command), join(modules, ".bin/sugarloop"));
}

export function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}

export interface Running {
  /** All that it has printed so far, on both streams. */
  output(): string;
  /** Ends it and what it started. This also happens when the test file ends. */
  stop(): Promise<void>;
}

const running = new Set<Running>();
afterAll(async () => void (await Promise.all([...running].map((one) => one.stop()))));

export interface StackOptions {
  /** A folder of the checkout to start from, such as an example. */
  from?: string;
  /** The Node that runs the tools. */
  node?: string;
  env?: Record<string, string | undefined>;
}

export class StackProject {
  readonly folder = scratchFolder();
  private readonly env: NodeJS.ProcessEnv;

  /** `tools` is a folder of the checkout with a package.json and a lock file, such as "test/stacks/next". */
  constructor(tools: string, files: Record<string, string> = {}, options: StackOptions = {}) {
    const { from, node = process.execPath, env } = options;
    const filter = (path: string) => !/[\\/]node_modules$/.test(path);
    if (from) fs.cpSync(join(ROOT, from), this.folder, { recursive: true, filter });
    else this.write({ "package.json": JSON.stringify({ ...readJson(ROOT, tools, "package.json"), type: "module" }) });
    linkTree(installTools(tools), this.path("node_modules"));
    installProduct(this.path("node_modules"));
    this.write(files);
    const PATH = [dirname(node), this.path("node_modules/.bin"), process.env.PATH].join(delimiter);
    // Vitest sets these, and tools would take them for the user's.
    this.env = { NODE_ENV: undefined, VITEST: undefined, TEST: undefined, ...QUIET, PATH, ...env };
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  write(files: Record<string, string>): void {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      if (name.startsWith("node_modules/")) this.remove(name);
      fs.writeFileSync(this.path(name), content);
    }
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  remove(...names: string[]): void {
    for (const name of names) fs.rmSync(this.path(name), { recursive: true, force: true });
  }

  /** Installed files are hard links. This makes a true copy of a package, as one that is to be patched must be. */
  copyPackage(name: string, source = this.path("node_modules", name)): void {
    const copy = this.path("node_modules/.copy");
    fs.cpSync(source, copy, { recursive: true, verbatimSymlinks: true });
    this.remove(join("node_modules", name));
    fs.mkdirSync(dirname(this.path("node_modules", name)), { recursive: true });
    fs.renameSync(copy, this.path("node_modules", name));
  }

  /** Runs `node`, `sugarloop` or an installed tool, found as in an npm script. */
  run(command: string, ...args: string[]): Promise<Outcome> {
    return run(command, args, this.folder, this.env);
  }

  /** The same for a server or a watcher. */
  start(command: string, ...args: string[]): Running {
    const child = spawn(command, args, { cwd: this.folder, env: { ...process.env, ...this.env }, detached: true });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
    child.on("error", (error) => (output += error.message));
    const closed = new Promise((resolve) => child.on("close", resolve));
    const started: Running = {
      output: () => output,
      async stop() {
        if (!running.delete(started) || child.pid === undefined) return;
        try {
          process.kill(-child.pid, "SIGKILL");
        } catch {
          // It has ended by itself.
        }
        await closed;
      },
    };
    running.add(started);
    return started;
  }
}
