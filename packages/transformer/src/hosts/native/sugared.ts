// One file with sugar. If it depends on no other, what is made of it is archived, and a later build reads it again only
// for what is not there. The compiler still checks every view, and a lowered text serves only for the same facts.
import type { View } from "../../compiler/checked-view.js";
import { type BuildView, type PackedView, packView, unpackView } from "../../compiler/packed-view.js";
import type { LowerOptions, SugarFile } from "../../compiler/sugar-file.js";
import type { Problem } from "../../diagnostics.js";
import { makers } from "../../project/cache/memo.js";
import { digest } from "../../project/cache/store.js";
import { HELPERS } from "../../project/helpers-path.js";
import { once } from "../../project/once.js";
import { SpanMap } from "../../text/span-map.js";
import { Archive } from "../archive.js";
import type { Read } from "./reading.js";

export interface Lowered {
  readonly text: string;
  readonly map: SpanMap;
}

interface Kept {
  readonly view: PackedView;
  readonly isModule: boolean;
  readonly lowered?: { readonly options: string; readonly text: string; readonly segments: Int32Array };
  readonly declarations?: { readonly emitted: string; readonly text: string };
}

export type BuildArchive = Archive<Kept>;

/** `configs` are the texts that the options come from. */
export function archiveOf(configPath: string, configs: readonly string[]): BuildArchive | undefined {
  return Archive.of(configPath, ["native", makers(), HELPERS, digest(JSON.stringify(configs))]);
}

interface Whole {
  readonly file: SugarFile;
  readonly view: View;
}

export class Sugared {
  private file: SugarFile | undefined;
  /** Missing if the file is not archived. */
  private kept: Kept | undefined;

  private constructor(
    readonly fileName: string,
    readonly text: string,
    readonly view: BuildView,
    readonly isModule: boolean,
    private readonly whole: () => Whole,
    private readonly archive: BuildArchive | undefined,
  ) {}

  /** `read` gives nothing if the text has no sugar. */
  static of(
    fileName: string,
    text: string,
    read: () => Read | undefined,
    archive: BuildArchive | undefined,
  ): Sugared | undefined {
    const withView = (file: SugarFile): Whole => ({ file, view: file.view(HELPERS) });
    const kept = archive?.get(fileName, text);
    if (kept) {
      const whole = once(() => withView(read()!.file));
      const view = unpackView(kept.view, () => whole().view);
      const recalled = new Sugared(fileName, text, view, kept.isModule, whole, archive);
      recalled.kept = kept;
      return recalled;
    }
    const { file, isModule = false } = read() ?? {};
    if (!file) return undefined;
    const whole = withView(file);
    const sugared = new Sugared(fileName, text, whole.view, isModule, () => whole, archive);
    sugared.file = file;
    const standsAlone = file.dependencies.length === 0 && file.keywordSpecifiers.length === 0;
    if (archive && standsAlone && file.problems.length === 0) sugared.keep({ view: packView(whole.view), isModule });
    return sugared;
  }

  private keep(kept: Kept): void {
    this.archive!.set(this.fileName, this.text, (this.kept = kept));
  }

  /** Errors that need no checker. Lowering may add one. */
  get problems(): readonly Problem[] {
    return this.file?.problems ?? [];
  }

  lower(options: LowerOptions): Lowered {
    const { kept } = this;
    const key = JSON.stringify({ ...options, facts: options.facts && [...options.facts] });
    if (kept?.lowered?.options === key) return { text: kept.lowered.text, map: new SpanMap(kept.lowered.segments) };
    const { text, map } = (this.file = this.whole().file).lower(options);
    if (kept && this.problems.length === 0)
      this.keep({ ...kept, lowered: { options: key, text, segments: map.packed } });
    return { text, map };
  }

  /** Takes generated names out of the declarations that were emitted from the view. */
  cleanDeclarations(declarations: string): string {
    const { kept } = this;
    const emitted = kept ? digest(declarations) : "";
    if (kept?.declarations?.emitted === emitted) return kept.declarations.text;
    const text = this.whole().view.cleanDeclarations(declarations);
    if (kept) this.keep({ ...kept, declarations: { emitted, text } });
    return text;
  }
}
