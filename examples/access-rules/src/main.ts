// Prints who may do what, for a JSON file of users.
import { readFileSync } from "node:fs";
import { POLICY, refusal, type User } from "./rules.js";

const users = JSON.parse(readFileSync(process.argv[2], "utf8")) as User[];

for (const [action, rules] of Object.entries(POLICY)) {
  const allowed = map { _.name } grep { !refusal(_, rules) } users;
  console.log(`${action}: ${allowed.join(", ")}`);
  for (const user of users) {
    const reason = refusal(user, rules);
    if (reason) console.log(`  not ${user.name}: ${reason}`);
  }
}

const teams = uniq {} flatMap { _.teams } users;
const overdue = count { _.ageInDays not in! 0..90 } flatMap { _.keys } users;
console.log(`teams: ${teams.join(", ")}`);
console.log(`keys older than 90 days: ${overdue}`);
