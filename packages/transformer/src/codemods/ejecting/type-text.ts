import type * as TS from "typescript";
import { walk } from "../../ast/nodes.js";
import { Scopes } from "../../ast/scopes.js";
import { NEWLINE } from "../../text/code.js";
import { Edits } from "../../text/edits.js";
import { ts } from "../../typescript.js";
import type { Typed } from "../declarations.js";
import type { Draft } from "../draft.js";

/** A path of this machine, of another package's insides, or a name that only the view has. */
const UNPORTABLE = /import\("(?:\/|\w:|[^"]*(?:node_modules|\/dist\/(?:view|cjs)\/))|\$sugar/;

/** The checker's method has two more parameters than it declares. */
type NodeBuilder = (...args: unknown[]) => TS.TypeNode | undefined;

/** Writes types as source text. Whether a text is valid where it is put is for the checker to say. */
export class TypeWriter {
  private readonly printer = ts.createPrinter({ removeComments: true });
  private readonly refused = new Set<string>();

  constructor(private readonly original: Typed) {}

  /** Gives whether the text was still in use. */
  refuse(text: string): boolean {
    return !this.refused.has(text) && !!this.refused.add(text);
  }

  /** A type as it was among the sugar, at a node of the view. */
  former(at: TS.Node, type: TS.Type = this.original.checker.getTypeAtLocation(at)): string | undefined {
    return this.write(this.original, type, at);
  }

  write({ checker, program, file }: Typed, type: TS.Type, at: TS.Node): string | undefined {
    const Flags = ts.NodeBuilderFlags;
    // Only with a host does the builder write `import("./a.js")` and not an absolute path.
    const tracker = { moduleResolverHost: program, trackSymbol: () => false };
    const flags = Flags.NoTruncation | Flags.AllowEmptyTuple | Flags.UseTypeOfFunction;
    const node = (checker.typeToTypeNode as NodeBuilder)(type, at, flags, undefined, tracker);
    const printed = node && this.printer.printNode(ts.EmitHint.Unspecified, node, file);
    const text = printed?.replace(
      /("(?:\\.|[^"])*"|`[^`]*`)|;\s*(?=\})|\s*\n\s*/g,
      (_, quoted?: string) => quoted ?? " ",
    );
    return text && !UNPORTABLE.test(text) && !this.refused.has(text) ? text : undefined;
  }
}

function addImport(name: string, specifier: string, imports: readonly TS.ImportDeclaration[], edits: Edits): void {
  const clause = imports.find((one) => (one.moduleSpecifier as TS.StringLiteral).text === specifier)?.importClause;
  const sibling = (clause?.namedBindings as Partial<TS.NamedImports> | undefined)?.elements?.at(-1);
  const last = imports[imports.length - 1];
  const [quote, semicolon] = [last.moduleSpecifier.getText()[0], last.getText().endsWith(";") ? ";" : ""];
  const { end } = sibling ?? last;
  const code = sibling
    ? `, ${ts.isTypeOnlyImportDeclaration(sibling) && !sibling.isTypeOnly ? "" : "type "}${name}`
    : [NEWLINE, `import type { ${name} } from ${quote}${specifier}${quote}${semicolon}`];
  edits.replace({ start: end, end }, code);
}

/** Imports each `import("./lib.js").Row` that was written, if the file has imports and no other use for the name. */
export function withImportedTypes({ file, draft }: Typed): Draft | undefined {
  const imports = file.statements.filter(ts.isImportDeclaration);
  if (imports.length === 0) return undefined;
  const [edits, specifiers, { identifiers }] = [new Edits(), new Map<string, string>(), new Scopes(file)];
  walk(file, (node) => {
    if (!ts.isImportTypeNode(node) || !node.qualifier || node.attributes || !draft.isGenerated(node.getStart())) return;
    const [[name], specifier] = [node.qualifier.getText().split("."), node.argument.getText().slice(1, -1)];
    const isFree =
      name !== "default" && identifiers.get(name)!.every((use) => ts.findAncestor(use, ts.isImportTypeNode));
    if (!isFree || (specifiers.get(name) ?? specifier) !== specifier) return;
    if (!specifiers.has(name)) addImport(name, specifier, imports, edits);
    specifiers.set(name, specifier);
    edits.replace({ start: node.getStart(), end: node.qualifier.getStart() }, node.isTypeOf ? "typeof " : "");
  });
  return specifiers.size > 0 ? draft.edited(edits) : undefined;
}
