import type { Compilation } from "../compiler/compilation.js";

/** Compiles in a worker, one text at a time. Texts that are out of date before their turn are skipped. */
export class Compiler {
  private readonly worker = new Worker("compiler.js");
  private wanted = "";
  private isBusy = false;

  constructor(onCompiled: (compilation: Compilation) => void, onBroken: () => void) {
    this.worker.addEventListener("error", onBroken);
    this.worker.addEventListener("message", ({ data }: MessageEvent<Compilation>) => {
      this.isBusy = false;
      if (data.source === this.wanted) onCompiled(data);
      else this.request(this.wanted);
    });
  }

  request(source: string): void {
    this.wanted = source;
    if (!this.isBusy) this.worker.postMessage(source);
    this.isBusy = true;
  }
}
