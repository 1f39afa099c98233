// The checker takes any arrow to run later, so it lets one read `this` before `super()`, or a field before its
// initialiser. Such reads in a form are repeated in front of it:
//
//   a = any { this.b > _ } xs    a = ($.tested(this.b), ((_) => { … })(…))
import type * as TS from "typescript";
import { walk } from "../ast/nodes.js";
import type { BlockStage } from "../syntax/forms.js";
import type { Code } from "../text/code.js";
import { ts } from "../typescript.js";
import type { Around, Writer } from "./writer.js";

/** `this` or `super` before `super()`, a field before its initialiser, and an abstract field in a constructor. */
const TOO_EARLY = new Set([17009, 17011, 2729, 2715]);

/** A user's keyword may keep its block for later. */
const isFunction = ({ keyword, block }: BlockStage): boolean => block.isAsync || keyword.origin === "user";

/** Only the repeated read reports that it is early, and it reports nothing else. */
function repeated(writer: Writer, part: TS.Node): Code {
  const span = writer.span(part);
  const original = writer.check(span, "", (code) => (TOO_EARLY.has(code) ? null : undefined));
  writer.edits.wrap(span, original, "");
  const text = writer.check(span, writer.tree.textOf(part), (code, message) =>
    TOO_EARLY.has(code) ? { ...span, code, message } : null,
  );
  return writer.tagged(span, text, { kind: "copy" });
}

/** Notes that parts of a form end up inside arrows, and gives what must go around the outermost call of one. */
export function enclose(writer: Writer, form: TS.Node): Around {
  const { tree, enclosing, $ } = writer;
  enclosing.add(form);
  const owner = tree.ownerOf(form, isFunction);
  const isInitialiser = ts.isPropertyDeclaration(owner) || ts.isClassStaticBlockDeclaration(owner);
  if (!isInitialiser && !ts.isConstructorDeclaration(owner)) return ["", ""];
  if (ts.findAncestor(form.parent, (outer) => (outer === owner ? "quit" : enclosing.has(outer)))) return ["", ""];
  const isOwnClass = (node: TS.Node): boolean =>
    isInitialiser && ts.isIdentifier(node) && tree.scopes.resolve(node)?.node === owner.parent;
  const reads: Code[] = [];
  walk(form, (node) => {
    const isThis = node.kind === ts.SyntaxKind.ThisKeyword;
    if (!isThis && node.kind !== ts.SyntaxKind.SuperKeyword && !isOwnClass(node)) return;
    const { parent } = node;
    const name = ts.isPropertyAccessExpression(parent) && parent.expression === node ? parent.name : undefined;
    if ((!isThis && !name) || tree.ownerOf(node, isFunction) !== owner) return;
    reads.push([`${$}.tested(`, repeated(writer, node), name ? [".", repeated(writer, name)] : "", "), "]);
  });
  return reads.length > 0 ? [["(", reads], ")"] : ["", ""];
}
