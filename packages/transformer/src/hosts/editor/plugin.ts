// The tsserver plugin: the project's program holds the views, and each answer is moved back to the user's text.
import type * as TS from "typescript";
import type { TypeScript } from "../../typescript.js";
import { actions, registerErrorCodes } from "./actions.js";
import { Checks } from "./checks/checks.js";
import { completions } from "./completions.js";
import { decorations } from "./decorations.js";
import { diagnostics } from "./diagnostics.js";
import type { Document } from "./core/document.js";
import { Documents } from "./documents.js";
import type { Editor, Feature, Service } from "./feature.js";
import { formatting } from "./formatting.js";
import { hover } from "./hover.js";
import { navigation } from "./navigation.js";
import { signatures } from "./signatures.js";
import { structure } from "./structure.js";
import { serveViews } from "./volar.js";

const FEATURES: readonly Feature[] = [
  diagnostics,
  hover,
  completions,
  signatures,
  navigation,
  actions,
  formatting,
  structure,
  decorations,
];

/** tsserver enables a project's plugins again each time that it reloads the config. */
const served = new WeakSet<TS.server.Project>();

function serviceOf(editor: Editor): TS.LanguageService {
  const service: Record<string, unknown> = { ...editor.service };
  for (const feature of FEATURES) {
    const { everywhere, withSugar = {} } = feature(editor);
    Object.assign(service, everywhere);
    for (const [name, method] of Object.entries(withSugar)) {
      const usual = service[name] as (fileName: string, ...rest: unknown[]) => unknown;
      service[name] = (fileName: string, ...rest: unknown[]): unknown => {
        const document = editor.documents.get(fileName);
        return document
          ? (method as (document: Document, ...rest: unknown[]) => unknown)(document, ...rest)
          : usual(fileName, ...rest);
      };
    }
  }
  return service as unknown as TS.LanguageService;
}

export function editorPlugin(ts: TypeScript): TS.server.PluginModule {
  return {
    create(info) {
      const [project, service] = [info.project, info.languageService as Service];
      if (served.has(project)) return service;
      served.add(project);
      registerErrorCodes(ts);
      const documents = new Documents(ts, info);
      const syntaxOf: Editor["syntaxOf"] = ({ fileName }) => service.getProgram()?.getSourceFile(fileName);
      const hasOwnSnippets = info.config.hasOwnSnippets === true;
      const checks = new Checks(ts, service, info.languageServiceHost);
      return serviceOf({
        ts,
        service,
        documents,
        checks,
        syntaxOf,
        hasOwnSnippets,
        ...serveViews(ts, info, documents),
      });
    },
  };
}
