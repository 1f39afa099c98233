import type * as TS from "typescript";
import { absolute } from "./paths.js";

/** What a result depends on, for a host to watch or to key a cache on. */
export class Inputs {
  /** Files that were read or found. */
  readonly files = new Set<string>();
  /** Files and folders that were looked for in vain. The result may change when one appears. */
  readonly missing = new Set<string>();
  /** What was read from each of the `files` that was read. */
  readonly texts = new Map<string, string>();

  note(path: string, exists: boolean): boolean {
    (exists ? this.files : this.missing).add(absolute(path));
    return exists;
  }

  add({ files, missing, texts }: Pick<Inputs, "files" | "missing" | "texts">): void {
    for (const [path, text] of texts) this.texts.set(path, text);
    for (const path of files) this.files.add(path);
    for (const path of missing) this.missing.add(path);
  }

  /** A host that answers as `host` does, and notes each question here. */
  recording<H extends TS.ModuleResolutionHost>(host: H): H {
    const noting: TS.ModuleResolutionHost = {
      fileExists: (path) => this.note(path, host.fileExists(path)),
      readFile: (path) => {
        const text = host.readFile(path);
        if (this.note(path, text !== undefined)) this.texts.set(absolute(path), text!);
        return text;
      },
      directoryExists: host.directoryExists && ((path) => host.directoryExists!(path) || this.note(path, false)),
    };
    return { ...host, ...noting };
  }
}
