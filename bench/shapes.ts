// The main job on other shapes of input. Name shapes as arguments to run only those.
import { Readable } from "node:stream";
import { simdPolicy } from "../io/_scan/simd.ts";
import { Lines } from "../io/mod.ts";
import { race, report } from "./harness.ts";
import { fileInput, type Input, memoryInput, peerContenders, PEERS, pipeInput } from "./line_peers.ts";
import { tandaContenders, useEveryReader } from "./line_work.ts";
import { type LineMaker, logLine, writeLog } from "./log.ts";

interface Shape {
  lines: number;
  make?: LineMaker;
  end?: string;
  input?: (path: string) => Input;
}

const inChunksOf = (size: number) => (path: string): Input => {
  const bytes = Deno.readFileSync(path);
  return memoryInput(
    Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.slice(i * size, (i + 1) * size)),
  );
};

/** Every contender reads the same web stream. */
const asWebStream = ({ web }: Input): Input => ({ web, node: () => Readable.fromWeb(web() as never) });

const SHAPES: Record<string, Shape> = {
  "8-byte": { lines: 3_000_000, make: (index) => String(1_000_000 + index) },
  "4-KB": { lines: 30_000, make: logLine(4096) },
  "CRLF": { lines: 1_000_000, end: "\r\n" },
  "non-ASCII": { lines: 1_000_000, make: logLine(70, true) },
  "file": { lines: 1_000_000, input: fileInput },
  "memory": { lines: 1_000_000, input: inChunksOf(64 * 1024) },
  "100-byte-chunks": { lines: 200_000, input: inChunksOf(100) },
  "100-byte-web-stream": { lines: 200_000, input: (path) => asWebStream(inChunksOf(100)(path)) },
  "scalar": { lines: 1_000_000 },
};

await useEveryReader();
for (const [name, { lines, make, end, input: open = pipeInput }] of Object.entries(SHAPES)) {
  if (Deno.args.length > 0 && !Deno.args.includes(name)) continue;
  using log = writeLog(lines, make, end);
  const input = open(log.path);
  if (name === "scalar") simdPolicy.minBytes = Infinity;
  const ours = tandaContenders(() => new Lines(input.chunks ?? input.web()));
  if (name === "non-ASCII") {
    // A slice's length counts bytes and a string's does not, so slices are checked against the file's size.
    const expected = await peerContenders(input, (line) => line.length).split2();
    for (const way of ["forEach", "batches()", "for await"]) {
      const read = ours[way];
      ours[way] = async () => {
        const [count, bytes] = await read();
        return [count, count + bytes === Deno.statSync(log.path).size ? expected[1] : NaN];
      };
    }
  }
  report(
    `${name}: ${lines} lines`,
    await race({ ...ours, ...peerContenders(input, (line) => line.length) }, 11),
    PEERS,
  );
}
