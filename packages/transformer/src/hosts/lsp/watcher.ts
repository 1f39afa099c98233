// TypeScript's server leaves watching the disk to the editor, and many editors do not do it.
import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { basename } from "node:path";
import { absolute } from "../../project/paths.js";

/** A save or a checkout is a burst of events. */
const SETTLE_MS = 40;

function isSearched(folder: string): boolean {
  return !/^(?:\.|node_modules$)/.test(basename(folder));
}

export class Watcher {
  private readonly folders = new Map<string, FSWatcher | undefined>();
  private readonly trees = new Set<string>();
  private readonly touched = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private hasFailed = false;

  /** `onChange` is given paths that came, went or changed. One that went may have been a folder. */
  constructor(
    private readonly onChange: (paths: string[]) => void,
    private readonly onFailure: (message: string) => void,
  ) {}

  watchFolder(folder: string): void {
    if (this.folders.has(folder)) return;
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => name && this.note(folder, name));
      this.folders.set(
        folder,
        watcher.on("error", () => this.forget(folder)),
      );
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR" || code === "EACCES") return;
      this.folders.set(folder, undefined);
      if (!this.hasFailed) this.onFailure(`Some edits on the disk will not be seen: ${message}`);
      this.hasFailed = true;
    }
  }

  /** Watches a folder and those in it, apart from packages and hidden ones. `found` gains the files in them. */
  watchTree(folder: string, found?: Set<string>): void {
    if (this.trees.has(folder)) return;
    this.watchFolder(folder);
    if (!this.folders.get(folder)) return;
    this.trees.add(folder);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (!entry.isDirectory()) found?.add(absolute(folder, entry.name));
      else if (isSearched(entry.name)) this.watchTree(absolute(folder, entry.name), found);
    }
  }

  private forget(path: string): void {
    if (!this.folders.has(path)) return;
    for (const [folder, watcher] of this.folders) {
      if (folder !== path && !folder.startsWith(`${path}/`)) continue;
      watcher?.close();
      this.folders.delete(folder);
      this.trees.delete(folder);
    }
  }

  private note(folder: string, name: string): void {
    const path = absolute(folder, name);
    const isWatched = this.folders.has(path);
    // A folder of the same name may be another one.
    this.forget(path);
    this.touched.add(path);
    try {
      const isFolder = statSync(path).isDirectory();
      if (isFolder && this.trees.has(folder) && isSearched(path)) this.watchTree(path, this.touched);
      else if (isFolder && (isWatched || name === "node_modules")) this.watchFolder(path);
    } catch {
      // It has gone, which is reported like any other change.
    }
    this.timer ??= setTimeout(() => {
      const paths = [...this.touched];
      this.touched.clear();
      this.timer = undefined;
      this.onChange(paths);
    }, SETTLE_MS);
  }
}
