import { isUtf8 } from "node:buffer";
import * as fs from "node:fs";

/** A file's text, and the way back to bytes in its own encoding and with its own byte-order mark. */
export interface TextFile {
  readonly text: string;
  encode(text: string): Buffer;
}

export function readTextFile(path: string): TextFile {
  const bytes = fs.readFileSync(path);
  const mark = Buffer.from(/^(?:fffe|feff|efbbbf)?/.exec(bytes.toString("hex", 0, 3))![0], "hex");
  const body = bytes.subarray(mark.length);
  // Bytes that are not UTF-8 come through Latin-1 unchanged.
  const encoding = mark.length === 2 ? "utf16le" : isUtf8(body) ? "utf8" : "latin1";
  const ordered = (units: Buffer): Buffer => (mark[0] === 0xfe ? units.subarray(0, units.length & ~1).swap16() : units);
  return {
    text: ordered(body).toString(encoding),
    encode: (text) => Buffer.concat([mark, ordered(Buffer.from(text, encoding))]),
  };
}

/** Leaves the old bytes or the new ones, whatever happens. A link stays a link, and the permissions stay too. */
export function writeAtomically(path: string, bytes: Buffer): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = old ? fs.realpathSync(path) : path;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(temporary, bytes, { flush: true });
    if (old) fs.chmodSync(temporary, old.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
