// Packs the extension into editors/vscode/dist/sugarloop.vsix.
//
//   npm run vscode
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { stage } from "./stage.mts";

const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

const [folder, vsix] = [pathOf("dist/extension"), pathOf("dist/sugarloop.vsix")];
stage(folder);
const vsce = pathOf("vsce/node_modules/@vscode/vsce/vsce");
const flags = ["--allow-missing-repository", "--no-yarn", "--out", vsix];
const { status, stdout, stderr } = spawnSync(process.execPath, [vsce, "package", ...flags], { cwd: folder });
console.log(status === 0 ? `Install it with:\n\n  code --install-extension "${vsix}"\n` : `${stdout}${stderr}`);
process.exit(status ?? 1);
