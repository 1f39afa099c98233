// Which arrays the project's functions change, going by their types. A call that is not understood can change no other.
import type * as TS from "typescript";
import { isAccess, isAssignmentTarget, unwrapped, walk } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { helperOf } from "./effects.js";
import type { Knowledge } from "./knowledge.js";

const CHANGING = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;

const CHANGES_ARGUMENT = /^(?:Object|Reflect)\.(?:assign|definePropert(?:y|ies)|set|deleteProperty)$/;

/** The array that a node may change. */
function changedBy(node: TS.Node, knowledge: Knowledge): TS.Expression | undefined {
  if (helperOf(node) === "insertAfter") return node as TS.Expression;
  if (ts.isCallExpression(node) && isAccess(node.expression) && CHANGES_ARGUMENT.test(node.expression.getText())) {
    // An untyped target is taken for an object.
    const target = node.arguments.at(0);
    return target && knowledge.kindOf(target) === "array" && !knowledge.isFreshArray(target) ? target : undefined;
  }
  if (!isAccess(node)) return undefined;
  const name = ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
  const isWritten = (name ?? "length") === "length" && (isAssignmentTarget(node) || ts.isDeleteExpression(node.parent));
  return isWritten || CHANGING.test(name ?? "")
    ? knowledge.isFreshArray(node.expression)
      ? undefined
      : unwrapped(node.expression)
    : undefined;
}

/** Code outside any function cannot run during a loop, nor can a function's own work on an array that it has made. */
function mayRunInLoop(change: TS.Node, array: TS.Expression, knowledge: Knowledge): boolean {
  const isOwner = (node: TS.Node): boolean => ts.isFunctionLike(node) || ts.isClassElement(node);
  const owner = ts.findAncestor(change, isOwner);
  const constant = knowledge.constantOf(array);
  const isOwn =
    !!constant?.initializer &&
    knowledge.isFreshArray(constant.initializer) &&
    ts.findAncestor(constant, isOwner) === owner;
  return !!owner && (!isOwn || !!(owner as TS.FunctionLikeDeclaration).asteriskToken);
}

export class Changes {
  /** The types of the changed arrays' items. */
  private items: Set<TS.Type> | undefined;

  constructor(
    private readonly program: TS.Program,
    private readonly knowledge: Knowledge,
  ) {}

  private find(): Set<TS.Type> {
    const { program, knowledge } = this;
    const items = new Set<TS.Type>();
    for (const file of program.getSourceFiles()) {
      if (file.isDeclarationFile || program.isSourceFileFromExternalLibrary(file)) continue;
      walk(file, (node) => {
        const array = changedBy(node, knowledge);
        if (!array || !mayRunInLoop(node, array, knowledge)) return;
        for (const type of array === node ? [knowledge.checker.getAnyType()] : knowledge.alternativesOf(array)) {
          // `table[key] = value` on an untyped value is taken for an object's.
          const item =
            type.flags & ts.TypeFlags.Any
              ? !ts.isElementAccessExpression(node) && type
              : type.getProperty("length") && type.getNumberIndexType();
          if (item) items.add(item);
        }
      });
    }
    return items;
  }

  /** Whether any function of the project changes an array that could be one with these items. */
  mayReach(item: TS.Type): boolean {
    const { knowledge } = this;
    const { checker } = knowledge;
    const overlaps = (a: TS.Type, b: TS.Type): boolean =>
      !!((a.flags | b.flags) & ts.TypeFlags.Instantiable) ||
      checker.isTypeAssignableTo(a, b) ||
      checker.isTypeAssignableTo(b, a);
    const own = knowledge.alternativesIn(item);
    return [...(this.items ??= this.find())].some((other) =>
      knowledge.alternativesIn(other).some((one) => own.some((mine) => overlaps(one, mine))),
    );
  }
}
