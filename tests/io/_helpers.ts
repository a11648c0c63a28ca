import { simdPolicy } from "../../io/_scan/simd.ts";
import type { Random } from "../support/random.ts";

export const utf8 = (text: string) => new TextEncoder().encode(text);

export function concat(...parts: (string | ArrayLike<number>)[]) {
  return new Uint8Array(parts.flatMap((part) => Array.from(typeof part === "string" ? utf8(part) : part)));
}

export function utf16(text: string, order: "le" | "be") {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), order === "le");
  return new Uint8Array(view.buffer);
}

export function cut(bytes: Uint8Array, size: () => number) {
  const chunks = [];
  for (let at = 0; at < bytes.length;) chunks.push(bytes.slice(at, at += size()));
  return chunks;
}

/** The same bytes whole, one at a time, and in small and large random chunks, some of them empty. */
export function cuttings(bytes: Uint8Array, random: Random) {
  return [[bytes], cut(bytes, () => 1), cut(bytes, () => random.int(0, 7)), cut(bytes, () => random.int(1, 700))];
}

/** Runs `body` with SIMD for every chunk, and then with the scalar scan for every chunk. */
export async function withBothScanners(body: () => Promise<void>) {
  const usual = simdPolicy.minBytes;
  try {
    for (simdPolicy.minBytes of [0, Infinity]) await body();
  } finally {
    simdPolicy.minBytes = usual;
  }
}

/** A stream that the test feeds by hand, which records what its reader did. */
export function manualStream(type?: "bytes") {
  let controller: ReadableStreamDefaultController<Uint8Array>;
  const state = {
    pulls: 0,
    cancelled: false,
    reason: undefined as unknown,
    send: (chunk: string | Uint8Array) => controller.enqueue(typeof chunk === "string" ? utf8(chunk) : chunk),
    close: () => controller.close(),
    error: (error: unknown) => controller.error(error),
    stream: undefined as unknown as ReadableStream<Uint8Array>,
  };
  state.stream = new ReadableStream({
    type: type as undefined,
    start: (given) => void (controller = given),
    pull: () => void state.pulls++,
    cancel: (reason) => void Object.assign(state, { cancelled: true, reason }),
  }, { highWaterMark: 0 });
  return state;
}

/** What a reader delivered before it ended or failed. */
export async function outcome(tokens: AsyncIterable<unknown>) {
  const texts: string[] = [];
  try {
    for await (const token of tokens) texts.push(String(token));
    return { texts, error: undefined };
  } catch (error) {
    return { texts, error: error as Error & { lineNumber?: number } };
  }
}

export const nextTurn = () => new Promise((resolve) => setTimeout(resolve));
