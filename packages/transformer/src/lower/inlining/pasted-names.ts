// The variables and labels of a pasted keyword. Each gets a name that hides nothing, or stands for a value at hand:
//
//   any { row => row.ok } rows    const row = rows[i];    where the runtime has `item`
import type * as TS from "typescript";
import { isAssignment, isConstDeclaration, isLoop, statementsOf } from "../../ast/nodes.js";
import type { Binding } from "../../ast/scopes.js";
import { ts } from "../../typescript.js";
import { type Context, emit, newVariable, stored } from "../context.js";
import type { Names } from "../names.js";
import { rewrite } from "../rewrite.js";
import { literal, primary, type Value, variable } from "../value.js";
import type { Application } from "./application.js";
import { steppedBy } from "./idioms.js";
import type { Template } from "./template.js";
import type { Slot } from "./template-text.js";

/** The variable that a function is named after. */
function nameGivenTo(node: TS.Expression): TS.Node | undefined {
  if (!ts.isArrowFunction(node) && !(ts.isFunctionExpression(node) && !node.name)) return undefined;
  let value: TS.Node = node;
  while (ts.isParenthesizedExpression(value.parent)) value = value.parent;
  const { parent } = value;
  if (isAssignment(parent))
    return /^(?:&&|\|\||\?\?)?=$/.test(parent.operatorToken.getText()) ? parent.left : undefined;
  const declares = ts.isVariableDeclaration(parent) || ts.isBindingElement(parent) || ts.isParameter(parent);
  return declares || ts.isShorthandPropertyAssignment(parent) ? parent.name : undefined;
}

export class PastedNames {
  private readonly values = new Map<Binding | string, Value>();
  private readonly ownVariables = new Set<Value>();

  constructor(
    private readonly template: Template,
    private readonly application: Application,
    private readonly names: Names,
  ) {}

  has(binding: Binding): boolean {
    return this.values.has(binding);
  }

  /** Whether the value is a variable that this pasting declares. */
  declares(value: Value): boolean {
    return this.ownVariables.has(value);
  }

  alias(binding: Binding, value: Value): void {
    this.values.set(binding, value);
  }

  valueOf(binding: Binding, base = binding.name): Value {
    let value = this.values.get(binding);
    if (!value) {
      const isConstant = this.template.scopes.writesTo(binding).length === 0;
      const borrowed = this.template.trusted && isConstant ? this.nameFromBlock(binding) : undefined;
      const names = ts.findAncestor(binding.node, isLoop) ? this.names.inLoop() : this.names;
      value =
        binding === this.template.result?.binding
          ? newVariable(names, base, isConstDeclaration(binding.node), isConstant)
          : variable(
              ts.isFunctionExpression(binding.node) ? binding.name : (borrowed ?? names.fresh(base)),
              isConstant,
            );
      this.values.set(binding, value);
      this.ownVariables.add(value);
    }
    return value;
  }

  /** The name that the user gave the argument which a loop's variable is passed as. */
  private nameFromBlock(binding: Binding): string | undefined {
    const { template } = this;
    const position = Math.max(-1, ...template.scopes.referencesTo(binding).map((use) => template.positionOf(use)));
    const name = position < 0 ? undefined : this.application.block.nameOf(position);
    return name !== undefined && ts.findAncestor(binding.node, isLoop) ? name : undefined;
  }

  fill({ name, binding, isLabel }: Slot): Value {
    if (!isLabel) return binding ? this.valueOf(binding) : this.application.global(name);
    if (!this.values.has(name)) this.values.set(name, literal(this.names.label(name)));
    return this.values.get(name)!;
  }

  /** A constant that would only repeat another is left out. */
  bindConstant(binding: Binding, value: Value, context: Context): void {
    const { trusted, hasClosures } = this.template;
    // Inside a function of the keyword's own, `this` and the user's names could mean something else.
    if (value.constant && !this.has(binding) && (trusted || (value.fresh && !hasClosures))) this.alias(binding, value);
    else if (this.values.get(binding)?.code !== value.code)
      emit(context, "const ", this.valueOf(binding).code, " = ", stored(value), ";");
  }

  /** An anonymous function takes the name of the variable that it is given to, which must be the name as written. */
  keepingName(node: TS.Expression, context: Context): Value | undefined {
    const target = nameGivenTo(node);
    const slot = target && this.template.parts.slots.get(target);
    if (!slot || this.fill(slot).code === slot.name) return undefined;
    const key = JSON.stringify(slot.name);
    return primary(`{ [${key}]: `, rewrite(node, context), ` }[${key}]`);
  }

  /** Whether a loop of the runtime's only hands its item to a block that reads it once. It then needs no variable. */
  isReadOnce(item: Binding, loop: TS.ForOfStatement): boolean {
    const { template, application } = this;
    const uses = template.scopes.referencesTo(item);
    const first = statementsOf(loop.statement).find((statement) => !steppedBy(statement));
    const test = first && (ts.isIfStatement(first) || ts.isExpressionStatement(first)) ? first.expression : undefined;
    const isFirst = !!test && (ts.isYieldExpression(test) ? test.expression : test) === uses[0]?.parent;
    return template.trusted && isFirst && uses.length === 1 && !!application.block.readsOnce;
  }

  /** Whether a variable is read, other than as an argument that the block ignores. */
  isNeeded(binding: Binding): boolean {
    const isIgnored = (use: TS.Identifier): boolean => {
      const position = this.template.positionOf(use);
      return position >= 0 ? !this.application.block.uses(position) : steppedBy(use.parent.parent) === use;
    };
    return !this.template.scopes.referencesTo(binding).every(isIgnored);
  }
}
