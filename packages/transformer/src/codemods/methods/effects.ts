// What running a piece of code may do, going by its own text and that of the functions it calls.
import type * as TS from "typescript";
import { isAccess, isAssignmentTarget, isLiteral, isWithin, unwrapped, walk } from "../../ast/nodes.js";
import { BUILT_IN } from "../../keywords/built-in.js";
import { ts } from "../../typescript.js";
import type { Knowledge } from "./knowledge.js";

export interface Effect {
  /** The code that has it. */
  readonly node: TS.Node;
  /** It might change the length of an array. */
  readonly mayResize: boolean;
  /** Code that only reads cannot tell whether it has happened. */
  readonly isUnseen?: boolean;
}

const ARRAY_READS =
  "at|concat|entries|every|filter|find|findIndex|findLast|findLastIndex|flat|flatMap|forEach|includes|indexOf|join|keys|lastIndexOf|map|reduce|reduceRight|slice|some|toReversed|toSorted|toSpliced|values|with";

const READS = new RegExp(
  `^(?:${[
    String.raw`(?:String|Number|Boolean|StringConstructor|NumberConstructor)(?:\.\w+)?`,
    String.raw`Math\.(?!random)\w+`,
    String.raw`\w*Array\.(?:${ARRAY_READS})`,
    String.raw`(?:Readonly|Weak)?(?:Set|Map)\.(?:has|get|keys|values|entries)`,
    String.raw`ObjectConstructor\.(?:keys|values|entries|is|hasOwn|getOwnPropertyNames|getPrototypeOf)`,
    String.raw`Object\.hasOwnProperty|ArrayConstructor\.(?:isArray|of)`,
    String.raw`Date\.(?:get\w+|valueOf)|parseInt|parseFloat|isNaN|isFinite`,
  ].join("|")})$`,
);

/** These change something or are known to throw, but leave arrays alone. */
const WRITES =
  /^(?:(?:Weak)?(?:Set|Map)\.(?:add|set|delete|clear)|RegExp\.(?:test|exec)|Math\.random|DateConstructor\.now|Console\.\w+|JSON\.\w+|BigInt|(?:en|de)codeURI\w*|Date\.to\w+)$/;

const CHANGES_RECEIVER =
  /^(?:Array|Set|Map)\.(?:push|pop|shift|unshift|splice|sort|reverse|fill|add|set|delete|clear)$/;

const CONSTRUCTS = /^(?:Set|Map|Date|\w*Error)$/;

/** Calls are followed this deep. */
const DEEPEST = 8;

/** The name of the helper that a node calls, if it is in the view of a file with sugar. */
export function helperOf(node: TS.Node): string | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { name, expression } = node.expression;
  const isOnList = /^(?:iterable|present)$/.test(name.text) && helperOf(expression) === "list";
  const root = ts.isPropertyAccessExpression(expression) ? expression.expression : expression;
  return isOnList || (ts.isIdentifier(root) && /^\$sugar_*$/.test(root.text)) ? name.text : undefined;
}

/** `onClick={() => …}` is not called while its element is made. */
function isHandler(node: TS.Node): boolean {
  const attribute = ts.isArrowFunction(node) && node.parent.parent;
  return !!attribute && ts.isJsxAttribute(attribute) && /^on/.test(attribute.name.getText());
}

function worse(a: Effect | undefined, b: Effect | undefined): Effect | undefined {
  return !a || (b?.mayResize && !a.mayResize) || (b && a.isUnseen) ? b : a;
}

export class Effects {
  private readonly open = new Set<TS.Node>();
  private readonly known = new Map<TS.Node, Effect | undefined>();

  constructor(private readonly knowledge: Knowledge) {}

  /** The worst that evaluating an expression, or calling a function, may do. Nothing if it only reads. */
  of(root: TS.Node): Effect | undefined {
    if (this.known.has(root)) return this.known.get(root);
    // Recursion is not followed, so that what is remembered never rests on a guess.
    if (this.open.has(root) || this.open.size >= DEEPEST) return { node: root, mayResize: true };
    this.open.add(root);
    let worst: Effect | undefined;
    walk(root, (node) => {
      if (worst?.mayResize || ts.isTypeNode(node) || (node !== root && isHandler(node))) return false;
      worst = worse(worst, this.ownEffect(node, root));
      return true;
    });
    this.open.delete(root);
    this.known.set(root, worst);
    return worst;
  }

  /** The effect of calling what `callee` is, told as that of `node`. */
  ofCalling(callee: TS.Expression, node: TS.Node): Effect | undefined {
    const { knowledge } = this;
    const implementation = knowledge.implementationOf(callee);
    if (!implementation) return knowledge.isBuiltIn(callee, READS) ? undefined : { node, mayResize: true };
    const effect = this.of(implementation);
    return (
      effect &&
      (isWithin(implementation, node) && implementation.getSourceFile() === node.getSourceFile()
        ? effect
        : { ...effect, node })
    );
  }

  /** An object that the code under `root` made for itself. */
  private isOwn(target: TS.Expression, root: TS.Node): boolean {
    const { knowledge } = this;
    const constant = knowledge.constantOf(unwrapped(target));
    const isInside = constant && constant.getSourceFile() === root.getSourceFile() && isWithin(constant, root);
    const value = unwrapped((isInside && constant.initializer) || target);
    const isNew = ts.isNewExpression(value) && knowledge.isBuiltIn(value.expression, CONSTRUCTS);
    return isNew || ts.isObjectLiteralExpression(value) || knowledge.isFreshArray(value);
  }

  private ofWrite(target: TS.Expression, root: TS.Node): Effect | undefined {
    const node = target.parent;
    if (isAccess(target)) {
      if (this.isOwn(target.expression, root)) return undefined;
      return { node, mayResize: !ts.isPropertyAccessExpression(target) || target.name.text === "length" };
    }
    const declaration = this.knowledge.symbolOf(target)?.valueDeclaration;
    const isInside = declaration?.getSourceFile() === root.getSourceFile() && isWithin(declaration, root);
    return isInside && !ts.isShorthandPropertyAssignment(node) ? undefined : { node, mayResize: false };
  }

  /** In a view, a form's blocks and operands stand as they are, and its keyword is a call of a helper. */
  private ofHelper(name: string, node: TS.CallExpression): Effect | undefined {
    const { knowledge } = this;
    const keyword = BUILT_IN.get(name);
    const [first] = node.arguments;
    const isOpaque = /^(?:list|members)$/.test(name) && helperOf(first) === undefined && !knowledge.kindOf(first);
    if (isOpaque || /await|yield/i.test(name) || keyword?.changesList) return { node, mayResize: true };
    const mayThrow = name === "part" || (keyword?.counts && !/^[1-9]\d*$/.test(node.arguments.at(-1)!.getText()));
    return mayThrow ? { node, mayResize: false } : undefined;
  }

  private ofCall(node: TS.CallExpression | TS.NewExpression, root: TS.Node): Effect | undefined {
    const { knowledge } = this;
    const callee = unwrapped(node.expression);
    const args = node.arguments ?? [];
    const receiver = isAccess(callee) ? unwrapped(callee.expression) : undefined;
    const helper = helperOf(node);
    if (helper !== undefined) return this.ofHelper(helper, node as TS.CallExpression);
    // Its text is a part of what is being read.
    if (ts.isArrowFunction(callee)) return undefined;
    let effect: Effect | undefined;
    if (ts.isNewExpression(node)) {
      const isPlain =
        knowledge.isBuiltIn(callee, CONSTRUCTS) && args.every((one) => isLiteral(one) || knowledge.kindOf(one));
      return isPlain ? undefined : { node, mayResize: true };
    }
    const isOwnPattern = receiver && ts.isRegularExpressionLiteral(receiver);
    const isOwnReceiver = receiver && knowledge.isBuiltIn(callee, CHANGES_RECEIVER) && this.isOwn(receiver, root);
    const isConsole =
      receiver?.getText() === "console" &&
      knowledge.symbolOf(receiver)?.valueDeclaration?.getSourceFile().isDeclarationFile;
    if (isOwnPattern || isOwnReceiver) effect = undefined;
    else if (isConsole || knowledge.isBuiltIn(callee, WRITES)) effect = { node, mayResize: false };
    else effect = this.ofCalling(callee, node);
    // A built-in may call a function that it is given. The user's own function shows such a call in its text.
    if (knowledge.builtInNames(callee).length === 0) return effect;
    const takesFunction = (index: number): boolean => {
      const parameter = knowledge.checker.getResolvedSignature(node)?.getDeclaration()?.parameters[index];
      return !!parameter?.type?.getText().includes("=>");
    };
    return args.reduce(
      (worst, one, index) => (takesFunction(index) ? worse(worst, this.ofCalling(one, node)) : worst),
      effect,
    );
  }

  private ownEffect(node: TS.Node, root: TS.Node): Effect | undefined {
    const { knowledge } = this;
    const unknown = { node, mayResize: true };
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.ofCall(node, root);
    if (ts.isThrowStatement(node)) return { node, mayResize: false };
    if (ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node)) return { node, mayResize: false, isUnseen: true };
    const iterated =
      ts.isSpreadElement(node) || ts.isForOfStatement(node) ? node.expression : ts.isArrayBindingPattern(node) && node;
    if (iterated) return helperOf(iterated) !== undefined || knowledge.kindOf(iterated) ? undefined : unknown;
    const opaque = [ts.isTaggedTemplateExpression, ts.isAwaitExpression, ts.isYieldExpression, ts.isClassLike];
    if (opaque.some((is) => is(node)) || (ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using))
      return unknown;
    let effect: Effect | undefined;
    for (const accessor of knowledge.accessorsOf(node)) {
      const inside = (accessor as TS.AccessorDeclaration).body ? this.of(accessor) : unknown;
      effect = worse(effect, inside && { ...inside, node });
    }
    const isTarget =
      (ts.isIdentifier(node) || isAccess(node)) && (isAssignmentTarget(node) || ts.isDeleteExpression(node.parent));
    return isTarget ? worse(effect, this.ofWrite(node, root)) : effect;
  }
}

export function excerpt(node: TS.Node): string {
  const text = node.getText().replace(/\s+/g, " ");
  return `'${text.length > 40 ? `${text.slice(0, 39)}…` : text}'`;
}
