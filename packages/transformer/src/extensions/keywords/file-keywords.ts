import type * as TS from "typescript";
import type { Scope } from "../../ast/scopes.js";
import { errors, type Problem, withFixes } from "../../diagnostics.js";
import { BUILT_IN } from "../../keywords/built-in.js";
import type { Keyword, UserKeyword } from "../../keywords/keyword.js";
import { read, type Reading, type ReadSettings } from "../../syntax/read.js";
import type { Skeleton } from "../../syntax/skeleton.js";
import type { Token } from "../../syntax/tokens.js";
import type { Tree } from "../../syntax/tree.js";
import type { KeywordImport, UsersKeywords } from "../../syntax/vocabulary.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { defineKeyword, opaqueKeyword } from "./definition.js";
import { type Import, type ImportedName, importsOf } from "./imports.js";
import type { Modules } from "./modules.js";

const TAG = /^\/\*\*(?:[^]*?[\s*])?@keyword(?![\w-])/;
const DECLARATION =
  /(?:\s|\/\/.*|(?:export|default|declare|async)\b)*(?:function\b\s*\*?|const\b|let\b)\s*([\p{ID_Continue}$]*)/uy;

export interface FileReading extends Reading {
  readonly keywords: FileKeywords;
}

/** Reads a text with the keywords that it declares and imports. */
export function readWithKeywords(
  text: string,
  fileName: string,
  modules: Modules,
  settings?: ReadSettings,
): FileReading | undefined {
  const keywords = new FileKeywords(text, fileName, modules);
  const reading = read(text, fileName, keywords, settings);
  if (reading) keywords.tree = reading.tree;
  return reading && { ...reading, keywords };
}

/** The users' keywords that one file can see. */
export class FileKeywords implements UsersKeywords {
  readonly names = new Set<string>();
  readonly plainImports = new Map<string, UserKeyword>();
  readonly imports: KeywordImport[] = [];
  readonly problems: Problem[] = [];
  /** The files that were read to find imported keywords. */
  readonly dependencies = new Set<string>();
  /** Set once the file has been read. */
  tree!: Tree;
  private readonly imported = new Map<string, UserKeyword>();
  /** The ends of the names of tagged declarations. */
  private readonly tagged = new Set<number>();
  private readonly local = new Map<number | string, UserKeyword>();

  constructor(
    private readonly text: string,
    private readonly fileName: string,
    private readonly modules: Modules,
  ) {}

  find(tokens: readonly Token[], comments: readonly Span[]): void {
    const { text } = this;
    for (const { start, end } of text.includes("@keyword") ? comments : []) {
      DECLARATION.lastIndex = end;
      const name = TAG.test(text.slice(start, end)) ? DECLARATION.exec(text)?.[1] : undefined;
      if (name === undefined) continue;
      this.names.add(name);
      this.tagged.add(DECLARATION.lastIndex);
    }
    for (const declaration of importsOf(text, tokens)) {
      const { attribute, namespace, names } = declaration;
      if (!attribute)
        for (const name of names) this.plainImports.set(name.local.text, this.plainImport(declaration, name));
      else {
        if (namespace) this.problems.push(errors.keywordNamespace(namespace));
        this.imports.push({
          ...declaration,
          attribute,
          keywords: names.map((name) => this.importKeyword(declaration, name)),
        });
      }
    }
  }

  private importKeyword({ specifier }: Import, { local, exported }: ImportedName): UserKeyword {
    const found = this.modules.find(specifier, this.fileName, exported, this.dependencies);
    let keyword = opaqueKeyword(local.text);
    if (found) {
      const { tree, keywords } = found.reading;
      const node = tree.scopes.root.values?.get(found.name)?.node ?? tree.file.statements.find(isNamelessFunction);
      if (!node || !keywords.isTagged(node)) this.problems.push(errors.untaggedKeyword(local, local.text));
      else
        keyword = {
          ...defineKeyword(local.text, node, () => tree, this.modules.host),
          moduleHasEffects: found.hasEffects,
        };
    }
    this.names.add(local.text);
    this.imported.set(local.text, keyword);
    return keyword;
  }

  private plainImport(declaration: Import, { local, exported }: ImportedName): UserKeyword {
    const misuse = (word: Span): Problem => {
      const renamed = exported === local.text ? exported : `${exported} as ${local.text}`;
      const attribute = ' with { type: "keyword" }';
      const statement = `import ${exported === "default" ? local.text : `{ ${renamed} }`} from ${declaration.quoted}${attribute};`;
      const problem = errors.missingKeywordImport(word, local.text, statement);
      const edit = { start: declaration.end, end: declaration.end, text: attribute };
      return declaration.names.length > 1
        ? problem
        : withFixes(problem, { title: "Import it as a keyword", edits: [edit] });
    };
    return { ...opaqueKeyword(local.text), misuse };
  }

  isTagged(node: TS.Node): boolean {
    if (!ts.isFunctionDeclaration(node) && !ts.isVariableDeclaration(node)) return false;
    if (node.name) return this.tagged.has(node.name.end);
    return [...this.tagged].some((end) => end > node.pos && end <= (node as TS.FunctionDeclaration).parameters.pos);
  }

  guess(name: string): Keyword {
    return this.imported.get(name) ?? opaqueKeyword(name);
  }

  at(word: Token, { scopes }: Skeleton): Keyword | undefined {
    const name = word.text;
    const node = scopes.valueAt(name, word.start)?.node;
    if (node && (ts.isImportSpecifier(node) || ts.isImportClause(node)) && this.imported.has(name))
      return this.imported.get(name);
    if (node && this.isTagged(node)) return this.remembered(node.pos, () => defineKeyword(name, node, () => this.tree));
    // After `|>` the word is the user's keyword even so, and a built-in must not take its place.
    const isHidden = word.previous?.text === "|>" && this.isDeclaredAround(name, scopes.scopeAt(word.start));
    if ((BUILT_IN.has(name) && !isHidden) || !node) return BUILT_IN.get(name);
    return this.remembered(name, () => ({
      ...opaqueKeyword(name),
      misuse: (span) => errors.hiddenKeyword(span, name),
    }));
  }

  private isDeclaredAround(name: string, scope: Scope | undefined): boolean {
    const node = scope?.values?.get(name)?.node;
    if (!scope) return this.imported.has(name);
    return (!!node && this.isTagged(node)) || this.isDeclaredAround(name, scope.parent);
  }

  private remembered(key: number | string, make: () => UserKeyword): UserKeyword {
    if (!this.local.has(key)) this.local.set(key, make());
    return this.local.get(key)!;
  }
}

function isNamelessFunction(node: TS.Node): boolean {
  return ts.isFunctionDeclaration(node) && !node.name;
}
