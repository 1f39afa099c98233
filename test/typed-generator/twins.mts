// A chain as the loop that a person would write. It leaves its answer in `result`.
import type { Head } from "./keywords.mts";
import type { Stage } from "./spellings.mts";

/** Without a `head`, the last stage's items are collected. */
export function loopOf(list: string, stages: readonly Stage[], head: Head | undefined, type: string): string {
  const steps = stages.map(({ keyword, statements, value, wanted }, index) => {
    const item = `item${index}`;
    const before = statements.map((text) => `${typeof text === "string" ? text : text[1]} `).join("");
    const step = keyword.step({ item, value, next: `const item${index + 1}`, annotation: wanted ? `: ${wanted}` : "" });
    return `{ ${before}${step}`.replaceAll("@", item);
  });
  const body = [...steps, head ? "" : `result.push(item${stages.length});`].join("\n");
  const unclosed = body.split("{").length - body.split("}").length;
  const start = head ? `let result = ${head.start} as ${type};` : `const result: ${type} = [];`;
  return `${start}\nfor (const item0 of ${list.includes("..") ? "ns" : list}) ${body}${"}".repeat(unclosed)}`;
}
