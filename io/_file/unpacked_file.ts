import { NO_BYTES } from "../_decode/utf8.ts";
import { builtin } from "../_source/builtin.ts";
import { RegularFile } from "./regular_file.ts";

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
export class UnpackedFile extends RegularFile {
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
