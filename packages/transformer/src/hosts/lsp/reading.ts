// One text of one file, and all that is known of it without looking for its imports. Of most files the server needs only
// the view and the imports, so those are kept on the disk, and the file is read in full once an answer names it.
import { parseErrorsOf } from "../../ast/nodes.js";
import type { Environment } from "../../compiler/environment.js";
import { isSource } from "../../compiler/file-names.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import { HELPERS } from "../../project/helpers-path.js";
import { withTypeScript } from "../../typescript.js";
import { Archive } from "../archive.js";
import { Document } from "../editor/core/document.js";
import { importsBelowSurface } from "./surface.js";

interface Imports {
  readonly specifiers: readonly string[];
  /** The paths of `/// <reference path>`. */
  readonly references: readonly string[];
}

interface Kept {
  readonly view: string;
  readonly imports: Imports;
  readonly belowSurface: ReadonlySet<string>;
}

/** Only views that name their helpers so are kept, so any one of them knows the names that all of them make up. */
const USUAL_PREFIX = "$sugar";

function archiveFor(configPath: string, { ts, options, declarators }: Environment): Archive<Kept> | undefined {
  return declarators.size > 0 ? undefined : Archive.of(configPath, ["lsp", ts.version, options, HELPERS]);
}

function standsAlone({ file, view }: Document): boolean {
  const { problems, dependencies, keywordSpecifiers } = file;
  return problems.length + dependencies.length + keywordSpecifiers.length === 0 && view.prefix === USUAL_PREFIX;
}

export class Reading {
  /** Missing for a file without sugar, and for a recalled one until `document` is called. */
  knownDocument: Document | undefined;
  /** What TypeScript's server is to read in place of the text. */
  readonly view: string | undefined;
  readonly imports: Imports;
  private readonly recalled: Kept | undefined;

  /** Without a `configPath`, nothing is kept or recalled. */
  constructor(
    private readonly fileName: string,
    readonly text: string,
    private readonly environment: Environment,
    configPath: string | undefined,
    private readonly log: (message: string) => void,
  ) {
    const archive = configPath === undefined ? undefined : archiveFor(configPath, environment);
    this.recalled = archive?.get(fileName, text);
    const document = (this.knownDocument = this.recalled ? undefined : this.read());
    this.view = this.recalled?.view ?? document?.projection.text;
    this.imports = this.recalled?.imports ?? this.findImports();
    if (archive && document && standsAlone(document))
      archive.set(fileName, text, { view: this.view!, imports: this.imports, belowSurface: this.belowSurface() });
  }

  get isRecalled(): boolean {
    return !!this.recalled;
  }

  document(): Document | undefined {
    return (this.knownDocument ??= this.recalled && this.read());
  }

  /** See `importsBelowSurface`. None where the text is in doubt, or is JavaScript, whose comments hold types. */
  belowSurface(): ReadonlySet<string> {
    const { fileName, text, recalled, knownDocument } = this;
    const { ts } = this.environment;
    if (recalled) return recalled.belowSurface;
    if (!isSource(fileName) || knownDocument?.file.problems.length) return new Set();
    const settings = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    try {
      const file = knownDocument?.file.tree?.file ?? ts.createSourceFile(fileName, text, settings, true);
      return withTypeScript(ts, () => (parseErrorsOf(file).length > 0 ? new Set() : importsBelowSurface(file)));
    } catch {
      // It nests too deep for the parser.
      return new Set();
    }
  }

  private findImports(): Imports {
    const { importedFiles, referencedFiles } = this.environment.ts.preProcessFile(this.text, true, true);
    return {
      specifiers: importedFiles.map(({ fileName }) => fileName),
      references: referencedFiles.map(({ fileName }) => fileName),
    };
  }

  private read(): Document | undefined {
    try {
      const file = SugarFile.read(this.text, this.fileName, this.environment);
      return file && new Document(file);
    } catch (error) {
      this.log(`sugarloop could not read ${this.fileName}: ${(error as Error).stack}`);
      return undefined;
    }
  }
}
