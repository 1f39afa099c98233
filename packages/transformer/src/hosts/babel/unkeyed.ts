// A caller that is known to cache, and has not been given our key, would miss an edit to a keyword or a declarator.
import type { SugarFile } from "../../compiler/sugar-file.js";
import { ownTypeScript } from "../../project/own-typescript.js";
import { withTypeScript } from "../../typescript.js";
import { isKeyed } from "./ledger.js";

const REMEDIES = new Map([
  ["metro", 'Add `cacheVersion: require("sugarloop/babel").cacheKey()` to metro.config.js.'],
  ["babel-jest", 'List "module:sugarloop/babel" in the "plugins" of the Babel config itself, not in a preset.'],
]);

/** An imported keyword stays a call, unless its chain has an async list, or a block with `await` or `yield`. */
function holdsOthersCode({ expansion, keywordSpecifiers, tree }: SugarFile): boolean {
  if (expansion || !tree || keywordSpecifiers.length === 0) return !!expansion;
  return withTypeScript(ownTypeScript(), () =>
    tree.chains().some((chain) => {
      const { stages, lists } = tree.fuse(chain);
      const suspends =
        stages.some(({ block }) => block && tree.suspensionsIn(block.node).length > 0) ||
        lists.some((list) => tree.formOf(list)?.kind === "async");
      return suspends && stages.some(({ keyword }) => keyword.origin === "user");
    }),
  );
}

let hasWarned = false;

/** Refuses a file that any edit would leave stale. A call goes stale only with its keyword's signature. */
export function checkKeyed(file: SugarFile, caller = ""): void {
  const remedy = REMEDIES.get(caller);
  if (!remedy || isKeyed()) return;
  const fault = `sugarloop: ${caller} would keep a file in its cache after an edit to`;
  if (holdsOthersCode(file)) throw new Error(`${fault} a keyword or a declarator that it uses. ${remedy}`);
  if (hasWarned || file.keywordSpecifiers.length === 0) return;
  hasWarned = true;
  console.warn(`${fault} the signature of a keyword that it imports. ${remedy}`);
}
