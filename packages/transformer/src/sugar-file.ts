// The core as hosts see it: one file with sugar, its errors, its view for a checker, and its plain TypeScript.
import { expand, type Expanded, type Expansion } from "./declarators/expand.js";
import { loweredInSource, syntaxProblemInSource, viewInSource } from "./declarators/unexpand.js";
import { errors, type Problem } from "./diagnostics.js";
import type { Modules } from "./keywords/modules.js";
import { lower, type LoweredFile, type LowerOptions } from "./lower/lower.js";
import { checkSuspensions } from "./lower/plan.js";
import type { Options } from "./options.js";
import { firstSign, isRewritable, mayHaveSugar } from "./syntax/quick-test.js";
import type { Reading } from "./syntax/read.js";
import { NestingError } from "./syntax/reader.js";
import { validate } from "./syntax/validate.js";
import { at } from "./text/code.js";
import { Lines } from "./text/lines.js";
import { render } from "./text/render.js";
import { type TypeScript, withTypeScript } from "./typescript.js";
import { type View, writeView } from "./view/view.js";

export interface Environment {
  readonly ts: TypeScript;
  readonly options: Options;
  readonly modules: Modules;
  /** Declarators that could not be loaded. Every file reports these, unless the host takes them out to show elsewhere. */
  readonly problems?: Problem[];
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack size|too much recursion/.test(error.message);
}

function problemsOf(reading: Reading): Problem[] {
  const { problems, tree, keywords } = reading;
  // Each of these makes noise of the ones after it.
  const stages = [
    () => [...keywords.problems, ...problems],
    () => tree.skeleton.syntaxErrors,
    () => validate(tree),
    () => checkSuspensions(tree),
  ];
  for (const stage of stages) {
    const found = stage();
    if (found.length > 0) return [...found].sort((a, b) => a.start - b.start);
  }
  return [];
}

export class SugarFile {
  /** Missing if the text could not be read at all. Its offsets are those of `expansion`, if there is one. */
  readonly reading: Reading | undefined;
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
    [this.reading, this.expansion] = [reading, expansion];
    const own = reading && problems.length === 0 ? problemsOf(reading) : [];
    this.problems = [
      ...problems,
      ...(expansion ? own.map((problem) => syntaxProblemInSource(problem, expansion)) : own),
    ];
  }

  /** Gives nothing for a file without sugar, which must then be left exactly as it is. */
  static read(text: string, fileName: string, environment: Environment): SugarFile | undefined {
    const { ts, modules, problems = [] } = environment;
    const unread = (...why: Problem[]): SugarFile =>
      new SugarFile(text, fileName, environment, { reading: undefined, problems: why });
    if (!isRewritable(fileName)) return undefined;
    // Without its declarators, no file can be told to have no sugar.
    if (problems.length > 0) return unread(...problems);
    if (!mayHaveSugar(text, fileName) && ![...modules.declarators.keys()].some((word) => text.includes(word)))
      return undefined;
    return withTypeScript(ts, () => {
      try {
        const expanded = expand(text, fileName, modules);
        return expanded.reading && new SugarFile(text, fileName, environment, expanded);
      } catch (error) {
        return unread(tooDeep(error, text));
      }
    });
  }

  /** The other files that its output depends on. */
  get dependencies(): readonly string[] {
    const declarators = this.expansion ? [...this.environment.modules.declarators.values()] : [];
    return [...(this.reading?.keywords.dependencies ?? []), ...declarators.map(({ path }) => path)];
  }

  /** Changes when something in those files changes its output. */
  fingerprint(): string {
    const imported = [...(this.reading?.keywords.imported.values() ?? [])];
    const keywords = withTypeScript(this.environment.ts, () =>
      imported.map((keyword) => `${keyword.fingerprint()} ${keyword.moduleHasEffects}`),
    );
    return [...keywords, this.expansion?.text].join();
  }

  /**
   * `helpers` is a specifier that leads to view/helpers from any file. An editor reprints imports from the view, so it
   * asks to keep `with { type: "keyword" }`.
   */
  view(helpers: string, keepsAttributes = false): View {
    const { reading, text, expansion } = this;
    const isTooDeep = this.problems.some(({ code }) => code === errors.tooDeep.code);
    if (!reading || isTooDeep) return { ...render("export {};", text), prefix: "$sugar", ts: this.environment.ts };
    const view = withTypeScript(this.environment.ts, () => writeView(reading, helpers, keepsAttributes));
    return expansion ? viewInSource(view, expansion) : view;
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
