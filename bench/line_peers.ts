// The line readers that Tanda is compared with, each used in its fastest form.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import split2 from "split2";

type LineTransform = new () => TransformStream<string, string>;

/** The real `TextLineStream`, from JSR or from the module that `TANDA_STD_STREAMS` names. No stand-in is timed. */
export const TextLineStream: LineTransform | null = await import(
  Deno.env.get("TANDA_STD_STREAMS") ?? "jsr:@std/streams@1.1.2"
).then((streams) => streams.TextLineStream, () => {
  console.log("Skipping the TextLineStream rows: @std/streams could not be loaded.");
  return null;
});

export const PEERS: readonly string[] = ["split2", "node:readline", "TextLineStream"];

/** The same bytes as a web stream and as a Node stream, each opened in the way native to it. */
export interface Input {
  web(): ReadableStream<Uint8Array<ArrayBuffer>>;
  node(): Readable;
  /** Bytes that are in memory, which Tanda takes with no stream around them. */
  chunks?: Uint8Array[];
}

export function pipeInput(path: string): Input {
  return {
    web: () => new Deno.Command("cat", { args: [path], stdout: "piped" }).spawn().stdout,
    node: () => spawn("cat", [path], { stdio: ["ignore", "pipe", "inherit"] }).stdout,
  };
}

export function fileInput(path: string): Input {
  return { web: () => Deno.openSync(path).readable, node: () => createReadStream(path) };
}

export function memoryInput(chunks: Uint8Array<ArrayBuffer>[]): Input {
  return { chunks, web: () => ReadableStream.from(chunks), node: () => Readable.from(chunks, { objectMode: false }) };
}

/** Each peer as a contender that adds up `weigh` over the lines, and returns the count and the sum. */
export function peerContenders(input: Input, weigh: (line: string) => number): Record<string, () => Promise<number[]>> {
  const summing = (read: (onLine: (line: string) => void) => Promise<unknown>) => async (): Promise<number[]> => {
    let count = 0, sum = 0;
    await read((line) => {
      count++;
      sum += weigh(line);
    });
    return [count, sum];
  };
  return {
    "split2": summing((onLine) => once(input.node().pipe(split2()).on("data", onLine), "end")),
    "node:readline": summing((onLine) =>
      once(createInterface({ input: input.node(), crlfDelay: Infinity }).on("line", onLine), "close")
    ),
    ...TextLineStream && {
      "TextLineStream": summing(async (onLine) => {
        const lines = input.web().pipeThrough(new TextDecoderStream()).pipeThrough(new TextLineStream());
        for await (const line of lines) onLine(line);
      }),
    },
  };
}
