// The reader family: long lines, delimiters, CSV rows, JSON, LineStream, and the cost of one small reader.
import { once } from "node:events";
import { Readable } from "node:stream";
import split2 from "split2";
import {
  type ByteSource,
  Delimiters,
  type JsonRecords,
  Lines,
  LineStream,
  Patterns,
  Quotes,
  type TokenReader,
} from "../io/mod.ts";
import { race, report } from "./harness.ts";
import { peerContenders, PEERS, pipeInput, TextLineStream } from "./line_peers.ts";
import { tandaContenders, useEveryReader } from "./line_work.ts";
import { csvRow, jsonRecord, writeLog } from "./log.ts";

const READERS: Record<string, (source: ByteSource) => TokenReader> = {
  Lines: (source) => new Lines(source),
  Delimiters: (source) => new Delimiters("\n、", source),
  Quotes: (source) => new Quotes("\n", source),
  Patterns: (source) => new Patterns(/\r?\n/, source),
};
await useEveryReader();

const kibibyte = new Uint8Array(1024).fill(0x61);
for (const [name, open] of Object.entries(READERS)) {
  const inLinesOf = (mebibytes: number) => async (): Promise<number> => {
    let bytes = 0;
    for (let line = 0; line < 32 / mebibytes; line++) {
      await open(Array(mebibytes * 1024).fill(kibibyte)).forEach((token) => bytes += token.length);
    }
    return bytes;
  };
  const timings = await race({ "32 lines of 1 MiB": inLinesOf(1), "1 line of 32 MiB": inLinesOf(32) }, 5);
  report(`${name}, in 1 KiB chunks`, timings, ["32 lines of 1 MiB"]);
}

using log = writeLog(1_000_000);
const input = pipeInput(log.path);
const summed = (open: (source: ByteSource) => TokenReader) => tandaContenders(() => open(input.web())).forEach;
report(
  "1,000,000 tokens through a pipe, with forEach",
  await race({
    "Lines": summed(READERS.Lines),
    "Delimiters, one ASCII delimiter": summed((source) => new Delimiters("\n", source)),
    "Delimiters, beyond ASCII": summed(READERS.Delimiters),
    "Quotes": summed(READERS.Quotes),
    "Patterns": summed(READERS.Patterns),
  }, 11),
  ["Lines"],
);

using csv = writeLog(1_000_000, csvRow);
const rows = (open: (source: ByteSource) => TokenReader) =>
  tandaContenders(() => open(pipeInput(csv.path).web())).forEach;
report(
  "1,000,000 CSV rows with three quoted fields, through a pipe",
  await race({
    "Lines": rows(READERS.Lines),
    "Quotes": rows((source) => new Quotes("\n", source, { quotes: '"' })),
    "Quotes, with an escape": rows((source) => new Quotes("\n", source, { quotes: '"', escape: "\\" })),
  }, 11),
  ["Lines"],
);

using jsonLines = writeLog(500_000, jsonRecord);
const jsonInput = pipeInput(jsonLines.path);
const records =
  (read: (records: JsonRecords<{ id: number }>, add: (record: { id: number }) => void) => unknown) => async () => {
    let count = 0, sum = 0;
    await read(new Lines(jsonInput.web()).json(), ({ id }) => (count++, sum += id));
    return [count, sum];
  };
report(
  "500,000 JSON records through a pipe",
  await race({
    "json().forEach": records((json, add) => json.forEach(add)),
    "for await over json()": records(async (json, add) => {
      for await (const record of json) add(record);
    }),
    ...peerContenders(jsonInput, (line) => JSON.parse(line).id),
  }, 7),
  PEERS,
);

if (TextLineStream !== null) {
  const timings = await race({
    LineStream: async () => {
      let count = 0, sum = 0;
      for await (const line of input.web().pipeThrough(new LineStream())) {
        count++;
        sum += line.length;
      }
      return [count, sum];
    },
    TextLineStream: peerContenders(input, (line) => line.length).TextLineStream,
  });
  report("1,000,000 lines as a web stream", timings, PEERS);
}

const body = Deno.readFileSync(log.path).slice(0, 1024);
const perRequest =
  (read: (request: Request, onLine: (line: string) => void) => unknown) => async (): Promise<number> => {
    let sum = 0;
    for (let request = 0; request < 10_000; request++) {
      await read(new Request("http://localhost/", { method: "POST", body }), (line) => sum += line.length);
    }
    return sum;
  };
report(
  "10,000 request bodies of 1 KB, as text",
  await race({
    "Lines on the request": perRequest((request, onLine) => new Lines(request).text().forEach(onLine)),
    "Lines on its stream": perRequest(({ body }, onLine) => new Lines(body).text().forEach(onLine)),
    "split2": perRequest(({ body }, onLine) =>
      once(Readable.fromWeb(body as never).pipe(split2()).on("data", onLine), "end")
    ),
    ...TextLineStream && {
      TextLineStream: perRequest(async ({ body }, onLine) => {
        const lines = body!.pipeThrough(new TextDecoderStream()).pipeThrough(new TextLineStream!());
        for await (const line of lines) onLine(line);
      }),
    },
  }, 11),
  PEERS,
);
