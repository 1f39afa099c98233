// Reads and writes source files without disturbing how they are stored.
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";

const OWNER_MAY_WRITE = 0o200;

interface Encoding {
  readonly mark: Buffer;
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

function utf8(mark: number[]): Encoding {
  return { mark: Buffer.from(mark), decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) };
}

/** The ones that TypeScript reads. The last has no mark, so it matches any file. */
const ENCODINGS: readonly Encoding[] = [
  {
    mark: Buffer.from([0xff, 0xfe]),
    decode: (bytes) => bytes.toString("utf16le"),
    encode: (text) => Buffer.from(text, "utf16le"),
  },
  {
    mark: Buffer.from([0xfe, 0xff]),
    decode: (bytes) =>
      Buffer.from(bytes.subarray(0, bytes.length & ~1))
        .swap16()
        .toString("utf16le"),
    encode: (text) => Buffer.from(text, "utf16le").swap16(),
  },
  utf8([0xef, 0xbb, 0xbf]),
  utf8([]),
];

function encodingOf(bytes: Buffer): Encoding {
  return ENCODINGS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte))!;
}

/** What `ts.sys.readFile` gives, without loading TypeScript. */
export function readText(path: string): string | undefined {
  try {
    const bytes = fs.readFileSync(path);
    const { decode, mark } = encodingOf(bytes);
    return decode(bytes.subarray(mark.length));
  } catch {
    return undefined;
  }
}

export class StoredFile {
  /** Without the byte-order mark. */
  readonly text: string;
  private readonly bytes: Buffer;
  private readonly encoding: Encoding;

  constructor(readonly path: string) {
    const bytes = (this.bytes = fs.readFileSync(path));
    this.encoding = encodingOf(bytes);
    this.text = this.encoding.decode(bytes.subarray(this.encoding.mark.length));
  }

  private bytesOf(text: string): Buffer {
    return Buffer.concat([this.encoding.mark, this.encoding.encode(text)]);
  }

  /** Where and why `text` is not what the author wrote, as with Latin-1, or UTF-16 without its mark. */
  get misreading(): { readonly start: number; readonly message: string } | undefined {
    const isWide = this.text.slice(0, 2).includes("\0");
    if (!isWide && this.bytesOf(this.text).equals(this.bytes)) return undefined;
    const start = isWide ? 0 : Math.max(0, this.text.indexOf("\uFFFD"));
    const fault = isWide ? "UTF-32, or UTF-16 without a byte-order mark" : "not valid UTF-8 or UTF-16";
    return { start, message: `it is ${fault}. Save it as UTF-8.` };
  }

  /** Why it must not be replaced, if there is a reason. A rename asks for neither permission, and root needs none. */
  get protection(): string | undefined {
    const { mode, uid } = fs.statSync(this.path);
    if (uid !== (process.geteuid?.() ?? uid))
      return `it belongs to another user (id ${uid}). Run the command as that user.`;
    return mode & OWNER_MAY_WRITE ? undefined : "it is write-protected. Make it writable to have it changed.";
  }

  /** What a diff must start with to apply to the file. */
  get leadingMark(): string {
    return this.encoding.mark.length === 3 ? "\uFEFF" : "";
  }

  /** Writes beside the file and renames, so that the file is whole at every moment. A link stays a link. */
  replace(text: string): void {
    const target = fs.realpathSync(this.path);
    if (!fs.readFileSync(target).equals(this.bytes)) throw new Error("it has changed since it was read");
    const { mode, uid, gid } = fs.statSync(target);
    const temporary = join(dirname(target), `.${basename(target).slice(0, 64)}.${randomBytes(6).toString("hex")}.tmp`);
    const descriptor = fs.openSync(temporary, "wx", 0o600);
    try {
      try {
        fs.writeFileSync(descriptor, this.bytesOf(text));
        if (fs.fstatSync(descriptor).gid !== gid) fs.fchownSync(descriptor, uid, gid);
        fs.fchmodSync(descriptor, mode);
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
      fs.renameSync(temporary, target);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  }
}
