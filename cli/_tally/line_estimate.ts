const SAMPLES = 64;
const SAMPLE_BYTES = 4096;
/** Deflate unpacks to at most 1,032 times its size, so this much holds at most 64 MiB. */
const PACKED_SAMPLE_BYTES = 64 * 1024;
const LF = 0x0a;

/** About how many lines a file has, going by samples from all over it, or from its start if it is gzip. NaN if unknown. */
export async function estimateLines(path: string, size: number): Promise<number> {
  try {
    const { packed, samples } = takeSamples(path, size);
    const sampledBytes = samples.reduce((sum, { length }) => sum + length, 0);
    if (packed) {
      const { constants, gunzipSync } = await import("node:zlib");
      samples[0] = gunzipSync(samples[0], { finishFlush: constants.Z_SYNC_FLUSH });
    }
    let lines = 0;
    for (const sample of samples) for (let at = 0; (at = sample.indexOf(LF, at) + 1) > 0;) lines++;
    return lines * size / sampledBytes || NaN;
  } catch {
    // What is wrong with the file is for the reading to report.
    return NaN;
  }
}

function takeSamples(path: string, size: number): { packed: boolean; samples: Uint8Array[] } {
  using file = Deno.openSync(path);
  const readAt = (offset: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(length);
    file.seekSync(Math.floor(offset), Deno.SeekMode.Start);
    return bytes.subarray(0, file.readSync(bytes) ?? 0);
  };
  const head = readAt(0, PACKED_SAMPLE_BYTES), packed = head[0] === 0x1f && head[1] === 0x8b;
  const spread = (): Uint8Array[] =>
    Array.from({ length: SAMPLES }, (_, n) => readAt(size * n / SAMPLES, SAMPLE_BYTES));
  return { packed, samples: packed ? [head] : spread() };
}
