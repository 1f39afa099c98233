import type * as TS from "typescript";
import type { Checks } from "./checks/checks.js";
import type { Document } from "./core/document.js";
import type { Workspace } from "./core/workspace.js";
import type { Documents } from "./documents.js";

/** What the features of one project share. */
export interface Editor extends Workspace {
  readonly documents: Documents;
  /** TypeScript's own service, whose offsets are those of the views. */
  readonly service: Service;
  readonly checks: Checks;
  /** The editor offers a snippet for each keyword by itself, as our extension does. */
  readonly hasOwnSnippets: boolean;
  /** The same service behind Volar's mappings. */
  mapped(): TS.LanguageService;
}

/** tsserver also calls these, which are not in the published types. */
export interface Service extends TS.LanguageService {
  getRegionSemanticDiagnostics(fileName: string, ranges: TS.TextRange[]): { diagnostics: TS.Diagnostic[] } | undefined;
  mapCode(fileName: string, ...rest: unknown[]): readonly TS.FileTextChanges[];
}

type OnDocument<Method> = Method extends (fileName: string, ...rest: infer Rest) => infer Result
  ? (document: Document, ...rest: Rest) => Result
  : never;

export type InDocument<Name extends keyof Service> = OnDocument<Service[Name]>;

/** Methods that stand in for the service's own. */
export interface Methods {
  /** For requests about any file, whose answers may lead into a file with sugar. */
  readonly everywhere?: Partial<Service>;
  /** For requests about a file with sugar. They are given its document in place of its name. */
  readonly withSugar?: { [Name in keyof Service]?: InDocument<Name> };
}

export type Feature = (editor: Editor) => Methods;
