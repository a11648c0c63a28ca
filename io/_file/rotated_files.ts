// Finds the files that rotation has made beside a followed one. They hold the lines that were written and moved away
// between two looks.
import { packedFormat } from "../_decode/packed_formats.ts";
import { NO_BYTES } from "../_decode/utf8.ts";
import { builtin } from "../_source/builtin.ts";
import { headOf } from "./generation.ts";
import { splitPath } from "./path.ts";
import { identityOf, RegularFile } from "./regular_file.ts";

/** A longer copy takes gzip more time than lies between two looks, so it is found before it has been packed. */
const MOST_UNPACKED_BYTES = 32 * 1024 * 1024;

/** What is used of `node:zlib`. */
interface Zlib {
  gunzipSync(packed: Uint8Array, options: { maxOutputLength: number }): Uint8Array;
}

/**
 * A small gzip file that reads as its content, at any position. One that is large, damaged or still being written
 * reads as empty.
 */
class UnpackedFile extends RegularFile {
  /** Weak, because a consumer that is behind may have many of these files waiting. */
  #content: WeakRef<Uint8Array> | undefined;

  override stat(): Deno.FileInfo {
    return { ...super.stat(), size: this.#bytes().length };
  }

  override readNow(buffer: Uint8Array, position: number): Uint8Array {
    const bytes = this.#bytes().subarray(position, position + buffer.length);
    buffer.set(bytes);
    return buffer.subarray(0, bytes.length);
  }

  #bytes(): Uint8Array {
    const bytes = this.#content?.deref() ?? this.#unpack();
    this.#content = new WeakRef(bytes);
    return bytes;
  }

  #unpack(): Uint8Array {
    const { size } = super.stat();
    if (size > MOST_UNPACKED_BYTES) return NO_BYTES;
    const packed = super.readNow(new Uint8Array(size), 0);
    try {
      return builtin<Zlib>("node:zlib")!.gunzipSync(packed, { maxOutputLength: MOST_UNPACKED_BYTES });
    } catch {
      return NO_BYTES;
    }
  }
}

/** The clock that stamps files lags the program's, and on a network share it is another machine's. */
const CLOCK_SLACK_MILLIS = 2000;
/**
 * What rotation adds to a name, as in `app.log.1` and `app.log-20240305`. `app-1.log` may be another program's log.
 * If the writer makes the new file before logrotate can, logrotate moves it to `app.log-2024030506.backup`.
 */
const ROTATED_SUFFIX = /^(?:[._-]\d[\d._:TZ-]*|-\d{10}\.backup)$/;
/** A listing that is made while names are being shifted can miss a file, so it is repeated until two agree. */
const LONGEST_LISTING_MILLIS = 1000;

/** `null` stands for a file that is not packed. */
type Format = "gzip" | null;

/** An open file, with what puts it in order among others. */
export interface Found {
  readonly file: RegularFile;
  readonly identity: string;
  readonly info: Deno.FileInfo;
  /** The number in its name, which is 0 for the followed name itself. */
  readonly number: number;
  /** Whether its name and age say that it came from the followed path. If not, only its content can. */
  readonly isGeneration: boolean;
}

/** The files whose names start as the followed one's does, up to its extension. */
export class RotatedFiles {
  readonly #folder: string;
  readonly #name: string;
  /** The files that were there from the start, or have been dealt with. */
  #known: Set<string>;

  constructor(path: string) {
    ({ folder: this.#folder, name: this.#name } = splitPath(path));
    this.#known = new Set(this.#list().keys());
  }

  /** Keeps a file from being found again. */
  remember(identity: string): void {
    this.#known.add(identity);
  }

  /** Opens the unknown files changed since `sinceMillis` that are in `format`. The caller closes them. */
  openNew(sinceMillis: number, inUse: readonly string[], format: Format = null): Found[] {
    const found = new Map<string, Found>();
    const isOld = (time: Date | null): boolean => time !== null && time.getTime() < sinceMillis - CLOCK_SLACK_MILLIS;
    const present = new Set(inUse);
    const deadline = performance.now() + LONGEST_LISTING_MILLIS;
    for (let last = ""; performance.now() < deadline;) {
      const listing = this.#list();
      for (const [identity, { name, info }] of listing) {
        present.add(identity);
        if (this.#known.has(identity) || inUse.includes(identity) || found.has(identity) || isOld(info.mtime)) continue;
        const file = openIf(format, this.#folder + name, identity);
        if (file === null) continue;
        const suffix = name.startsWith(this.#name) ? name.slice(this.#name.length) : "";
        const isGeneration = ROTATED_SUFFIX.test(suffix) && !isOld(info.birthtime);
        found.set(identity, { file, identity, info, number: Number(suffix.replace(/\D/g, "")), isGeneration });
      }
      const summary = JSON.stringify([...listing].map(([identity, { name }]) => [identity, name]));
      if (summary === last) {
        this.#known = new Set([...this.#known, ...inUse].filter((identity) => present.has(identity)));
        break;
      }
      last = summary;
    }
    return [...found.values()];
  }

  #list(): Map<string, { name: string; info: Deno.FileInfo }> {
    const listing = new Map<string, { name: string; info: Deno.FileInfo }>();
    const folder = this.#folder || ".";
    // Following needs permission for the one file only, and must not prompt for more.
    if (Deno.permissions.querySync({ name: "read", path: folder }).state !== "granted") return listing;
    const stem = this.#name.replace(/(?<=.)\.[^.]*$/, "");
    for (const { name } of attempt(() => [...Deno.readDirSync(folder)]) ?? []) {
      const info = name.startsWith(stem) && name !== this.#name
        ? attempt(() => Deno.statSync(this.#folder + name))
        : null;
      if (info?.isFile) listing.set(identityOf(info), { name, info });
    }
    return listing;
  }
}

/** Sorts files from the oldest. Of two made in one tick of the clock, logrotate gives the older the higher number. */
export function byAge(a: Found, b: Found): number {
  const difference = (time: "birthtime" | "mtime"): number => Number(a.info[time]) - Number(b.info[time]);
  return difference("birthtime") || difference("mtime") || b.number - a.number;
}

/** Returns `null` too if the name has passed to another file since it was listed. */
function openIf(format: Format, path: string, identity: string): RegularFile | null {
  const file = attempt(() => format === null ? new RegularFile(path) : new UnpackedFile(path));
  if (file === null) return null;
  const isInFormat = (head: Uint8Array): boolean => format === null ? packedFormat(head) === null : head.length > 0;
  if (attempt(() => file.identity === identity && isInFormat(headOf(file)))) return file;
  file.cancel();
  return null;
}

/** These files are a help where they can be had. Any of them may be gone, or closed to this user. */
export function attempt<T>(act: () => T): T | null {
  try {
    return act();
  } catch {
    return null;
  }
}
