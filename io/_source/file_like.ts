import { ByteCursor } from "./byte_cursor.ts";
import { gunzip, GZIP_SIGNATURE } from "./gunzip.ts";
import { IteratorSource } from "./iterator_source.ts";
import { DeferredSource, type Source } from "./source.ts";

/** Makes any source read as a file does: gzip is unpacked, and the reader expects what rotation and Windows leave. */
export function fileLike(source: Source, name: string): Source {
  return new DeferredSource(async (own) => {
    const input = new ByteCursor(source);
    // Only a source that starts with gzip's first byte waits for a second.
    const isGzip = await input.has(1) && input.bytes[0] === GZIP_SIGNATURE[0] &&
      await input.has(2) && input.bytes[1] === GZIP_SIGNATURE[1];
    const content = isGzip ? own(new IteratorSource(gunzip(input, name))) : input;
    return {
      isText: source.isText,
      part: { name },
      read: () => content.read(),
      cancel: (reason) => source.cancel(reason),
      finish: async () => await source.finish?.(),
    };
  }, source);
}
