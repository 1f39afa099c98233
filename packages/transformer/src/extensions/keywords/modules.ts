import type * as TS from "typescript";
import { hasModifier } from "../../ast/nodes.js";
import type { LoadedDeclarator } from "../../declarator.js";
import { ts } from "../../typescript.js";
import { expand } from "../declarators/expand.js";
import type { FileReading } from "./file-keywords.js";

/** How a host finds and reads the modules that keywords are imported from. */
export interface ModuleHost {
  resolve(specifier: string, fromFile: string): string | undefined;
  readFile(fileName: string): string | undefined;
}

/** The declaration behind an export. */
export interface Export {
  readonly reading: FileReading;
  readonly name: string;
  /** A module on the way to it has top-level code that may have effects. */
  readonly hasEffects: boolean;
}

export const NO_MODULES: ModuleHost = { resolve: () => undefined, readFile: () => undefined };

function hasEffects(file: TS.SourceFile): boolean {
  return !file.statements.every(
    (statement) =>
      ts.isFunctionDeclaration(statement) ||
      ts.isInterfaceDeclaration(statement) ||
      ts.isTypeAliasDeclaration(statement) ||
      (ts.isImportDeclaration(statement) && statement.importClause?.isTypeOnly) ||
      (ts.isExportDeclaration(statement) && !statement.moduleSpecifier),
  );
}

/** Finds exported declarations, through any re-exports. It remembers each file, so it must not outlive an edit. */
export class Modules {
  private readonly readings = new Map<string, FileReading | undefined>();

  constructor(
    readonly host: ModuleHost,
    readonly declarators: ReadonlyMap<string, LoadedDeclarator> = new Map(),
  ) {}

  /** `visited` gains each file that the answer depends on. */
  find(
    specifier: string,
    fromFile: string,
    name: string,
    visited: Set<string>,
    path: string[] = [],
  ): Export | undefined {
    const fileName = this.host.resolve(specifier, fromFile);
    const key = `${fileName}#${name}`;
    if (fileName === undefined || path.includes(key)) return undefined;
    visited.add(fileName);
    const reading = this.reading(fileName);
    if (!reading) return undefined;
    const { file, scopes } = reading.tree;
    const follow = (module: TS.Expression, exported: string): Export | undefined => {
      const found = ts.isStringLiteral(module) && this.find(module.text, fileName, exported, visited, [...path, key]);
      return found ? { ...found, hasEffects: true } : undefined;
    };
    const local = (localName: string): Export | undefined => {
      const node = scopes.root.values?.get(localName)?.node;
      const module = node && ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier;
      if (!node || !module) return node && { reading, name: localName, hasEffects: hasEffects(file) };
      return follow(module, ts.isImportSpecifier(node) ? (node.propertyName ?? node.name).text : "default");
    };

    const starred: TS.Expression[] = [];
    for (const statement of file.statements) {
      if (ts.isExportDeclaration(statement)) {
        const { exportClause, moduleSpecifier } = statement;
        if (!exportClause) starred.push(moduleSpecifier!);
        const elements = exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : [];
        const element = elements.find((candidate) => candidate.name.text === name);
        const original = (element?.propertyName ?? element?.name)?.text;
        if (original) return moduleSpecifier ? follow(moduleSpecifier, original) : local(original);
      } else if (ts.isExportAssignment(statement)) {
        if (name === "default" && ts.isIdentifier(statement.expression)) return local(statement.expression.text);
      } else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
        const isDefault = hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
        const declared = (statement as TS.DeclarationStatement).name?.text;
        if (isDefault && name === "default") return declared ? local(declared) : { reading, name, hasEffects: true };
        const node = scopes.root.values?.get(name)?.node;
        if (!isDefault && node && node.pos >= statement.pos && node.end <= statement.end) return local(name);
      }
    }
    for (const module of starred) {
      const found = follow(module, name);
      if (found) return found;
    }
    return undefined;
  }

  private reading(fileName: string): FileReading | undefined {
    if (!this.readings.has(fileName)) {
      const text = this.host.readFile(fileName);
      // A body that uses an imported keyword stays a call anyway, so that module's own imports need no following.
      const alone = new Modules(NO_MODULES, this.declarators);
      this.readings.set(fileName, text === undefined ? undefined : expand(text, fileName, alone, true).reading);
    }
    return this.readings.get(fileName);
  }
}
