// Decides how each file of a program is lowered, and lowers it once.
import type * as TS from "typescript";
import type { CheckedFacts } from "../../compiler/checked-view.js";
import { type LowerOptions, refusal } from "../../compiler/sugar-file.js";
import { errors } from "../../diagnostics.js";
import { suffixForScript } from "../scripts.js";
import { askChecker } from "./checker.js";
import { hasSourceTransformer } from "./config.js";
import type { Compiler, Program } from "./internals.js";
import { isCachedByTool, usesIndirectReference } from "./rebuilds.js";
import type { Lowered, Sugared } from "./sugared.js";

/** Without these the view's helpers cannot tell one kind of list from another. */
const LIST_TYPES = ["Iterable", "ReadonlySet", "ReadonlyMap"];

interface Plan {
  readonly options: LowerOptions;
  readonly inputs: string;
}

export class Lowering {
  private readonly plans = new Map<Sugared, Plan>();
  private scriptCount: number | undefined;
  private mayMissTypeChanges: boolean | undefined;

  /** `program` is over the views. */
  constructor(
    private readonly ts: Compiler,
    private readonly program: Program,
  ) {}

  private isScript(file: TS.SourceFile): boolean {
    return !file.isDeclarationFile && !this.ts.isExternalModule(file) && !file.fileName.endsWith(".json");
  }

  private scriptSuffix(file: TS.SourceFile): string | undefined {
    const { program } = this;
    if (!this.isScript(file)) return undefined;
    this.scriptCount ??= program.getSourceFiles().filter((one) => this.isScript(one)).length;
    if (this.scriptCount < 2) return undefined;
    return suffixForScript(program.getCommonSourceDirectory(), file.fileName);
  }

  private factsOf({ original, problems, view, viewFile }: Sugared): CheckedFacts | undefined {
    const { ts, program } = this;
    if (program.getCompilerOptions().noResolve || problems.length > 0) return undefined;
    const checker = program.getTypeChecker();
    if (!LIST_TYPES.every((name) => checker.resolveName(name, undefined, ts.SymbolFlags.Type, false))) return undefined;
    this.mayMissTypeChanges ??= isCachedByTool(program, original) || usesIndirectReference(ts, program);
    // A const enum has no object to search at run time, and TypeScript inlines its members anyway.
    const isConstEnum = (list: TS.Expression): boolean =>
      ((checker.getTypeAtLocation(list).getSymbol()?.flags ?? 0) & ts.SymbolFlags.ConstEnum) !== 0;
    return askChecker(ts, checker, viewFile!, view, this.mayMissTypeChanges ? isConstEnum : undefined);
  }

  /** Whether the output is one script, with no way to load the runtime. */
  lacksModules({ viewFile }: Sugared): boolean {
    const { module, outFile } = this.program.getCompilerOptions();
    return module === this.ts.ModuleKind.None || (!!outFile && this.isScript(viewFile!));
  }

  private planOf(sugared: Sugared): Plan {
    if (this.plans.has(sugared)) return this.plans.get(sugared)!;
    const { ts, program } = this;
    const file = sugared.viewFile!;
    const facts = this.factsOf(sugared);
    const choices = {
      scriptSuffix: this.scriptSuffix(file),
      // An import would turn a script into a module, which is strict code.
      usesRequire: this.isScript(file) && program.getEmitModuleFormatOfFile(file) === ts.ModuleKind.CommonJS,
      callsImported: isCachedByTool(program, sugared.original),
      // Another transformer may ask about the types of what we write.
      staysTyped: hasSourceTransformer(program.getCompilerOptions()),
    };
    const inputs = JSON.stringify([choices, [...(facts ?? [])], this.lacksModules(sugared), sugared.fingerprint()]);
    this.plans.set(sugared, { options: { ...choices, facts }, inputs });
    return this.plans.get(sugared)!;
  }

  /** Changes whenever something outside the file changes its lowered text. */
  inputsOf(sugared: Sugared): string {
    return this.planOf(sugared).inputs;
  }

  lower(sugared: Sugared): Lowered {
    const { options, inputs } = this.planOf(sugared);
    if (sugared.lowered?.inputs === inputs) return sugared.lowered;
    const file = sugared.file();
    let lowered = file.lower(options);
    const problems = file.problems.slice(sugared.problems.length);
    if (lowered.runtimeUse && this.lacksModules(sugared)) {
      problems.push(errors.runtimeNeedsModule(lowered.runtimeUse));
      lowered = refusal(file.text, file.fileName, problems[0]);
    }
    sugared.lowered = { ...lowered, inputs, problems };
    sugared.keep?.(sugared.lowered);
    return sugared.lowered;
  }
}
