import type { View } from "../../../compiler/checked-view.js";
import type { SugarFile } from "../../../compiler/sugar-file.js";
import { HELPERS } from "../../../project/helpers-path.js";
import { type Shape, shapesOf } from "./form-spans.js";
import { Projection } from "./projection.js";

/** One version of a file with sugar. */
export class Document {
  readonly view: View;
  readonly projection: Projection;
  private knownShapes: readonly Shape[] | undefined;

  /** `lead` is where the view starts in the text that the service reads. */
  constructor(
    readonly file: SugarFile,
    lead = 0,
  ) {
    this.view = file.view(HELPERS, true);
    // A shebang is valid only at the very start.
    const text = this.view.text.replace(/^#!/, "//");
    this.projection = new Projection(file.text, text, this.view.map, lead);
  }

  get fileName(): string {
    return this.file.fileName;
  }

  get shapes(): readonly Shape[] {
    return (this.knownShapes ??= shapesOf(this.file, this.view.ts));
  }

  /** Whether a text names something that the view made up. */
  leaks(text: string): boolean {
    return text.includes(this.view.prefix) || text.includes(HELPERS.replace(/\.js$/, ""));
  }
}
