// The runtime's functions, which the build embeds in the compiler, as templates.
import { walk } from "../../ast/nodes.js";
import { RUNTIME_SOURCES } from "../../embedded.generated.js";
import { BUILT_IN, DO, WITH } from "../../keywords/built-in.js";
import type { BuiltInKeyword } from "../../keywords/keyword.js";
import { ts, type TypeScript, withTypeScript } from "../../typescript.js";
import { asksIfArray } from "./idioms.js";
import { obstacleIn } from "./safety.js";
import { Template } from "./template.js";

const OWN_SOURCES: Readonly<Record<string, string>> = {
  [WITH.name]: "function (subject, block) { block(subject); return subject; }",
  [DO.name]: "function (block) { return block(); }",
};

/** Settles `Array.isArray(list)`. An `if` on it picks between branches that mean the same, so its `else` serves any list. */
function specialised(general: Template, isArray: boolean): Template {
  const { text } = general.file;
  let template = general;
  walk(general.declaration, (node) => {
    let kept: string;
    if (ts.isConditionalExpression(node) && asksIfArray(node.condition) && isArray) kept = node.whenTrue.getText();
    else if (ts.isIfStatement(node) && asksIfArray(node.expression)) {
      kept = (isArray ? node.thenStatement : node.elseStatement!).getText().slice(1, -1);
    } else return;
    template = new Template(text.slice(1, node.getStart()) + kept + text.slice(node.end, -1), true);
  });
  return template;
}

const templates = new WeakMap<TypeScript, Map<string, readonly Template[]>>();

/** The template of a runtime function, for a last list that is or is not known to be an array. */
export function builtInTemplate(name: string, isArray = false): Template {
  const known = templates.get(ts) ?? templates.set(ts, new Map()).get(ts)!;
  if (!known.has(name)) {
    const general = new Template(OWN_SOURCES[name] ?? RUNTIME_SOURCES[name], true);
    known.set(name, [specialised(general, false), specialised(general, true)]);
  }
  return known.get(name)![isArray ? 1 : 0];
}

/** Why a runtime function cannot be pasted as the table says it is. */
export function faultOfBuiltIn(keyword: BuiltInKeyword, template: Template): string | undefined {
  const outer = [...template.globals].find((name) => !(name in globalThis));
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
        const fault = isKnown ? faultOfBuiltIn(keyword, builtInTemplate(name, isArray)) : "it is missing";
        if (fault) throw new Error(`The runtime's '${name}' cannot be inlined: ${fault}.`);
      }
    }
  });
}
