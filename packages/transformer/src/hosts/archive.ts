// What a host has made of each file of a project from its text alone, kept for the next run. A read or a write of the
// store costs about as much as making one record, so many records share an entry.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { deserialize, serialize } from "node:v8";
import { digest, Store } from "../project/cache/store.js";
import { ownVersion } from "../project/own-version.js";

/** An edit rewrites only its file's volume. */
const VOLUMES = 8;

/** A host that watches may be killed with no chance to save. */
const SAVING_DELAY_MS = 3000;

/** By file name. */
type Volume<Kept> = Map<string, { readonly digest: string; readonly record: Kept }>;

const unsaved = new Map<Volume<unknown>, () => void>();

function saveAll(): void {
  process.off("exit", saveAll);
  for (const save of unsaved.values()) save();
  unsaved.clear();
}

function saveLater(volume: Volume<unknown>, save: () => void): void {
  if (unsaved.size === 0) {
    process.on("exit", saveAll);
    setTimeout(saveAll, SAVING_DELAY_MS).unref();
  }
  unsaved.set(volume, save);
}

function volumeNumberOf(fileName: string): number {
  let sum = 0;
  for (let index = 0; index < fileName.length; index++) sum += fileName.charCodeAt(index);
  return sum % VOLUMES;
}

const archives = new Map<string, Archive<unknown>>();

export class Archive<Kept> {
  private readonly volumes: Volume<Kept>[] = [];

  private constructor(
    private readonly store: Store,
    private readonly name: string,
  ) {}

  /** `given` is all that the records are made from, but for each file's name and text. There is none without a store. */
  static of<Kept>(configPath: string, given: unknown): Archive<Kept> | undefined {
    const store = Store.near(dirname(configPath));
    if (!store) return undefined;
    const name = JSON.stringify(["archive", configPath, given, ownVersion(), process.versions.v8]);
    if (!archives.has(name)) archives.set(name, new Archive(store, name));
    return archives.get(name) as Archive<Kept>;
  }

  private volume(number: number): Volume<Kept> {
    if (!this.volumes[number]) {
      const bytes = this.store.read(this.name + number);
      this.volumes[number] = bytes ? (deserialize(bytes) as Volume<Kept>) : new Map();
    }
    return this.volumes[number];
  }

  get(fileName: string, text: string): Kept | undefined {
    const known = this.volume(volumeNumberOf(fileName)).get(fileName);
    return known && known.digest === digest(text) ? known.record : undefined;
  }

  /** The record must be plain data, and must not be changed afterwards. */
  set(fileName: string, text: string, record: Kept): void {
    const number = volumeNumberOf(fileName);
    const volume = this.volume(number).set(fileName, { digest: digest(text), record });
    saveLater(volume, () => {
      for (const name of volume.keys()) if (!existsSync(name)) volume.delete(name);
      this.store.write(this.name + number, () => serialize(volume));
    });
  }
}
