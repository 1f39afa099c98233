// Writes a made-up access log: node out/sample.js FILE [LINES]
import { appendFileSync, writeFileSync } from "node:fs";

const [file, lines = "100000"] = process.argv.slice(2);
const PATHS = ["/", "/cart", "/search", "/checkout", "/help"];

function lineAt(n: number): string {
  const path = PATHS[n % PATHS.length];
  const status = n % (20 * path.length + 1) === 0 ? 502 : n % 37 === 0 ? 404 : 200;
  const clock = new Date(n * 100).toISOString().slice(11, 19);
  const seconds = ((n * 7919) % 100_003) / 50_000;
  return `192.0.2.${n % 250} - - [01/Mar/2026:${clock} +0000] "GET ${path} HTTP/1.1" ${status} 512 ${seconds.toFixed(3)}\n`;
}

writeFileSync(file, "");
1..Number(lines) |> map { lineAt(_) } |> chunk(10_000) |> each { appendFileSync(file, _.join("")) };
