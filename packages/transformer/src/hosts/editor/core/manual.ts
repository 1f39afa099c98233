// What the editor says about the words and operators of the language.
import type * as TS from "typescript";
import { BUILT_IN } from "../../../keywords/built-in.js";
import { type BuiltInKeyword, PAIR } from "../../../keywords/keyword.js";
import { HELPERS_FILE } from "./names.js";
import type { Workspace } from "./workspace.js";

const MEMBERSHIP =
  "an item of an iterable, a key of a `Set` or `Map`, a substring of a string, an integer in a range, or a value of an enum or an `as const` object.";

function junction(word: string, howMany: string): readonly [string, string] {
  return [`${word} of list`, `Applies the comparison that it stands in to each item: whether it holds for ${howMany}.`];
}

/** The shape and the meaning of each sign that is not simply a function of the runtime. */
const SIGNS: Readonly<Record<string, readonly [string | undefined, string]>> = {
  "in!": ["value in! list", `Whether the value is ${MEMBERSHIP}`],
  "not in!": ["value not in! list", `The negation of \`in!\`, which asks whether the value is ${MEMBERSHIP}`],
  "..": ["lo..hi", "The integers from `lo` to `hi`, both included. No array is built."],
  "|>": ["list |> keyword { … }", "Hands the list to the keyword after it. Stages that give lists run as one loop."],
  "await*": [
    "await* list",
    "The items of an async or plain iterable, taken as `for await` takes them. The form awaits in place, and gives its value.",
  ],
  "any of": junction("any", "some item"),
  "all of": junction("all", "every item"),
  "none of": junction("none", "no item"),
  "one of": junction("one", "exactly one item"),
  with: [
    undefined,
    "Evaluates the value once, runs the block's statements with `_` bound to it, and gives that value.",
  ],
  false: [undefined, "How many items fail."],
  apply: [undefined, "Each `_` as the block's statements left it."],
};

export interface Page {
  readonly displayParts: TS.SymbolDisplayPart[];
  readonly documentation: TS.SymbolDisplayPart[];
}

function shapeOf(spelling: string, { argument, lists, role }: BuiltInKeyword, isPiped: boolean): string {
  if (role === "none") return `list |> ${spelling}${argument ? `(${argument})` : ""}`;
  const stage = `${spelling}${argument ? ` (${argument})` : ""} { … }`;
  const list = ["", "list", "(xs, ys)"][lists];
  return isPiped ? `${list} |> ${stage}` : `${stage} ${list}`.trim();
}

let helpersProgram: TS.Program | undefined;

function runtimeDocumentation({ ts }: Workspace, { implementation }: BuiltInKeyword): string {
  const options = { noLib: true, types: [], module: ts.ModuleKind.NodeNext };
  const program = (helpersProgram ??= ts.createProgram([HELPERS_FILE], options));
  const checker = program.getTypeChecker();
  const helpers = program.getSourceFile(HELPERS_FILE);
  const module = helpers && checker.getSymbolAtLocation(helpers);
  const symbol = module && checker.tryGetMemberInModuleExports(implementation, module);
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return ts.displayPartsToString(target?.getDocumentationComment(checker));
}

function topicsOf({ name, topics, role }: BuiltInKeyword): string {
  if (name === "with" || role === "none") return "";
  if (topics !== PAIR) return "\n\nIn the block, `_` is the item.";
  if (role === "accumulator") return "\n\nIn the block, `$a` is the result so far and `$b` the item.";
  return `\n\nIn the block, \`$a\` and \`$b\` are ${name === "pairwise" ? "the pair" : "the items to compare"}.`;
}

/** How a keyword is written in one place, and what it gives there. */
export interface Use {
  readonly spelling?: string;
  readonly isPiped?: boolean;
  readonly type?: string;
}

/** `name` is that of a sign or a keyword. */
export function pageOf(workspace: Workspace, name: string, { spelling = name, isPiped = false, type }: Use = {}): Page {
  const keyword = BUILT_IN.get(name);
  const [shape, meaning] = SIGNS[name] ?? [];
  const heading = keyword ? `(keyword) ${shapeOf(spelling, keyword, isPiped)}` : `(operator) ${shape}`;
  const text = keyword ? (meaning ?? runtimeDocumentation(workspace, keyword)) + topicsOf(keyword) : meaning;
  return {
    displayParts: [{ kind: "text", text: type ? `${heading}: ${type}` : heading }],
    documentation: [{ kind: "text", text }],
  };
}
