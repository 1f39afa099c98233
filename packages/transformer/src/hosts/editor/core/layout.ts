// The file as TypeScript that is laid out as its sugar is, for the features that need no types. The view would not
// do, as it nests each block several levels deep.
//
//   sum { _.n } grep { const a = _; a.ok } xs    sum$ (_.n)+ grep$ (!async function*(){ const a = _; a.ok })+ xs
//   xs |> grep { _.ok } |> take(2)               xs + grep$ (_.ok) + take$(2)
import type * as TS from "typescript";
import type { Block, Chain, Tree } from "../../../compiler/forms.js";
import { Edits } from "../../../text/edits.js";
import { render } from "../../../text/render.js";
import { ts, type TypeScript, withTypeScript } from "../../../typescript.js";
import type { Document } from "./document.js";
import { Projection } from "./projection.js";

export interface Layout {
  readonly projection: Projection;
  readonly service: TS.LanguageService;
}

const layouts = new WeakMap<Document, Layout>();

/** A service that knows one text, and answers questions about its syntax. */
export function syntaxService(host: TypeScript, fileName: string, text: string): TS.LanguageService {
  const snapshot = host.ScriptSnapshot.fromString(text);
  const files: TS.LanguageServiceHost = {
    getCompilationSettings: () => ({}),
    getScriptFileNames: () => [fileName],
    getScriptVersion: () => "",
    getScriptSnapshot: () => snapshot,
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "",
    readFile: () => undefined,
    fileExists: () => false,
  };
  return host.createLanguageService(files, undefined, host.LanguageServiceMode.Syntactic);
}

/** `after` joins the block to what follows it. */
function layOutBlock(edits: Edits, block: Block, after: string): void {
  const isExpression = block.statements.length === 0 || block.isFunctionBody;
  const hasSemicolon =
    !!block.last && !block.isFunctionBody && block.node.getSourceFile().text[block.last.end - 1] === ";";
  // Without the `!`, the parser tries each nested block as an async arrow first, in exponential time.
  const [opening, closing] = isExpression && !hasSemicolon ? ["(", ")"] : ["(!async function*(){", "})"];
  edits.replace(block.open, opening);
  edits.replace(block.close, closing + after);
}

function layOutChain(edits: Edits, { stages, list, node, isPipeline }: Chain): void {
  const isUnendedStatement = ts.isExpressionStatement(node.parent) && node.parent.end === node.end;
  for (const [index, { word, block, pipe, end }] of stages.entries()) {
    const isFollowed = !isPipeline && (!!list || index < stages.length - 1);
    const after = isFollowed ? "+" : isUnendedStatement && end === node.end ? ";" : "";
    if (pipe) edits.replace(pipe, "+");
    if (word.start !== pipe?.start) edits.wrap(word, "", "$");
    if (block) layOutBlock(edits, block, after);
  }
}

function layOut(tree: Tree): Edits {
  const edits = new Edits();
  for (const form of tree.forms.values()) {
    if (form.kind === "chain") layOutChain(edits, form);
    else if (form.kind === "membership") edits.replace(form.operator, form.closer ? " in (" : " in ");
    else if (form.kind === "async") edits.replace({ start: form.operator.end - 1, end: form.operator.end }, " ");
    else edits.replace(form.kind === "range" ? form.dots : form.of, " + ");
  }
  return edits;
}

export function layoutOf(document: Document): Layout {
  if (!layouts.has(document)) {
    const { text: source, tree, expansion, fileName } = document.file;
    const edits = tree ? withTypeScript(document.view.ts, () => layOut(tree)) : new Edits();
    const read = expansion?.text ?? source;
    const { text, map } = render(edits.apply(read.length), read);
    const projection = new Projection(source, text, expansion ? map.through(expansion.map) : map);
    const service = syntaxService(document.view.ts, fileName, text);
    layouts.set(document, { projection, service });
  }
  return layouts.get(document)!;
}
