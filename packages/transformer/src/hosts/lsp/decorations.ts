// What only plain files are given.
import type { InlayHint, InlayHintParams } from "vscode-languageserver-protocol";
import { Names } from "../editor/core/names.js";
import { type Context, documentOf, type Handlers, withSugar } from "./feature.js";
import { located } from "./navigation.js";
import { fileNameOf } from "./positions.js";

/** The parts of a hint link to declarations, in any file. */
async function inlayHints(context: Context, params: InlayHintParams, method: string): Promise<InlayHint[]> {
  const hints = documentOf(context, params) ? [] : ((await context.ask<InlayHint[]>(method, params)) ?? []);
  const names = new Names(context.documents, fileNameOf(params.textDocument.uri));
  return hints.map(({ label, ...hint }) => ({
    ...hint,
    label:
      typeof label === "string"
        ? names.shown(label)
        : label.map(({ value, location }) => ({
            value: names.shown(value),
            location: location && located(context, [location])[0],
          })),
  }));
}

export const decorations: Handlers = {
  "textDocument/inlayHint": { answer: inlayHints },
  "textDocument/semanticTokens/full": withSugar(() => ({ data: [] })),
  "textDocument/semanticTokens/range": withSugar(() => ({ data: [] })),
  "textDocument/linkedEditingRange": withSugar(() => null),
};
