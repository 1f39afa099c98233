// Lets Node start a script that is written in TypeScript, even in a clone where nothing is installed yet:
//
//   node --import ./scripts/setup.mjs FILE
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { register } from "node:module";

const root = new URL("..", import.meta.url);

if (!existsSync(new URL("node_modules", root))) {
  // It inherits the flags of the npm command that started this one, whose standard output may be read as JSON.
  const command = "npm ci --ignore-scripts --include=dev --no-dry-run --no-audit --no-fund";
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", process.stderr, "inherit"] });
  if (status !== 0) process.exit(status ?? 1);
}

const stripsTypes = "typescript" in process.features && process.features.typescript;
if (!stripsTypes) register("./strip-types.mjs", import.meta.url);
