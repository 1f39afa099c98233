// A chain as the loop that a person would write. It leaves its answer in `result`.
import type { Head } from "./keywords.mts";
import type { Stage } from "./spellings.mts";

function closed(loop: string): string {
  return loop + "}".repeat(loop.split("{").length - loop.split("}").length);
}

/** Without a `head`, the last stage's items are collected. */
export function loopOf(list: string, stages: readonly Stage[], head: Head | undefined, type: string): string {
  const items = list.includes("..") ? "ns" : list.replace("await* ", "");
  const done = [head ? `let result = ${head.start} as ${type};` : `const result: ${type} = [];`];
  let loop = `for ${list.startsWith("await*") ? "await " : ""}(const item0 of ${items}) {`;
  stages.forEach(({ keyword, statements, value, wanted }, index) => {
    const [item, next] = [`item${index}`, `item${index + 1}`];
    const before = statements.map((text) => `${typeof text === "string" ? text : text[1]} `).join("");
    const step = keyword.step({ item, value, next: `const ${next}`, annotation: wanted ? `: ${wanted}` : "" });
    loop += `\n{ ${before}${step}`.replaceAll("@", item);
    if (!("gathers" in keyword)) return;
    done.push(`const ${item}s = [];`, closed(loop));
    loop = `for (const [${next}] of ${item}s) {`;
  });
  return [...done, closed(head ? loop : `${loop}\nresult.push(item${stages.length});`)].join("\n");
}
