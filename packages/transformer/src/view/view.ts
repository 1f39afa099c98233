import type * as TS from "typescript";
import { DO, WITH } from "../keywords/built-in.js";
import type { Reading } from "../syntax/read.js";
import { NEWLINE } from "../text/code.js";
import { render, type Rendered } from "../text/render.js";
import type { SpanMap } from "../text/span-map.js";
import { ts, type TypeScript } from "../typescript.js";
import { writeChain } from "./chains.js";
import { writeJunction } from "./junctions.js";
import { writeRange } from "./lists.js";
import { writeMembership } from "./membership.js";
import { writeAsyncList, writeSuspensions } from "./suspensions.js";
import { type WithChain, writeWith } from "./with.js";
import { type Tag, Writer } from "./writer.js";

/** A file as valid TypeScript for a checker. It keeps the source's lines, so `@ts-expect-error` works as written. */
export interface View extends Rendered<Tag> {
  /** Every name that the view made up starts with this. */
  readonly prefix: string;
  /** Where declarators were expanded first: the map to that text. What they wrote is checked like the user's own. */
  readonly mapToExpansion?: SpanMap;
  /** The compiler that its source was read with. */
  readonly ts: TypeScript;
}

/**
 * `helpers` is a specifier that leads to view/helpers from any file. Half-typed forms get a view too. The result of each
 * form whose node is in `faulty` is `any`, and its parts are checked as they are.
 */
export function writeView(
  { tree, imports }: Reading,
  helpers: string,
  keepsAttributes: boolean,
  faulty: ReadonlySet<TS.Node> = new Set(),
): View {
  const writer = new Writer(tree, `import(${JSON.stringify(helpers)})`, faulty);
  const { $, edits } = writer;
  for (const { attribute } of keepsAttributes ? [] : imports)
    edits.replace(attribute, tree.textOf(attribute).replace(/[^\r\n]/g, ""));
  // An outer form must be written before an inner one that has the same span.
  const isOuterFirst = (kind: string): number => (kind === "range" ? 1 : 0);
  const forms = [...tree.forms.values()].sort(
    (a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end || isOuterFirst(a.kind) - isOuterFirst(b.kind),
  );
  for (const form of forms) {
    if (form.kind === "chain") {
      const [{ keyword }] = form.stages;
      if (keyword === WITH || keyword === DO) writeWith(writer, form as WithChain);
      else writeChain(writer, form);
      continue;
    }
    writer.excuse(form.node);
    if (form.kind === "membership") writeMembership(writer, form);
    else if (form.kind === "junction") writeJunction(writer, form);
    else if (form.kind === "async") writeAsyncList(writer, form);
    else writeRange(writer, form);
  }
  const ending = writeSuspensions(writer);
  const declaration =
    forms.length > 0 ? [NEWLINE, ";", ending, `declare var ${$}: typeof ${writer.types};`, NEWLINE] : "";
  const rendered = render<Tag>([edits.apply(tree.text.length), declaration], tree.text);
  // The tags keep the writer alive for as long as the view.
  edits.clear();
  return { ...rendered, prefix: $, ts };
}

/** Takes the helpers' declaration out of the `.d.ts` of a script, where even an unused one is kept. */
export function withoutHelpers(declarations: string, { prefix }: View): string {
  const start = declarations.indexOf(`declare var ${prefix}:`);
  return start < 0
    ? declarations
    : declarations.slice(0, start) + declarations.slice(declarations.indexOf("\n", start) + 1);
}
