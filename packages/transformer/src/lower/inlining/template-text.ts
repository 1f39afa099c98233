// Most of a keyword's body is pasted as it stands, with only its names replaced. That is worked out once, here.
import type * as TS from "typescript";
import { isAccess, isReference, isShorthand, walk } from "../../ast/nodes.js";
import { type Binding, type Scopes, within } from "../../ast/scopes.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Level, levelAt } from "../value.js";

/** An identifier that is replaced: a variable of the keyword's own, a global, or a label. */
export interface Slot {
  readonly name: string;
  readonly binding: Binding | undefined;
  readonly isLabel: boolean;
  readonly level: Level;
  /** It also names a property, as in `{ item }`. */
  readonly isShorthand: boolean;
}

function slotOf(node: TS.Identifier, scopes: Scopes): Slot | undefined {
  const { parent, text } = node;
  const isLabel = (parent as Partial<TS.LabeledStatement>).label === node;
  const isVariable = ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent);
  const isDeclared = isVariable && parent.name === node;
  if (!isLabel && !isDeclared && !isReference(node)) return undefined;
  const binding = isLabel ? undefined : scopes.resolve(node);
  return { name: text, binding, isLabel, level: levelAt(node), isShorthand: isShorthand(node) };
}

/** Whether pasting a node can take more than replacing names. */
function isSpecial(node: TS.Node, blockUses: readonly TS.Node[]): boolean {
  if (ts.isVariableStatement(node)) return (node.declarationList.flags & ts.NodeFlags.Const) !== 0;
  const mayBeOfRange = isAccess(node) && (ts.isElementAccessExpression(node) || node.name.text === "length");
  const isControl = ts.isBreakOrContinueStatement(node) || ts.isReturnStatement(node) || ts.isYieldExpression(node);
  const isCompound = ts.isBlock(node) || ts.isForOfStatement(node) || ts.isFunctionLike(node);
  return mayBeOfRange || isControl || isCompound || blockUses.includes(node);
}

export class TemplateText {
  readonly slots = new Map<TS.Node, Slot>();
  /** The special nodes, and those around them. */
  readonly touched = new Set<TS.Node>();
  private readonly identifiers: TS.Node[];
  private readonly parts = new Map<number, readonly (string | Slot)[]>();

  constructor(
    private readonly file: TS.SourceFile,
    scopes: Scopes,
    blockUses: readonly TS.Node[],
  ) {
    walk(file, (node) => {
      const slot = ts.isIdentifier(node) && slotOf(node, scopes);
      if (slot) this.slots.set(node, slot);
      if (isSpecial(node, blockUses)) for (let outer = node; outer; outer = outer.parent) this.touched.add(outer);
    });
    this.identifiers = [...this.slots.keys()];
  }

  /** Text outside literals goes on one line, as the lines around it are laid out anew. */
  private flat(start: number, end: number): string {
    const text = this.file.text.slice(start, end);
    return /["'`]|\$\{/.test(text) ? text : text.replace(/\s*\n\s*/g, " ");
  }

  partsOf({ start, end }: Span): readonly (string | Slot)[] {
    const key = start * (this.file.end + 1) + end;
    let parts = this.parts.get(key);
    if (!parts) {
      let done = start;
      const named = within(this.identifiers, start, end).flatMap((node) => {
        const before = this.flat(done, node.getStart(this.file));
        done = node.end;
        return [before, this.slots.get(node)!];
      });
      this.parts.set(key, (parts = [...named, this.flat(done, end)].filter((part) => part !== "")));
    }
    return parts;
  }
}
