import type * as TS from "typescript";
import type { Inputs } from "../project/inputs.js";

/** Watches what the latest result depended on, for a host that does not watch those files itself. */
export class InputWatches {
  private readonly watchers = new Map<string, TS.FileWatcher>();

  constructor(private readonly open: (path: string) => TS.FileWatcher) {}

  /** With no inputs, nothing is watched any more. */
  follow(inputs?: Inputs): void {
    const paths = new Set(inputs && [...inputs.files, ...inputs.missing]);
    for (const [path, watcher] of this.watchers) {
      if (paths.has(path)) continue;
      watcher.close();
      this.watchers.delete(path);
    }
    for (const path of paths) if (!this.watchers.has(path)) this.watchers.set(path, this.open(path));
  }
}
