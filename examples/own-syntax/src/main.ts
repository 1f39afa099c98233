import { setTimeout as sleep } from "node:timers/promises";
import { retry } from "./retry.js" with { type: "keyword" };
import { VBox, Window } from "./widgets.js" with { type: "keyword" };
import { Label } from "./widgets.js";

const retired = new Set(["fax", "telex"]);

function describe(code: number | string): string {
  if (`${code}` matches /^\s*$/) return "blank";
  given (code) {
    when (0) { return "idle"; }
    when (1..5) { return "warming up"; }
    when (["ok", "done"]) { return "finished"; }
    when (/^E\d+$/) { return "failed"; }
    when (retired) { return "no longer made"; }
    when ((value) => typeof value === "number" && value > 100) { return "overheated"; }
    default { return "unknown"; }
  }
}

/** Stands in for a service that answers only on the third try. */
async function fetchCodes(attempt: number): Promise<(number | string)[]> {
  await sleep(1);
  unless (attempt >= 3) {
    console.log(`attempt ${attempt} timed out`);
    throw new Error("timed out");
  }
  return [0, 3, "done", "E42", "fax", 250, 42];
}

const codes = retry (3) { await fetchCodes(_) };

const panel = Window {
  _.add(Label("Machines"));
  _.add(VBox {
    for (const code of codes) _.add(Label(`${code}: ${describe(code)}`));
  })
};

console.log(panel.lines().join("\n"));
