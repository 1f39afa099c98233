// Charts the odds of two dice, then throws them.
import { roll, ways } from "./dice.js";

const bars = map { `${String(_).padStart(2)} ${"#".repeat(ways(2, _))}` } 2..12;
console.log(bars.join("\n"));
console.log(`Most likely: ${max { ways(2, _) } 2..12}. You threw ${sum { roll() } 1..2}.`);
