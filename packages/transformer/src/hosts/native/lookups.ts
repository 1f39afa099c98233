// What the compiler asks of the disk. A file that it looked for in vain decides a build as much as one that it read.
import { readdirSync, realpathSync } from "node:fs";
import { kindAt } from "../../project/config-paths.js";
import type { FileSystem, Native } from "./api.js";

const QUESTIONS = {
  kind: kindAt,
  entries: (path: string) => readdirSync(path).sort().join("/"),
  target: (path: string) => realpathSync.native(path),
};

type Question = keyof typeof QUESTIONS;

/** For each question, the answers by path. */
export type Answers = Readonly<Record<Question, Record<string, string>>>;

function answerTo(question: Question, path: string): string {
  try {
    return QUESTIONS[question](path);
  } catch {
    return "";
  }
}

export class Lookups {
  readonly answers: Answers = { kind: {}, entries: {}, target: {} };
  readonly read = new Set<string>();

  note(question: Question, path: string): void {
    this.answers[question][path] ??= answerTo(question, path);
  }

  /** It only listens, and leaves each answer to the compiler. */
  fileSystem({ serverFS: { useOS } }: Native): FileSystem {
    const noting = (question: Question) => (path: string) => (this.note(question, path), useOS);
    return {
      fileExists: noting("kind"),
      directoryExists: noting("kind"),
      getAccessibleEntries: noting("entries"),
      realpath: noting("target"),
      readFile: (path) => (this.read.add(path), useOS),
      stat: useOS,
      writeFile: useOS,
      removeFile: useOS,
    };
  }
}

/** A path for which the disk would answer differently, if there is one. */
export function firstOutdated(answers: Answers): string | undefined {
  for (const question of Object.keys(QUESTIONS) as Question[])
    for (const [path, answer] of Object.entries(answers[question]))
      if (answerTo(question, path) !== answer) return path;
  return undefined;
}
