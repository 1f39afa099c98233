import type * as TS from "typescript";
import { walk } from "../../ast/nodes.js";
import { Scopes } from "../../ast/scopes.js";
import { NEWLINE } from "../../text/code.js";
import { Edits } from "../../text/edits.js";
import { ts } from "../../typescript.js";
import type { Typed } from "../declarations.js";
import { type Draft, spanIn } from "../draft.js";

/** A path of this machine, of another package's insides, or a name that only the view has. */
const UNPORTABLE = /import\("(?:\/|\w:|[^"]*(?:node_modules|\/dist\/(?:view|cjs)\/))|\$sugar/;

type NodeBuilder = (
  type: TS.Type,
  at: TS.Node,
  flags: number,
  internal: undefined,
  tracker: object,
) => TS.TypeNode | undefined;

/** Writes types as source text. Whether a text is valid where it is put is for the checker to say. */
export class TypeWriter {
  private readonly printer = ts.createPrinter({ removeComments: true });
  private readonly refused = new Set<string>();

  /** Gives whether the text was still in use. */
  refuse(text: string): boolean {
    return !this.refused.has(text) && !!this.refused.add(text);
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

/** Puts a name for each `import("./lib.js").Row` that was written, and imports it beside the file's other imports. */
export function withImportedTypes({ file, draft }: Typed): Draft | undefined {
  const imports = file.statements.filter(ts.isImportDeclaration);
  const [edits, locals] = [new Edits(), new Map<string, string>()];
  let scopes: Scopes | undefined;
  const addImport = (name: string, specifier: string, last: TS.ImportDeclaration): string => {
    const base = name === "default" ? "Imported" : name;
    const isTaken = (one: string): boolean =>
      [...locals.values()].includes(one) ||
      !!(scopes ??= new Scopes(file)).identifiers.get(one)?.some((use) => !ts.findAncestor(use, ts.isImportTypeNode));
    let local = base;
    for (let count = 2; isTaken(local); count++) local = `${base}${count}`;
    const element = local === name ? name : `${name} as ${local}`;
    const same = imports.find((one) => (one.moduleSpecifier as TS.StringLiteral).text === specifier)?.importClause;
    const sibling = same?.namedBindings && ts.isNamedImports(same.namedBindings) && same.namedBindings.elements.at(-1);
    const [quote, semicolon] = [last.moduleSpecifier.getText()[0], last.getText().endsWith(";") ? ";" : ""];
    const { end } = sibling || last;
    edits.replace(
      { start: end, end },
      sibling
        ? `, ${ts.isTypeOnlyImportDeclaration(sibling) && !sibling.isTypeOnly ? "" : "type "}${element}`
        : [NEWLINE, `import type { ${element} } from ${quote}${specifier}${quote}${semicolon}`],
    );
    return local;
  };
  walk(file, (node) => {
    if (
      imports.length === 0 ||
      !ts.isImportTypeNode(node) ||
      !node.qualifier ||
      node.attributes ||
      !draft.isGenerated(node.getStart())
    )
      return;
    const [name] = node.qualifier.getText().split(".");
    const specifier = node.argument.getText().slice(1, -1);
    const key = `${name} ${specifier}`;
    if (!locals.has(key)) locals.set(key, addImport(name, specifier, imports[imports.length - 1]));
    edits.replace(
      { start: spanIn(node).start, end: node.qualifier.getStart() + name.length },
      `${node.isTypeOf ? "typeof " : ""}${locals.get(key)}`,
    );
  });
  return locals.size > 0 ? draft.edited(edits) : undefined;
}
