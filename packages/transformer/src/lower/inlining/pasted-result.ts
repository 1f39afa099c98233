// The variable that a pasted keyword gives back. It is written so that results.ts can still rename it, or take it away.
import type * as TS from "typescript";
import { soleDeclarationIn } from "../../ast/nodes.js";
import { type Code, NEWLINE, replace } from "../../text/code.js";
import { type Context, emit, type NewVariable, stored } from "../context.js";
import { lowerExpression } from "../javascript/expressions.js";
import { type Exit, literal, not, type Value } from "../value.js";
import type { PastedLists } from "./pasted-lists.js";
import type { PastedNames } from "./pasted-names.js";
import { jumpTo, type Label } from "./streams.js";
import type { Template } from "./template.js";
import { assignedBy, type TemplateResult } from "./template-result.js";

export class PastedResult {
  private readonly result: TemplateResult;
  private readonly declaration: Code[] = [];
  private readonly exits: Exit[] = [];
  private readonly labels: Label[] = [];
  private readonly written = new Set<TS.Node>();

  /** `initial` is the value of a variable that is given none. */
  constructor(
    private readonly template: Template,
    private readonly names: PastedNames,
    private readonly lists: PastedLists,
    private initial: Value,
  ) {
    this.result = template.result!;
  }

  private get variable(): NewVariable {
    return this.names.valueOf(this.result.binding) as NewVariable;
  }

  /** Writes a statement that declares or assigns the variable, and tells whether it was one. */
  write(node: TS.Statement, context: Context): boolean {
    const target = assignedBy(node);
    if (soleDeclarationIn(node) === this.result.declaration) this.declare(context);
    else if (target && this.template.bindingOf(target) === this.result.binding) this.assign(node, target, context);
    else return this.written.has(node);
    return true;
  }

  private declare(context: Context): void {
    const { head } = this.variable.declared;
    const { initializer } = this.result.declaration;
    if (initializer) this.initial = lowerExpression(initializer, context);
    replace(this.declaration, NEWLINE, head, initializer ? [" = ", stored(this.initial)] : "", ";");
    context.out.push(this.declaration);
  }

  private assign(node: TS.Statement, target: TS.Expression, context: Context): void {
    const { code, declared } = this.variable;
    const value = lowerExpression((target.parent as TS.BinaryExpression).right, context);
    const place: Code[] = [code, " = ", stored(value), ";"];
    const jump = this.result.exits?.get(node);
    if (jump) {
      const exit = this.lists.targetOf(jump);
      place.push(NEWLINE, exit ? jumpTo(exit) : "break;");
      if (exit && !exit.isNearest) this.labels.push(exit.label);
      this.exits.push({ place, value: this.plain((target.parent as TS.BinaryExpression).right, value) });
      this.written.add(jump);
    }
    // A block that only changes what it folds into gives the variable itself.
    if (value.declared !== declared || !this.template.trusted) emit(context, place);
  }

  /** A literal as mere text, by which `true` and `false` are known. */
  private plain(node: TS.Expression | undefined, value: Value): Value {
    return node && /^(?:true|false)$/.test(node.getText()) ? literal(node.getText()) : value;
  }

  /** The function's value, once all but its `return` has been written. */
  toValue(context: Context): Value {
    const { variable, exits, result } = this;
    const [code, end]: Code[][] = [[variable.code], []];
    const undeclare = (): void => {
      replace(this.declaration);
      for (const label of this.labels) label.giveUp();
    };
    const otherwise = this.plain(result.declaration.initializer, this.initial);
    const early = result.exits && { exits, otherwise, code, end, undeclare };
    context.out.push(end);
    const value = { ...variable, code, constant: true, early };
    return result.isNegated ? not(value) : value;
  }
}
