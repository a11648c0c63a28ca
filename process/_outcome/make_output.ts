import type { Output } from "../output.ts";
import type { Result } from "../result.ts";

/** Output past this size is decoded only if its text is asked for, since it may well be binary. */
const EAGER_TEXT_BYTES = 64 * 1024;

let utf8: TextDecoder | undefined;

/** A decoder that drops nothing, not even a byte order mark. */
export function decoderFor(encoding?: string): TextDecoder {
  if (encoding === undefined) return utf8 ??= new TextDecoder("utf-8", { ignoreBOM: true });
  try {
    return new TextDecoder(encoding, { ignoreBOM: true });
  } catch (cause) {
    throw new RangeError(`Cannot decode output: encoding must be a TextDecoder label, got "${encoding}"`, { cause });
  }
}

export function makeOutput(
  stdoutBytes: Uint8Array<ArrayBuffer>,
  stderrBytes: Uint8Array<ArrayBuffer>,
  result: Result,
  results: readonly Result[],
  decoder: TextDecoder = decoderFor(),
): Output {
  const decode = (bytes: Uint8Array) => bytes.length === 0 ? "" : decoder.decode(bytes);
  if (stdoutBytes.length + stderrBytes.length <= EAGER_TEXT_BYTES) {
    return { stdout: decode(stdoutBytes), stderr: decode(stderrBytes), stdoutBytes, stderrBytes, result, results };
  }
  let stdout: string | undefined;
  let stderr: string | undefined;
  return {
    get stdout(): string {
      return stdout ??= decode(stdoutBytes);
    },
    get stderr(): string {
      return stderr ??= decode(stderrBytes);
    },
    stdoutBytes,
    stderrBytes,
    result,
    results,
  };
}
