// Where JavaScript has two spellings of one thing, the one that the project's own callbacks use more.
import type * as TS from "typescript";
import { walk } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { pairingsOfMethod } from "../methods/table.js";
import type { Workspace } from "../workspace.js";

export interface Habits {
  /** `x => …`, and not `(x) => …`. */
  readonly bareParameter: boolean;
  /** `.filter((x) => x)`, and not `.filter(Boolean)`. */
  readonly identityTest: boolean;
  /** A line starts with `||`, and does not end with it. */
  readonly leadingOperator: boolean;
}

const known = new WeakMap<Workspace, Habits>();

function votesOf(call: TS.CallExpression): Partial<Habits> {
  const [callback] = call.arguments;
  const purpose =
    ts.isPropertyAccessExpression(call.expression) && pairingsOfMethod(call.expression.name.text).at(0)?.purpose;
  if (!purpose || !callback) return {};
  if (ts.isIdentifier(callback)) return callback.text === "Boolean" ? { identityTest: false } : {};
  if (!ts.isArrowFunction(callback) || callback.parameters.length !== 1) return {};
  const [{ name, type }, { body }] = [callback.parameters[0], callback];
  if (type || callback.type || !ts.isIdentifier(name)) return {};
  const bareParameter = callback.getStart() === name.getStart();
  return purpose === "test" && body.getText() === name.text ? { bareParameter, identityTest: true } : { bareParameter };
}

export function habitsOf(workspace: Workspace): Habits {
  if (!known.has(workspace)) {
    const lead = new Map<string, number>();
    const vote = (habit: string, isFor: boolean): unknown => lead.set(habit, (lead.get(habit) ?? 0) + (isFor ? 1 : -1));
    for (const source of workspace.ownSources()) {
      for (const [, leading] of source.stored.text.matchAll(/^[ \t]*(&&|\|\|)|(?:&&|\|\|)\r?$/gm))
        vote("leadingOperator", !!leading);
      walk(workspace.fileOf(source), (node) => {
        if (ts.isCallExpression(node)) for (const [habit, isFor] of Object.entries(votesOf(node))) vote(habit, isFor);
      });
    }
    const has = (habit: keyof Habits): boolean => (lead.get(habit) ?? 0) > 0;
    known.set(workspace, {
      bareParameter: has("bareParameter"),
      identityTest: has("identityTest"),
      leadingOperator: has("leadingOperator"),
    });
  }
  return known.get(workspace)!;
}
