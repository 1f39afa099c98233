// The runtime's functions, which the build embeds in the compiler, as templates.
import type * as TS from "typescript";
import { spanOf, walk } from "../../ast/nodes.js";
import { RUNTIME_SOURCES } from "../../embedded.generated.js";
import { BUILT_IN, DO, WITH } from "../../keywords/built-in.js";
import type { BuiltInKeyword } from "../../keywords/keyword.js";
import { Edits } from "../../text/edits.js";
import { render } from "../../text/render.js";
import { ts, type TypeScript, withTypeScript } from "../../typescript.js";
import { asksIfArray, isCountGuard } from "./idioms.js";
import { obstacleIn } from "./safety.js";
import { SHORTCUT_SOURCES } from "./shortcut-sources.js";
import { Template } from "./template.js";

/** What has no function in the runtime, and cheaper ways to do what has one. */
const OWN_SOURCES: Readonly<Record<string, string>> = {
  [WITH.name]: "function (subject, block) { block(subject); return subject; }",
  [DO.name]: "function (block) { return block(); }",
  ...SHORTCUT_SOURCES,
};

/** The runtime's exports that pasted code may call, as they are too long to paste. */
export const RUNTIME_HELPERS: ReadonlySet<string> = new Set(["keepBest", "sortOrder"]);

/** What is known of a use, and lets a part of the function be left out. */
export interface Circumstances {
  /** Its last list is an array. */
  readonly isArray?: boolean;
  /** Its count is written as a whole number from 1. */
  readonly isCounted?: boolean;
}

/** The text that takes a node's place. An `if` on `Array.isArray` picks between branches that mean the same. */
function settled(node: TS.Node, { isArray, isCounted }: Circumstances): string | undefined {
  if (ts.isConditionalExpression(node) && asksIfArray(node.condition) && isArray) return node.whenTrue.getText();
  if (!ts.isIfStatement(node)) return undefined;
  if (asksIfArray(node.expression)) return (isArray ? node.thenStatement : node.elseStatement!).getText().slice(1, -1);
  return isCounted && isCountGuard(node) ? "" : undefined;
}

function specialised(general: Template, circumstances: Circumstances): Template {
  const edits = new Edits();
  let isChanged = false;
  walk(general.declaration, (node) => {
    const text = settled(node, circumstances);
    if (text !== undefined) edits.replace(spanOf(node, general.file), text);
    isChanged ||= text !== undefined;
    return text === undefined;
  });
  const { text } = general.file;
  return isChanged
    ? new Template(render(edits.apply(text.length), text).text.slice(1, -1), general.hasBlock, true)
    : general;
}

const templates = new WeakMap<TypeScript, Map<string, Template>>();

export function builtInTemplate(name: string, circumstances: Circumstances = {}): Template {
  const known = templates.get(ts) ?? templates.set(ts, new Map()).get(ts)!;
  const key = `${name} ${!!circumstances.isArray} ${!!circumstances.isCounted}`;
  if (!known.has(name))
    known.set(
      name,
      new Template(OWN_SOURCES[name] ?? RUNTIME_SOURCES[name], BUILT_IN.get(name)?.role !== "none", true),
    );
  if (!known.has(key)) known.set(key, specialised(known.get(name)!, circumstances));
  return known.get(key)!;
}

/** Why a runtime function cannot be pasted as the table says it is. */
export function faultOfBuiltIn(keyword: BuiltInKeyword, template: Template): string | undefined {
  const outer = [...template.globals].find((name) => !(name in globalThis) && !RUNTIME_HELPERS.has(name));
  if (outer) return `it uses '${outer}' from its own module`;
  const needsLoop = keyword.streamsList && keyword.lists > 0;
  if (needsLoop && !template.soleLoopOver(template.parameters.at(-1))) return "it must read its list in one loop";
  return obstacleIn(template, keyword);
}

/** For the build: throws unless each built-in keyword can be inlined. */
export function checkRuntimeInlines(compiler: TypeScript): void {
  withTypeScript(compiler, () => {
    for (const keyword of new Set(BUILT_IN.values())) {
      const name = keyword.implementation;
      for (const isArray of [false, true]) {
        const isKnown = name in OWN_SOURCES || name in RUNTIME_SOURCES;
        const fault = isKnown
          ? faultOfBuiltIn(keyword, builtInTemplate(name, { isArray, isCounted: isArray && keyword.counts }))
          : "it is missing";
        if (fault) throw new Error(`The runtime's '${name}' cannot be inlined: ${fault}.`);
      }
    }
  });
}
