import type * as TS from "typescript";
import { errors, type Problem, withFixes } from "../diagnostics.js";
import type { Skeleton } from "../syntax/skeleton.js";
import type { Token } from "../syntax/tokens.js";
import type { Tree } from "../syntax/tree.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { BUILT_IN } from "./built-in.js";
import { defineKeyword, opaqueKeyword } from "./definition.js";
import { type Import, type ImportedName, importsOf } from "./imports.js";
import type { Keyword, UserKeyword } from "./keyword.js";
import type { Modules } from "./modules.js";

const TAG = /^\/\*\*(?:[^]*?[\s*])?@keyword(?![\w-])/;
const DECLARATION =
  /(?:\s|\/\/.*|(?:export|default|declare|async)\b)*(?:function\b\s*\*?|const\b|let\b)\s*([\p{ID_Continue}$]*)/uy;

/** The users' keywords that one file can see. */
export class FileKeywords {
  /** Names that may mean a user's keyword somewhere in the file. */
  readonly names = new Set<string>();
  /** Names imported without the attribute. Giving one a block is an error that shows the import to write. */
  readonly plainImports = new Map<string, UserKeyword>();
  /** The imports and re-exports that have the attribute. */
  readonly imports: Import[] = [];
  readonly imported = new Map<string, UserKeyword>();
  readonly problems: Problem[] = [];
  /** The files that were read to find imported keywords. */
  readonly dependencies = new Set<string>();
  /** Set once the file has been read. */
  tree!: Tree;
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
      if (declaration.attribute) this.imports.push(declaration);
      if (declaration.attribute && declaration.namespace)
        this.problems.push(errors.keywordNamespace(declaration.namespace));
      for (const name of declaration.names) {
        if (declaration.attribute) this.importKeyword(declaration, name);
        else this.plainImports.set(name.local.text, this.plainImport(declaration, name));
      }
    }
  }

  private importKeyword({ specifier }: Import, { local, exported }: ImportedName): void {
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

  /** What a name is taken to mean before the file has been parsed. */
  guess(name: string): Keyword {
    return this.imported.get(name) ?? opaqueKeyword(name);
  }

  /** What the word means where it stands. The same keyword is always the same object. */
  at(word: Token, { scopes }: Skeleton): Keyword | undefined {
    const name = word.text;
    const node = scopes.valueAt(name, word.start)?.node;
    if (node && (ts.isImportSpecifier(node) || ts.isImportClause(node)) && this.imported.has(name))
      return this.imported.get(name);
    if (node && this.isTagged(node)) return this.remembered(node.pos, () => defineKeyword(name, node, () => this.tree));
    if (BUILT_IN.has(name) || !node) return BUILT_IN.get(name);
    return this.remembered(name, () => ({
      ...opaqueKeyword(name),
      misuse: (span) => errors.hiddenKeyword(span, name),
    }));
  }

  private remembered(key: number | string, make: () => UserKeyword): UserKeyword {
    if (!this.local.has(key)) this.local.set(key, make());
    return this.local.get(key)!;
  }
}

function isNamelessFunction(node: TS.Node): boolean {
  return ts.isFunctionDeclaration(node) && !node.name;
}
