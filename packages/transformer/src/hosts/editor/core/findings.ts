import type * as TS from "typescript";
import type { Problem } from "../../../diagnostics.js";
import type { Span } from "../../../text/code.js";
import type { Document } from "./document.js";
import { nodesAt } from "./nodes.js";
import { spanOf } from "./projection.js";
import type { Workspace } from "./workspace.js";

/** What the checker may say against an import attribute. The keyword attribute never reaches the output. */
const AGAINST_ATTRIBUTES = new Set([2322, 2823, 2856]);

function isAboutKeywordAttribute(workspace: Workspace, document: Document, code: number, start: number): boolean {
  const { ts } = workspace;
  // The language server would parse the view just for this.
  if (!AGAINST_ATTRIBUTES.has(code) || !document.projection.source.includes("keyword")) return false;
  const attributes = nodesAt(workspace, document, start).find(ts.isImportAttributes);
  if (!attributes || attributes.elements.length !== 1) return false;
  const [{ name, value }] = attributes.elements;
  return name.text === "type" && ts.isStringLiteral(value) && value.text === "keyword";
}

/** One of our errors for a checker's diagnostic, or its place in the source. Nothing if the user is not to see it. */
export function reportOf(
  workspace: Workspace,
  document: Document,
  { start, length }: TS.TextSpan,
  code: number,
  message: string,
): Problem | Span | undefined {
  if (isAboutKeywordAttribute(workspace, document, code, start)) return undefined;
  return document.view.report(spanOf({ start: Math.max(0, start - document.projection.lead), length }), code, message);
}

/** A view may hold a piece of the source twice, and so have its error twice. */
export function onceEach<Finding>(
  findings: readonly Finding[],
  keyOf: (finding: Finding) => [TS.TextSpan, message: string],
): Finding[] {
  const seen = new Set<string>();
  return findings.filter((finding) => {
    const [{ start, length }, message] = keyOf(finding);
    const key = [start, length, message].join();
    return !seen.has(key) && seen.add(key);
  });
}
