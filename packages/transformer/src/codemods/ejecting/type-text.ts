import type * as TS from "typescript";
import { ts } from "../../typescript.js";
import type { Typed } from "../declarations.js";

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
