// Hands the views to Volar, which puts them in the program and maps the spans of names.
import type { CodeInformation, CodeMapping, Language, LanguagePlugin } from "@volar/language-core";
import type {} from "@volar/typescript";
import { createProxyLanguageService } from "@volar/typescript/lib/node/proxyLanguageService.js";
import { createLanguageCommon } from "@volar/typescript/lib/quickstart/languageServicePluginCommon.js";
import { extname } from "node:path";
import type * as TS from "typescript";
import type { Span } from "../../text/code.js";
import type { TypeScript } from "../../typescript.js";
import type { Document } from "./core/document.js";
import type { Documents } from "./documents.js";
import type { Editor } from "./feature.js";
import { ViewSnapshot } from "./snapshots.js";

const COPIED: CodeInformation = { completion: true, semantic: true, navigation: true, structure: true };

/** A keyword leads to its function and a topic to its block's opener, but neither has a name there to change. */
const STANDS_FOR: CodeInformation = { navigation: { shouldRename: () => false } };

/** Follows the blank copy of the source. Its break keeps the copy's last line from indenting the view's first. */
function paddingOf({ projection }: Document, source: TS.IScriptSnapshot): string {
  return "\n".padStart(projection.lead - source.getLength());
}

function mappingsOf({ view }: Document, padding: string): CodeMapping[] {
  const mapping = ({ start, end, source }: Span & { source: Span }, data: CodeInformation): CodeMapping => ({
    sourceOffsets: [source.start],
    lengths: [source.end - source.start],
    generatedOffsets: [start + padding.length],
    generatedLengths: [end - start],
    data,
  });
  const copies = view.map.segments.filter(({ exact }) => exact);
  const pieces = view.tagged.filter(({ tag }) => tag.kind === "keyword" || tag.kind === "topic");
  return [...copies.map((copy) => mapping(copy, COPIED)), ...pieces.map((piece) => mapping(piece, STANDS_FOR))];
}

function languagePlugin(ts: TypeScript, documents: Documents): LanguagePlugin<string> {
  return {
    getLanguageId: () => undefined,
    createVirtualCode(fileName, languageId, source) {
      const document = documents.get(fileName);
      if (!document) return undefined;
      const padding = paddingOf(document, source);
      let mappings: CodeMapping[] | undefined;
      return {
        id: fileName,
        languageId,
        snapshot: ts.ScriptSnapshot.fromString(padding + document.projection.text),
        // Few requests need them.
        get mappings() {
          return (mappings ??= mappingsOf(document, padding));
        },
      };
    },
    typescript: {
      extraFileExtensions: [],
      getServiceScript: (code) => ({
        code,
        extension: extname(code.id),
        scriptKind: code.id.endsWith("x") ? ts.ScriptKind.TSX : ts.ScriptKind.TS,
      }),
    },
  };
}

/** Volar's own quick start allows one plugin a project, which would shut out Vue's or ours. */
export function serveViews(
  ts: TypeScript,
  info: TS.server.PluginCreateInfo,
  documents: Documents,
): Pick<Editor, "mapped"> {
  const host = info.languageServiceHost;
  const attach = host.getScriptSnapshot.bind(host);
  const { proxy, initialize } = createProxyLanguageService(info.languageService);
  let language!: Language<string>;
  host.getScriptVersion = (fileName) => documents.versionOf(fileName);
  createLanguageCommon({ languagePlugins: [languagePlugin(ts, documents)] }, ts, info, (made) => {
    initialize((language = made));
  });
  // Volar never looks again at a file that had no sugar, or whose own text is unchanged.
  documents.onChange = (fileName) => language.scripts.delete(fileName);
  // Asking for a snapshot is what joins a file to its project, and Volar's cache would skip that.
  const snapshotOf = host.getScriptSnapshot.bind(host);
  const project = info.project as TS.server.Project & { getCurrentProgram(): TS.Program | undefined };
  host.getScriptSnapshot = (fileName) => {
    const snapshot = attach(fileName) && snapshotOf(fileName);
    const lead = documents.get(fileName)?.projection.lead;
    if (!snapshot || lead === undefined) return snapshot;
    const parsed = (): TS.SourceFile | undefined => project.getCurrentProgram()?.getSourceFile(fileName);
    return new ViewSnapshot(snapshot.getText(0, snapshot.getLength()), lead, parsed);
  };
  const mapped = (): TS.LanguageService => {
    // Building the program first lets Volar know of every change before it maps anything.
    info.languageService.getProgram();
    return proxy;
  };
  return { mapped };
}
