import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

export interface Hit {
  readonly time: string;
  readonly path: string;
  readonly status: number;
  readonly ms: number;
}

/** A line of an access log in the common format, which may end in the seconds that the request took. */
const LINE = /^\S+ \S+ \S+ \[([^\]]+)\] "\S+ ([^\s?"]+)[^"]*" (\d{3}) \S+(?:.* (\d+\.\d+)$)?/;

/** The requests in a log, read one line at a time. Other lines are passed over. */
export async function* hitsIn(file: string): AsyncGenerator<Hit> {
  await* createInterface({ input: createReadStream(file), crlfDelay: Infinity })
    |> map { LINE.exec(_) }
    |> grep { _ !== null }
    |> each { ([, time, path, status, seconds = "0"]) => {
      yield { time, path, status: Number(status), ms: Math.round(Number(seconds) * 1000) };
    } };
}
