import type { LineKind, Message } from "../runner/messages.js";
import { printLine } from "./panels.js";

const LIMIT_SECONDS = 5;

/** Runs a script in a worker of its own, and shows what it prints in `panel`. Gives a function that stops it. */
export function run(script: string, panel: HTMLElement, onEnd: () => void): () => void {
  // A worker made from a blob is bound by the page's content security policy, so the program has no network.
  const parts = [RUNNER_SCRIPT, "\nrunner.start(async function (require, exports) {\n", script, "\n});"];
  const url = URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
  const worker = new Worker(url);
  const limit = setTimeout(
    () => end("note", `Stopped: still running after ${LIMIT_SECONDS} seconds.`),
    LIMIT_SECONDS * 1000,
  );
  let hasPrinted = false;

  function end(kind: LineKind, text: string): void {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    clearTimeout(limit);
    URL.revokeObjectURL(url);
    if (text) printLine(panel, kind, text);
    onEnd();
  }

  worker.onmessage = ({ data }: MessageEvent<Message>) => {
    if (data.kind === "end") return end("note", hasPrinted ? "" : "The program printed nothing.");
    if (data.kind === "clear") return panel.replaceChildren();
    hasPrinted = true;
    printLine(panel, data.kind, data.text);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    end("error", event.message || "The program could not be started.");
  };
  return () => end("note", "Stopped.");
}
