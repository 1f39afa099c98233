// Installs the folders that have a lock file of their own. Bundlers, older compilers and the like live in those, so
// that installing sugarloop from git does not have to fetch them.
//
//   npm run tools -- [FOLDER ...]    default: every folder in test/tools
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const tools = join(root, "test/tools");
const named = process.argv.slice(2).map((folder) => join(root, folder));
const folders = named.length > 0 ? named : existsSync(tools) ? readdirSync(tools).map((name) => join(tools, name)) : [];

for (const folder of folders.filter((one) => existsSync(join(one, "package-lock.json")))) {
  const lock = readFileSync(join(folder, "package-lock.json"), "utf8");
  const stamp = join(folder, "node_modules/.installed-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) continue;
  const { status } = spawnSync("npm ci --no-audit --no-fund --loglevel=error", {
    cwd: folder,
    shell: true,
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, lock);
}
