// Names the format of packed data by its signature, so that it is never taken for text in some code page.

/** How many bytes show any signature. Tar's stands furthest in. */
export const SIGNATURE_BYTES = 262;
const TAR_SIGNATURE_AT = 257;

/** Each signature as a pattern for the first bytes in hex. None is the start of a likely line of text. */
const SIGNATURES: readonly (readonly [string, RegExp])[] = [
  ["gzip", /^1f8b/],
  ["zstd", /^2[2-8]b52ffd/],
  ["lz4", /^(?:04224d18|02214c18)/],
  ["xz", /^fd377a585a00/],
  ["lzma", /^5d0000.{4}f{16}/],
  ["lzip", /^4c5a495001/],
  ["lzop", /^894c5a4f00/],
  ["bzip2", /^425a683.(?:314159265359|177245385090)/],
  ["compress", /^1f9d/],
  ["zlib", /^789c/],
  ["snappy", /^ff060000734e61507059/],
  ["zip", /^504b(?:0304|0506|0708)/],
  ["7z", /^377abcaf271c/],
  ["rar", /^526172211a07/],
];
const LONGEST_SIGNATURE = 13;
/** A frame that zstd and lz4 both allow before their data: this signature, then its length in four bytes. */
const SKIPPABLE_FRAME = /^5.2a4d18/;
const FRAME_HEADER_BYTES = 8;

/** The name of the packed format that starts with `head`, or `null`. */
export function packedFormat(head: Uint8Array): string | null {
  if (head[TAR_SIGNATURE_AT] === 0x75 && head[TAR_SIGNATURE_AT - 1] === 0) {
    if (String.fromCharCode(...head.subarray(TAR_SIGNATURE_AT, SIGNATURE_BYTES)) === "ustar") return "tar";
  }
  if (startsAsText(head)) return null;
  const hex = Array.from(head.subarray(0, LONGEST_SIGNATURE), (byte) => byte.toString(16).padStart(2, "0")).join("");
  if (!SKIPPABLE_FRAME.test(hex)) return SIGNATURES.find(([, signature]) => signature.test(hex))?.[0] ?? null;
  const length = head.subarray(4, FRAME_HEADER_BYTES).reduceRight((sum, byte) => sum * 256 + byte, 0);
  const rest = head.subarray(FRAME_HEADER_BYTES + length, SIGNATURE_BYTES);
  return packedFormat(rest) ?? "zstd or lz4";
}

/** Spares most readers the table: every signature but bzip2's has a byte outside printable ASCII in its first six. */
function startsAsText(head: Uint8Array): boolean {
  for (let at = 0; at < 6 && at < head.length; at++) {
    if (head[at] < 0x20 || head[at] > 0x7e) return false;
  }
  return head[0] !== 0x42;
}

/** The reason of a `DecodeError` for data in a packed format. */
export function packedReason(name: string, format: string): string {
  const advice = format === "gzip"
    ? 'Read it with openLines, or through a DecompressionStream("gzip")'
    : "Unpack it first";
  return `${name} holds ${format} data, not text. ${advice}`;
}
