// Rules get a tree of the text that the user wrote, so positions, comments and fixes need no mapping. Types come from the view.
import type { CheckedFile, View } from "../../compiler/checked-view.js";
import type { SugarFile } from "../../compiler/sugar-file.js";
import type { Problem } from "../../diagnostics.js";
import { HELPERS } from "../../project/helpers-path.js";
import { Lines } from "../../text/lines.js";
import type { Rendered } from "../../text/render.js";
import { withTypeScript } from "../../typescript.js";
import { nodesOf, spanOf } from "../estree/nodes.js";
import { restore } from "../estree/restore.js";
import { writeStandIn } from "../estree/stand-in.js";
import { LintShapes, markWithStatement, VISITOR_KEYS } from "./lint-nodes.js";
import type { SugarServices } from "./rules.js";
import { analyzeScopes } from "./scopes.js";
import { copiedFrom, withSugarTokens } from "./tokens.js";
import { type Parsed, type ParserOptions, stockParser, ts } from "./toolchain.js";
import { linkTypes } from "./types.js";

const WITHOUT_TYPES = { project: false, projectService: false, programs: undefined };

function errorAt(text: string, index: number, message: string): Error {
  const { line, column } = new Lines(text).positionOf(index);
  return Object.assign(new SyntaxError(message), { index, lineNumber: line + 1, column: column + 1 });
}

function parseGenerated({ text, map }: Rendered<unknown>, source: string, options: ParserOptions): Parsed {
  try {
    return stockParser.parseForESLint(text, options);
  } catch (error) {
    const { index, message } = error as Error & { index?: number };
    throw index === undefined ? error : errorAt(source, map.toSource(index), message);
  }
}

/** In a pipeline's view, a type that is asked for before those around it may be circular, and is then `any` for good. */
function checkInOrder({ ast, services: { program, esTreeNodeToTSNodeMap } }: Parsed): void {
  program?.getSemanticDiagnostics(esTreeNodeToTSNodeMap.get(ast)!.getSourceFile());
}

function sugarServices(file: SugarFile, view: View, { ast, services }: Parsed): SugarServices {
  const { program, esTreeNodeToTSNodeMap } = services;
  const checked = (): CheckedFile | undefined =>
    program
      ? { view, checker: program.getTypeChecker(), file: esTreeNodeToTSNodeMap.get(ast)!.getSourceFile() }
      : undefined;
  let found: readonly Problem[] | undefined;
  return { sugarWarnings: () => (found ??= file.warnings(checked())) };
}

export function parseSugar(file: SugarFile, options: ParserOptions): Parsed {
  const { text, problems, expansion } = file;
  if (problems.length > 0) throw errorAt(text, problems[0].start, problems[0].message);
  if (expansion) {
    const advice = "Let no later config give this file another processor.";
    throw errorAt(text, expansion.uses[0].start, `A declarator needs the processor of sugarloop/eslint. ${advice}`);
  }
  const tree = file.tree!;
  const standIn = withTypeScript(ts, () => writeStandIn(tree));
  // From the command line, the second text under one name is taken for a fixed one and gets no imports.
  const filePath = file.fileName.replace(/\.\w+$/, ".stand-in$&");
  const { ast, visitorKeys } = parseGenerated(standIn, text, { ...options, ...WITHOUT_TYPES, filePath });
  const shapes = new LintShapes(tree);
  withTypeScript(ts, () => restore(ast, tree, standIn, shapes));
  ast.comments = copiedFrom(ast.comments, standIn.map);
  ast.tokens = withSugarTokens(text, copiedFrom(ast.tokens, standIn.map), ast.comments);
  ast.range[1] = text.length;

  const lines = new Lines(text);
  const nodes = nodesOf(ast);
  for (const node of [...nodes, ...ast.tokens, ...ast.comments]) {
    const place = shapes.places.get(node) ?? spanOf(node);
    const [start, end] = [lines.positionOf(place.start), lines.positionOf(place.end)];
    node.loc = { start: { ...start, line: start.line + 1 }, end: { ...end, line: end.line + 1 } };
  }
  nodes.forEach(markWithStatement);

  const view = file.view(HELPERS);
  const parsedView = parseGenerated(view, text, options);
  if (tree.chains().some(({ isPipeline }) => isPipeline)) checkInOrder(parsedView);
  const services = { ...linkTypes(ast, parsedView, view.map, tree), ...sugarServices(file, view, parsedView) };
  const parsed = { ast, services, visitorKeys: { ...visitorKeys, ...VISITOR_KEYS } };
  return { ...parsed, scopeManager: analyzeScopes(parsed, shapes.topics, options) };
}
