import { LF } from "../_decode/utf8.ts";
import { IteratorSource } from "../_source/iterator_source.ts";
import type { Own, Source } from "../_source/source.ts";
import { Reading } from "./reading.ts";
import type { Settings } from "./settings.ts";
import { PIECE_BYTES } from "./token_buffer.ts";

/** Some lines with their terminators, or with no `bytes`, one line that was too long to keep. */
interface Stretch {
  readonly bytes: Uint8Array | null;
  readonly lines: number;
}

/** Reads a source that cannot be read backward to its end, and gives a source of its last `count` lines. */
export async function lastLines(source: Source, count: number, settings: Settings, own: Own): Promise<Source> {
  const kept = new Set<Stretch>();
  let lines = 0;
  const keep = (stretch: Stretch): void => {
    kept.add(stretch);
    lines += stretch.lines;
    for (const oldest of kept) {
      if (lines - oldest.lines < count) break;
      kept.delete(oldest);
      lines -= oldest.lines;
    }
  };
  const onTooLong = (): void => keep({ bytes: null, lines: 1 });
  const reading = new Reading(own(source), { ...settings, include: undefined, signal: undefined, onTooLong });
  while (await reading.refill()) {
    const { bytes, bounds, count } = reading.batch;
    keep({ bytes: bytes.slice(bounds[0], bounds[2 * count]), lines: count });
  }
  const part = { name: source.part?.name ?? "", entry: "narrow", skipLines: Math.max(0, lines - count) } as const;
  return Object.assign(new IteratorSource(replay(kept, settings.maxLength)), { isText: true, part });
}

function* replay(stretches: Iterable<Stretch>, maxLength: number): Generator<Uint8Array> {
  for (const { bytes } of stretches) {
    if (bytes !== null) {
      yield bytes;
      continue;
    }
    // Any line that is too long stands in for the one that was, so that the reader reports it in its place.
    const filler = new Uint8Array(Math.min(maxLength + 1, PIECE_BYTES)).fill(0x20);
    for (let length = 0; length <= maxLength; length += filler.length) yield filler;
    yield Uint8Array.of(LF);
  }
}
