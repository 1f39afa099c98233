// The same questions, put to tsserver with the plugin and to the language server. `marked` has a cursor `‸`.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { edited, positionOf, Server } from "../editor/server.js";
import { Project } from "../support/project.js";
import { Client, MODERN, nativeProject } from "./client.js";

/** A completion as an editor takes it. */
export interface Entry {
  name: string;
  sortText: string;
  filterText: string;
  /** What it puts in place of the text from `start` to `end`. Without those, it replaces the word before the cursor. */
  text: string;
  start?: number;
  end?: number;
  isSnippet: boolean;
  /** The keys that accept it. */
  commits: string[];
}

export interface Driver {
  /** The keys that open a list by themselves. */
  triggers: string[];
  list(name: string, marked: string, trigger?: string): Promise<{ entries: Entry[]; isIncomplete: boolean }>;
  /** The errors and warnings of a text, with the first and last line of each, from 0. */
  marks(name: string, text: string): Promise<{ code: number; lines: number[] }[]>;
  stop(): Promise<unknown>;
  errors(name: string, text?: string): Promise<string[]>;
  /** The word, its heading and its documentation. */
  hover(name: string, marked: string): Promise<string[]>;
  completions(name: string, marked: string): Promise<string[]>;
  /** The text with the import that a completion brings. */
  imported(name: string, marked: string, label: string): Promise<string>;
  /** The callee, and the index of the argument. */
  signature(name: string, marked: string): Promise<string | undefined>;
  definitions(name: string, marked: string): Promise<string[]>;
  references(name: string, marked: string): Promise<string[]>;
  /** The texts after a rename to `NEW`, or why there is none. */
  renamed(name: string, marked: string): Promise<Record<string, string> | string>;
  /** The texts that the fixes for the first error would give. */
  fixed(name: string, text: string): Promise<string[]>;
  formatted(name: string, text: string): Promise<string>;
  outline(name: string, text: string): Promise<string[]>;
  search(name: string, query: string): Promise<string[]>;
}

const callee = (label: string) => /^\w+/.exec(label)![0];
const tree = (items: any[] = [], name: string, children: string): string[] =>
  items
    .flatMap((item) => [item[name], ...tree(item[children], name, children).map((inner) => `${item[name]}.${inner}`)])
    .sort();

async function tsserver(files: Record<string, string>, options: object): Promise<Driver> {
  const server = new Server(new Project(files, options));
  await server.send("configure", {
    formatOptions: { indentSize: 2, tabSize: 2, newLineCharacter: "\n" },
    preferences: {
      includeCompletionsForModuleExports: true,
      includeCompletionsWithSnippetText: true,
      providePrefixAndSuffixTextForRename: true,
    },
  });
  const described = (places: any[]) => places.map((one) => server.describe(one)).sort();
  return {
    triggers: [...`."'\`/@<#`],
    async list(name, marked, triggerCharacter) {
      const info = await server.at("completionInfo", name, marked, { triggerCharacter });
      const offsetOf = (place: any) => place && positionOf(server.textOf(name), place);
      // VS Code adds the parenthesis.
      const usual = [...(info?.defaultCommitCharacters ?? []), ...(info?.isNewIdentifierLocation ? [] : ["("])];
      const entries = (info?.entries ?? []).map((one: any) => ({
        ...one,
        filterText: one.filterText ?? one.name,
        text: one.insertText ?? one.name,
        start: offsetOf(one.replacementSpan?.start),
        end: offsetOf(one.replacementSpan?.end),
        isSnippet: !!one.isSnippet,
        commits: one.commitCharacters ?? usual,
      }));
      return { entries, isIncomplete: !!info?.isIncomplete };
    },
    async marks(name, text) {
      await server.show(name, text);
      const found = await server.diagnostics(name, ["syntactic", "semantic"]);
      return found.map(({ code, start, end }) => ({ code, lines: [start.line - 1, end.line - 1] }));
    },
    stop: () => server.stop(),
    errors: (name, text) => server.errors(name, text),
    async hover(name, marked) {
      const info = await server.at("quickinfo", name, marked);
      return [server.slice(name, info), info.displayString, info.documentation];
    },
    completions: async (name, marked) =>
      ((await server.at("completionInfo", name, marked))?.entries ?? []).map((one: any) => one.name),
    async imported(name, marked, label) {
      const { entries } = await server.at("completionInfo", name, marked);
      const { source, data } = entries.find((entry: any) => entry.name === label);
      const [details] = await server.at("completionEntryDetails", name, marked, {
        entryNames: [{ name: label, source, data }],
      });
      return server.applied(details.codeActions[0].changes)[name];
    },
    async signature(name, marked) {
      const help = await server.at("signatureHelp", name, marked, { triggerReason: { kind: "invoked" } });
      return help && `${callee(help.items[0].prefixDisplayParts[0].text)} ${help.argumentIndex}`;
    },
    definitions: async (name, marked) => described(await server.at("definition", name, marked)),
    references: async (name, marked) => described((await server.at("references", name, marked)).refs),
    async renamed(name, marked) {
      const { info, locs } = await server.at("rename", name, marked);
      if (!info.canRename) return info.localizedErrorMessage;
      const change = (one: any) => ({ ...one, newText: `${one.prefixText ?? ""}NEW${one.suffixText ?? ""}` });
      return server.applied(locs.map((group: any) => ({ fileName: group.file, textChanges: group.locs.map(change) })));
    },
    async fixed(name, text) {
      await server.show(name, text);
      const [{ start, end, code }] = await server.diagnostics(name);
      const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
      const fixes = await server.ask("getCodeFixes", name, { ...range, errorCodes: [code] });
      return fixes.map((fix: any) => server.applied(fix.changes)[name]);
    },
    formatted: async (name, text) => edited(text, await server.at("format", name, `«${text}»`)),
    async outline(name, text) {
      await server.show(name, text);
      return tree((await server.ask("navtree", name)).childItems, "text", "childItems");
    },
    search: async (name, searchValue) =>
      (await server.ask("navto", name, { searchValue })).map(
        (one: any) => `${server.nameOf(one.file)}:${one.start.line} ${one.name}`,
      ),
  };
}

async function languageServer(files: Record<string, string>, options: object): Promise<Driver> {
  const client = new Client(nativeProject(files, options));
  const completion = { completionItem: { snippetSupport: true, commitCharactersSupport: true }, contextSupport: true };
  const { completionProvider } = await client.start({
    ...MODERN,
    textDocument: { ...MODERN.textDocument, completion },
  });
  const described = (places: any[]) => places.map((one) => client.describe(one)).sort();
  return {
    triggers: completionProvider.triggerCharacters,
    async list(name, marked, triggerCharacter) {
      const context = { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter };
      const list = await client.at("completion", name, marked, { context });
      const offsetOf = (place: any) =>
        place && positionOf(client.textOf(name), { line: place.line + 1, offset: place.character + 1 });
      const entries = (list?.items ?? []).map((one: any) => ({
        name: one.label,
        sortText: one.sortText,
        filterText: one.filterText ?? one.label,
        text: one.textEdit?.newText ?? one.insertText ?? one.label,
        start: offsetOf(one.textEdit?.range.start),
        end: offsetOf(one.textEdit?.range.end),
        isSnippet: one.insertTextFormat === 2,
        commits: one.commitCharacters ?? completionProvider.allCommitCharacters ?? [],
      }));
      return { entries, isIncomplete: !!list?.isIncomplete };
    },
    async marks(name, text) {
      await client.show(name, text);
      return (await client.diagnostics(name)).map(({ code, range }) => ({
        code,
        lines: [range.start.line, range.end.line],
      }));
    },
    stop: () => client.stop(),
    errors: (name, text) => client.errors(name, text),
    async hover(name, marked) {
      const { range, contents } = await client.at("hover", name, marked);
      return [client.slice(name, range), .../^```\w+\n([^]*?)\n```\n([^]*)/.exec(contents.value)!.slice(1)];
    },
    completions: async (name, marked) =>
      ((await client.at("completion", name, marked))?.items ?? []).map((one: any) => one.label),
    async imported(name, marked, label) {
      const item = (await client.at("completion", name, marked)).items.find((one: any) => one.label === label);
      return client.edited(name, (await client.send("completionItem/resolve", item)).additionalTextEdits);
    },
    async signature(name, marked) {
      const help = await client.at("signatureHelp", name, marked, { context: { triggerKind: 1, isRetrigger: false } });
      return help ? `${callee(help.signatures[0].label)} ${help.activeParameter}` : undefined;
    },
    definitions: async (name, marked) => described(await client.at("definition", name, marked)),
    references: async (name, marked) =>
      described(await client.at("references", name, marked, { context: { includeDeclaration: true } })),
    renamed: (name, marked) =>
      client.at("rename", name, marked, { newName: "NEW" }).then(
        (edit) => client.applied(edit),
        ({ message }) => message,
      ),
    async fixed(name, text) {
      await client.show(name, text);
      const [error] = await client.diagnostics(name);
      const actions = await client.ask("codeAction", name, { range: error.range, context: { diagnostics: [error] } });
      return actions.map(({ edit }: any) => client.applied(edit)[name]);
    },
    async formatted(name, text) {
      await client.show(name, text);
      return client.edited(name, await client.ask("formatting", name, { options: { tabSize: 2, insertSpaces: true } }));
    },
    async outline(name, text) {
      await client.show(name, text);
      return tree(await client.ask("documentSymbol", name), "name", "children");
    },
    search: async (_, query) =>
      (await client.send("workspace/symbol", { query })).map(
        ({ name, location }: any) => `${client.nameOf(location.uri)}:${location.range.start.line + 1} ${name}`,
      ),
  };
}

export const DRIVERS = { tsserver, "the language server": languageServer };
