// Charts the odds of two dice, then throws them.
import { roll, ways } from "./dice.js";

const bars = 2..12 |> map { `${String(_).padStart(2)} ${"#".repeat(ways(2, _))}` } |> join("\n");
console.log(bars);
console.log(`Most likely: ${max { ways(2, _) } 2..12}. You threw ${sum { roll() } 1..2}.`);
