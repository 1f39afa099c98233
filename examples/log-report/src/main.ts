// Reports on a web server's access log of any size. Each question reads the file as a stream, and holds only its answer.
import { hitsIn } from "./hits.js";

const [file] = process.argv.slice(2);
if (!file) {
  console.error("Usage: node out/main.js ACCESS_LOG");
  process.exit(2);
}

const statuses = await* hitsIn(file) |> countBy { _.status };
const shares = statuses |> sortBy { _[0] } |> map { ([status, hits]) => `${status}: ${hits}` } |> join(", ");
console.log(`${statuses.values() |> sum} requests. ${shares}`);

console.log("\nPaths that fail most:");
await* hitsIn(file)
  |> grep { _.status in! 500..599 }
  |> countBy { _.path }
  |> sortByDesc { _[1] }
  |> take(3)
  |> each { ([path, hits]) => console.log(`${String(hits).padStart(7)}  ${path}`) };

console.log("\nSlowest requests:");
await* hitsIn(file)
  |> sortByDesc { _.ms }
  |> take(3)
  |> each { console.log(`${String(_.ms).padStart(7)} ms  ${_.path} at ${_.time}`) };
