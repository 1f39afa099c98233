// Bytes that are kept between runs, in node_modules/.cache/sugarloop. Nothing here throws: what is lost is made again.
//
// An entry is one file, named by the hash of its key. It holds a checksum of the key and the value, then the value. The
// files are spread over 16 shelves that are each bounded alone, so a write never has to look at the whole cache.
import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { kindAt } from "../config-paths.js";
import { upFrom } from "../paths.js";

const SHELF_BYTES = 16 << 20;
/** A full shelf is emptied down to this, so that the next write finds room. */
const KEPT_BYTES = 12 << 20;
const BLOCK_BYTES = 4096;
const CHECKSUM_BYTES = 32;

/** A short name for a text or for bytes. */
export function digest(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}

function checksum(key: string, value: Buffer): Buffer {
  return createHash("sha256").update(key).update(value).digest();
}

function isSwitchedOff(): boolean {
  return /^(?:0|false|off|no)$/i.test(process.env.SUGARLOOP_CACHE ?? "");
}

function onDisk(bytes: number): number {
  return Math.max(1, Math.ceil(bytes / BLOCK_BYTES)) * BLOCK_BYTES;
}

function discard(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch {
    // Another process was first, or it was never written.
  }
}

/** Removes the oldest files if the shelf has no room for `wanted` bytes, and gives the bytes that are left on it. */
function makeRoom(shelf: string, wanted: number): number {
  const files = fs.readdirSync(shelf).flatMap((name) => {
    const stats = fs.lstatSync(join(shelf, name), { throwIfNoEntry: false });
    return stats?.isFile() ? { name, bytes: onDisk(stats.size), written: stats.mtimeMs } : [];
  });
  let used = files.reduce((sum, { bytes }) => sum + bytes, 0);
  if (used + wanted <= SHELF_BYTES) return used;
  for (const { name, bytes } of files.sort((a, b) => a.written - b.written)) {
    if (used + wanted <= KEPT_BYTES) break;
    discard(join(shelf, name));
    used -= bytes;
  }
  return used;
}

const stores = new Map<string, Store>();
const nearest = new Map<string, Store | undefined>();

export class Store {
  /** The bytes on each shelf that this process has written to. */
  private readonly used = new Map<string, number>();

  private constructor(private readonly folder: string) {}

  /** The store of the nearest node_modules, from `folder` up. There is none without one, or with SUGARLOOP_CACHE=0. */
  static near(folder: string): Store | undefined {
    if (isSwitchedOff()) return undefined;
    if (!nearest.has(folder)) {
      const outsidePackages = resolve(folder.replace(/(?<=[\\/])node_modules(?:[\\/].*)?$/, ""));
      const modules = upFrom(outsidePackages, "node_modules").find((path) => kindAt(path) === "folder");
      if (modules && !stores.has(modules)) stores.set(modules, new Store(join(modules, ".cache/sugarloop")));
      nearest.set(folder, modules === undefined ? undefined : stores.get(modules));
    }
    return nearest.get(folder);
  }

  private pathOf(key: string): string {
    const name = digest(key);
    return join(this.folder, name[0], name.slice(1));
  }

  /** Gives exactly what was written under the key, or nothing. */
  read(key: string): Buffer | undefined {
    const path = this.pathOf(key);
    try {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile() || stats.size > SHELF_BYTES) return undefined;
      const bytes = fs.readFileSync(path);
      const value = bytes.subarray(CHECKSUM_BYTES);
      return checksum(key, value).equals(bytes.subarray(0, CHECKSUM_BYTES)) ? value : undefined;
    } catch {
      return undefined;
    }
  }

  /** `make` is called only if the store can be written to. Another process sees the old value or the whole new one. */
  write(key: string, make: () => Buffer): void {
    const path = this.pathOf(key);
    const [shelf, temporary] = [dirname(path), `${path}.${randomUUID()}`];
    try {
      if (!this.used.has(shelf)) fs.mkdirSync(shelf, { recursive: true });
      const descriptor = fs.openSync(temporary, "wx");
      try {
        const value = make();
        this.reserve(shelf, onDisk(CHECKSUM_BYTES + value.length));
        fs.writeFileSync(descriptor, Buffer.concat([checksum(key, value), value]));
      } finally {
        fs.closeSync(descriptor);
      }
      fs.renameSync(temporary, path);
    } catch {
      // The shelf may have been deleted, and is then made again by the next write.
      this.used.delete(shelf);
      discard(temporary);
    }
  }

  private reserve(shelf: string, bytes: number): void {
    if (bytes > KEPT_BYTES) throw new RangeError("The value is too large to keep.");
    const known = this.used.get(shelf) ?? Infinity;
    this.used.set(shelf, (known + bytes > SHELF_BYTES ? makeRoom(shelf, bytes) : known) + bytes);
  }
}
