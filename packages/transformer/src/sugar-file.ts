// The core as hosts see it: one file with sugar, its errors, its view for a checker, and its plain TypeScript.
import { errors, type Problem } from "./diagnostics.js";
import type { Modules } from "./keywords/modules.js";
import { lower, type LoweredFile, type LowerOptions } from "./lower/lower.js";
import { checkSuspensions } from "./lower/plan.js";
import type { Options } from "./options.js";
import { firstSign, isRewritable, mayHaveSugar } from "./syntax/quick-test.js";
import { read, type Reading } from "./syntax/read.js";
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
  private constructor(
    readonly text: string,
    readonly fileName: string,
    private readonly environment: Environment,
    /** Missing if the text nests too deep to be read. */
    readonly reading: Reading | undefined,
    /** Errors that need no checker. Lowering may add one. */
    readonly problems: Problem[],
  ) {}

  /** Gives nothing for a file without sugar, which must then be left exactly as it is. */
  static read(text: string, fileName: string, environment: Environment): SugarFile | undefined {
    if (!isRewritable(fileName) || !mayHaveSugar(text)) return undefined;
    return withTypeScript(environment.ts, () => {
      try {
        const reading = read(text, fileName, environment.modules);
        return reading && new SugarFile(text, fileName, environment, reading, problemsOf(reading));
      } catch (error) {
        return new SugarFile(text, fileName, environment, undefined, [tooDeep(error, text)]);
      }
    });
  }

  /** The other files that its output depends on. */
  get dependencies(): readonly string[] {
    return [...(this.reading?.keywords.dependencies ?? [])];
  }

  /** Changes when something in those files changes its output. */
  fingerprint(): string {
    const imported = [...(this.reading?.keywords.imported.values() ?? [])];
    return withTypeScript(this.environment.ts, () =>
      imported.map((keyword) => `${keyword.fingerprint()} ${keyword.moduleHasEffects}`).join(),
    );
  }

  /** `helpers` is a specifier that leads to view/helpers from any file. */
  view(helpers: string): View {
    const { reading, text } = this;
    const isTooDeep = this.problems.some(({ code }) => code === errors.tooDeep.code);
    if (!reading || isTooDeep) return { ...render("export {};", text), prefix: "$sugar", ts: this.environment.ts };
    return withTypeScript(this.environment.ts, () => writeView(reading, helpers));
  }

  /** A file with errors becomes one that throws the first, so that nothing can run a misreading of it. */
  lower(options: Omit<LowerOptions, "runtime"> = {}): LoweredFile {
    const { reading, problems, text, environment } = this;
    try {
      if (problems.length === 0)
        return withTypeScript(environment.ts, () =>
          lower(reading!, { ...options, runtime: environment.options.runtime }),
        );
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
