// Builds and runs an example with the checkout's own tools, so that most need no install of their own.
//
//   npm start -- [NAME [SCRIPT]]    default: access-rules start
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { linkCheckout } from "./link-checkout.mts";

const root = fileURLToPath(new URL("..", import.meta.url));
const [name = "access-rules", script = "start"] = process.argv.slice(2);
const folderOf = (example: string): string => join(root, "examples", example);

function keysOf(example: string, field: string): string[] {
  const manifest = join(folderOf(example), "package.json");
  return existsSync(manifest) ? Object.keys(JSON.parse(readFileSync(manifest, "utf8"))[field] ?? {}) : [];
}

const scriptsOf = (example: string): string[] => keysOf(example, "scripts");

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

const names = readdirSync(join(root, "examples")).filter((example) => scriptsOf(example).length > 0);
if (!names.includes(name)) fail(`There is no example '${name}'. Choose one of: ${names.join(", ")}.`);
if (!scriptsOf(name).includes(script)) {
  fail(`The example '${name}' has no script '${script}'. Choose one of: ${scriptsOf(name).join(", ")}.`);
}
if (!existsSync(join(root, "packages/transformer/dist"))) fail("sugarloop is not built. Run 'npm install' first.");

const lacking = keysOf(name, "dependencies").filter(
  (one) =>
    one !== "sugarloop" && ![folderOf(name), root].some((folder) => existsSync(join(folder, "node_modules", one))),
);
if (lacking.length > 0)
  fail(`The example '${name}' needs ${lacking.join(", ")}. Run 'npm install' in examples/${name} first.`);

linkCheckout(folderOf(name));
const { status } = spawnSync(`npm run ${script}`, { cwd: folderOf(name), shell: true, stdio: "inherit" });
process.exit(status ?? 1);
