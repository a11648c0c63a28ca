/** The text of each chunk, with U+FFFD for bad bytes. `Lines` cannot serve, as it holds back a line until it ends. */
export async function* decodeAsItComes(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    decoder ??= new TextDecoder(encodingOf(chunk));
    const text = decoder.decode(chunk, { stream: true });
    if (text !== "") yield text;
  }
  const rest = decoder?.decode();
  if (rest) yield rest;
}

/** How much of the first chunk is weighed. */
const HEAD_BYTES = 256;
/** In UTF-16, Latin, Greek, Cyrillic, Hebrew and Arabic letters have a high byte below that of a tab. */
const TAB = 0x09;

/** Some Windows programs write UTF-16, with a byte-order mark or without. */
function encodingOf(head: Uint8Array): string {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const pairs = Math.min(head.length, HEAD_BYTES) >> 1;
  const isHighSide = (high: number): boolean => {
    let likely = 0;
    for (let at = 0; at < 2 * pairs; at += 2) if (head[at + high] < TAB && head[at + 1 - high] >= TAB) likely++;
    return likely > Math.max(pairs / 2, 1);
  };
  return isHighSide(1) ? "utf-16le" : isHighSide(0) ? "utf-16be" : "utf-8";
}
