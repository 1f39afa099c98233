// Prints who may do what, for a JSON file of users.
import { readFileSync } from "node:fs";
import { POLICY, refusal, type User } from "./rules.js";

const users = JSON.parse(readFileSync(process.argv[2], "utf8")) as User[];

for (const [action, rules] of Object.entries(POLICY)) {
  const allowed = users |> grep { !refusal(_, rules) } |> map { _.name } |> join(", ");
  console.log(`${action}: ${allowed}`);
  for (const user of users) {
    const reason = refusal(user, rules);
    if (reason) console.log(`  not ${user.name}: ${reason}`);
  }
}

const teams = users |> flatMap { _.teams } |> uniq |> join(", ");
const overdue = users |> flatMap { _.keys } |> count { _.ageInDays not in! 0..90 };
console.log(`teams: ${teams}`);
console.log(`keys older than 90 days: ${overdue}`);
