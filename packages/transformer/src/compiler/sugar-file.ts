// The core as hosts see it: one file with sugar, its errors, its view for a checker, and its plain TypeScript.
import type * as TS from "typescript";
import { errors, type Problem } from "../diagnostics.js";
import { expand, type Expanded, type Expansion } from "../extensions/declarators/expand.js";
import { type FileReading, readWithKeywords } from "../extensions/keywords/file-keywords.js";
import { Modules, NO_MODULES } from "../extensions/keywords/modules.js";
import { lower, type LoweredFile, type LowerOptions } from "../lower/lower.js";
import { firstSign, mayHaveSugar } from "../syntax/quick-test.js";
import { NestingError } from "../syntax/reader.js";
import type { Tree } from "../syntax/tree.js";
import { at } from "../text/code.js";
import { Lines } from "../text/lines.js";
import { render } from "../text/render.js";
import { withTypeScript } from "../typescript.js";
import { writeView } from "../view/view.js";
import { typedWarnings } from "../view/warnings.js";
import { type CheckedFile, type View, withAnswers } from "./checked-view.js";
import type { Environment } from "./environment.js";
import { isInstalled, isSource } from "./file-names.js";
import { echoesIn, echoesOfUses } from "./mistakes/echoes.js";
import { type Mistakes, mistakesOf } from "./mistakes/mistakes.js";
import { overlap } from "./mistakes/reach.js";
import { sureSign } from "./sure-sign.js";
import { loweredInSource, problemInSource, syntaxProblemInSource, viewInSource } from "./unexpand.js";
import { untypedWarnings } from "./warnings.js";

export type { LoweredFile, LowerOptions };

const knownModules = new WeakMap<Environment, Modules>();

function modulesOf(environment: Environment): Modules {
  const { moduleHost = NO_MODULES, declarators } = environment;
  if (!knownModules.has(environment)) knownModules.set(environment, new Modules(moduleHost, declarators));
  return knownModules.get(environment)!;
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack size|too much recursion/.test(error.message);
}

export class SugarFile {
  private readonly reading: FileReading | undefined;
  private readonly mistakes: Mistakes | undefined;
  /** The errors that kept the text from being read or expanded in full. */
  private readonly obstacles: readonly Problem[];
  /** Set if the file uses declarators. */
  readonly expansion: Expansion | undefined;
  /** Errors that need no checker. Lowering may add one. */
  readonly problems: Problem[];

  private constructor(
    readonly text: string,
    readonly fileName: string,
    private readonly environment: Environment,
    { reading, expansion, problems }: Expanded,
  ) {
    [this.reading, this.expansion, this.obstacles] = [reading, expansion, problems];
    const readAgain = (mended: string): FileReading =>
      readWithKeywords(mended, fileName, modulesOf(environment), { always: true })!;
    this.mistakes = reading && mistakesOf(reading, readAgain);
    // Where a failed use of a declarator ends is a guess, and so is what follows it.
    const own = (problems.length === 0 && this.mistakes?.problems) || [];
    this.problems = [
      ...problems,
      ...(expansion ? own.map((problem) => syntaxProblemInSource(problem, expansion)) : own),
    ];
  }

  /** A cheap test that needs no TypeScript. It never rules out a text with a form, or with one of the `declarators`. */
  static mayBeIn(text: string, fileName: string, declarators: Iterable<string> = []): boolean {
    return mayHaveSugar(text, fileName) || [...declarators].some((word) => text.includes(word));
  }

  /**
   * Gives nothing for a file without sugar, which must then be left exactly as it is. A file that is only linked into
   * node_modules is read as any other. Sugar that is installed there is an error, as it would run as `x in !xs`.
   */
  static read(text: string, fileName: string, environment: Environment): SugarFile | undefined {
    if (!isSource(fileName)) return undefined;
    if (!isInstalled(environment.unlinked?.(fileName) ?? fileName))
      return SugarFile.readOwn(text, fileName, environment);
    const bare = { ts: environment.ts, options: {}, declarators: new Map() };
    const file = SugarFile.readOwn(text, fileName, bare);
    const sign = file && withTypeScript(bare.ts, () => sureSign(file));
    return sign && new SugarFile(text, fileName, bare, { reading: undefined, problems: [errors.installedSugar(sign)] });
  }

  private static readOwn(text: string, fileName: string, environment: Environment): SugarFile | undefined {
    const { ts, problems = [] } = environment;
    const unread = (...why: Problem[]): SugarFile =>
      new SugarFile(text, fileName, environment, { reading: undefined, problems: why });
    // Without its declarators, no file can be told to have no sugar.
    if (problems.length > 0) return unread(...problems);
    if (!SugarFile.mayBeIn(text, fileName, environment.declarators.keys())) return undefined;
    return withTypeScript(ts, () => {
      try {
        const expanded = expand(text, fileName, modulesOf(environment));
        return expanded.reading && new SugarFile(text, fileName, environment, expanded);
      } catch (error) {
        return unread(tooDeep(error, text));
      }
    });
  }

  /** The tree of any text, with or without forms. Declarators are not run. */
  static treeOf(text: string, fileName: string, environment: Environment): Tree {
    return withTypeScript(
      environment.ts,
      () => readWithKeywords(text, fileName, modulesOf(environment), { always: true })!.tree,
    );
  }

  /** Missing if the text could not be read at all. Its offsets are those of `expansion`, if there is one. */
  get tree(): Tree | undefined {
    return this.reading?.tree;
  }

  /** A tool that takes the file for a script would then read `await (…)` in the output as a call. */
  get awaitsAtTopLevel(): boolean {
    const { tree } = this;
    const isAtTop = (node: TS.Node): boolean => tree!.ownerOf(node) === tree!.file;
    return !!tree && withTypeScript(this.environment.ts, () => tree.allSuspensions().some(isAtTop));
  }

  /** The specifiers that it imports keywords from. */
  get keywordSpecifiers(): readonly string[] {
    return this.reading?.imports.map(({ specifier }) => specifier) ?? [];
  }

  /** The names of the user's keywords that are in scope at an offset of the text. */
  keywordsAt(offset: number): string[] {
    const { reading, expansion } = this;
    if (!reading) return [];
    const place = expansion ? (expansion.map.toGenerated(offset) ?? 0) : offset;
    const imported = new Set(reading.imports.flatMap(({ keywords }) => keywords.map(({ name }) => name)));
    const isInScope = (name: string): boolean => {
      const declaration = reading.tree.scopes.valueAt(name, place)?.node;
      return imported.has(name) || (!!declaration && reading.keywords.isTagged(declaration));
    };
    return withTypeScript(this.environment.ts, () => [...reading.keywords.names].filter(isInScope));
  }

  /** The other files that its output depends on. */
  get dependencies(): readonly string[] {
    const declarators = this.expansion ? [...this.environment.declarators.values()] : [];
    return [...(this.reading?.keywords.dependencies ?? []), ...declarators.flatMap(({ files }) => files)];
  }

  /** Changes when something in those files changes its output. */
  fingerprint(): string {
    const imported = this.reading?.imports.flatMap(({ keywords }) => keywords) ?? [];
    const keywords = withTypeScript(this.environment.ts, () =>
      imported.map((keyword) => JSON.stringify([keyword, keyword.script()])),
    );
    return [...keywords, this.expansion?.text].join();
  }

  /**
   * `helpers` is a specifier that leads to view/helpers from any file. An editor reprints imports from the view, so it
   * asks to keep `with { type: "keyword" }`.
   */
  view(helpers: string, keepsAttributes = false): View {
    const { mistakes, obstacles, text, expansion, problems } = this;
    const { ts } = this.environment;
    if (!mistakes || problems.some(({ code }) => code === errors.tooDeep.code))
      return withAnswers(
        { ...render("export {};", text), prefix: "$sugar", ts },
        { isGarbled: true, includes: () => true },
      );
    return withTypeScript(ts, () => {
      const { reading, mended, untyped } = mistakes;
      const written = writeView(reading, helpers, keepsAttributes, untyped);
      const unmended = mended ? viewInSource(written, mended) : written;
      const view = expansion ? viewInSource(unmended, expansion) : unmended;
      if (obstacles.length > 0) return withAnswers(view, echoesOfUses(view, expansion!, obstacles));
      return withAnswers(view, mistakes.problems.length > 0 ? echoesIn(written, mistakes) : undefined);
    });
  }

  /** What is legal but seldom meant, in order. Without `checked`, just what can be told without types. */
  warnings(checked?: CheckedFile): Problem[] {
    const { mistakes, expansion } = this;
    if (!mistakes || this.problems.some(({ code }) => code === errors.tooDeep.code)) return [];
    const { reading, mended, doubts } = mistakes;
    const find = (): Problem[] => [
      ...untypedWarnings(reading.tree),
      ...(checked ? typedWarnings(checked.view, reading.tree, checked.checker, checked.file, checked.lead) : []),
    ];
    const found = withTypeScript(this.environment.ts, find)
      .filter((warning) => !doubts.some((doubt) => overlap(doubt, warning)))
      .map((warning) => (mended ? problemInSource(warning, mended) : warning))
      // What a declarator wrote is not the user's to mend.
      .filter(({ start }) => expansion?.map.segmentAt(start).exact ?? true)
      .map((warning) => (expansion ? problemInSource(warning, expansion) : warning));
    return found.sort((a, b) => a.start - b.start);
  }

  /** A file with errors becomes one that throws the first, so that nothing can run a misreading of it. */
  lower(options: Omit<LowerOptions, "runtime"> = {}): LoweredFile {
    const { reading, problems, text, expansion } = this;
    const {
      ts,
      options: { runtime },
    } = this.environment;
    try {
      const lowered =
        problems.length === 0 ? withTypeScript(ts, () => lower(reading!, { ...options, runtime })) : undefined;
      if (lowered) return expansion ? loweredInSource(lowered, expansion) : lowered;
    } catch (error) {
      problems.push(tooDeep(error, text));
    }
    return refusal(text, this.fileName, problems[0]);
  }
}

/** The text of a module that throws `problem` when it is loaded. */
export function refusal(text: string, fileName: string, problem: Problem): LoweredFile {
  const { line, column } = new Lines(text).positionOf(problem.start);
  const message = `${fileName.replace(/^.*[\\/]/, "")}:${line + 1}:${column + 1}: ${problem.message}`;
  return {
    ...render(at(problem, `throw new SyntaxError(${JSON.stringify(message)});\n`), text),
    runtimeUse: undefined,
  };
}

function tooDeep(error: unknown, text: string): Problem {
  if (error instanceof NestingError) return errors.tooDeep(error.where);
  if (!isStackOverflow(error)) throw error;
  const start = firstSign(text);
  return errors.tooDeep({ start, end: start + 1 });
}
