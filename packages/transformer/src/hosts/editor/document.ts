import type { View } from "../../compiler/checked-view.js";
import type { SugarFile } from "../../compiler/sugar-file.js";
import { HELPERS } from "../../project/helpers-path.js";
import { type Shape, shapesOf } from "./form-spans.js";
import { Projection } from "./projection.js";

/** One version of a file with sugar. */
export class Document {
  readonly view: View;
  /** The view where the program has it: after a blank copy of the source, in which tsserver counts lines. */
  readonly projection: Projection;
  private knownShapes: readonly Shape[] | undefined;

  /** `blankLength` differs from the file's own length only for a draft. */
  constructor(
    readonly file: SugarFile,
    blankLength = file.text.length,
  ) {
    this.view = file.view(HELPERS, true);
    // A shebang is valid only at the very start.
    const text = this.view.text.replace(/^#!/, "//");
    this.projection = new Projection(file.text, text, this.view.map, blankLength + "\n".length);
  }

  get fileName(): string {
    return this.file.fileName;
  }

  /** What follows the blank copy. The line break keeps the copy's last line from indenting the view's first. */
  get servedText(): string {
    return `\n${this.projection.text}`;
  }

  get shapes(): readonly Shape[] {
    return (this.knownShapes ??= shapesOf(this.file, this.view.ts));
  }

  /** Whether a text names something that the view made up. */
  leaks(text: string): boolean {
    return text.includes(this.view.prefix) || text.includes(HELPERS.replace(/\.js$/, ""));
  }
}
