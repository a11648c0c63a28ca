// A tally of logs over HTTP, for Deno Deploy or `deno serve examples/deploy.ts`. It needs only the network.
// Open it in a browser and drop a log on the page, or send one:
//
//   curl --data-binary @app.log 'localhost:8000/?by=month&calendar=hebrew&zone=Asia/Jerusalem'
//   curl -F file=@app.log -F file=@app.log.1.gz -F by=hour localhost:8000
import { logOptions } from "../cli/_input/log_options.ts";
import { Tally } from "../cli/_tally/tally.ts";
import { LineTooLongError } from "../io/mod.ts";
import { Log } from "../log/mod.ts";
import { TooLargeError } from "./deploy/body.ts";
import { page } from "./deploy/page.ts";
import { readParameters } from "./deploy/parameters.ts";
import { openUpload } from "./deploy/upload.ts";

const MAX_LINE_BYTES = 1024 * 1024;
/** About 270 years of days or 69 days of minutes, which bounds the memory that one tally can take. */
const MAX_SLOTS = 100_000;
/** Proxies refuse a response whose headers pass about 8 KiB. */
const MAX_NOTES_HEADER_BYTES = 4096;

async function tallyOf(request: Request): Promise<Response> {
  await using upload = await openUpload(request);
  const parameters = readParameters(new URL(request.url).searchParams, upload.fields);
  const options = logOptions(parameters);
  const tally = await Tally.create(parameters, options, MAX_SLOTS);
  for (const { name, bytes } of upload.logs) {
    await tally.read(new Log(bytes, { ...options, name, maxLength: MAX_LINE_BYTES }), name);
  }

  const result = tally.result(), counts = result.counts(), notes = tally.leftOut.notes();
  return Response.json(parameters.report ? { by: result.by, counts, rows: result.rows(), notes } : counts, {
    headers: {
      "x-lines-without-time": `${tally.leftOut.untimed}`,
      "x-lines-with-impossible-time": `${tally.leftOut.impossible}`,
      "x-notes": notesHeader(notes),
    },
  });
}

/** A JSON array in printable ASCII, of as many notes as fit. */
function notesHeader(notes: readonly string[]): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  let bytes = 0;
  const fitting = notes.map((note) => JSON.stringify(note).replace(/[^ -~]/g, escape))
    .filter(({ length }) => (bytes += length + 1) < MAX_NOTES_HEADER_BYTES);
  return `[${fitting.join(",")}]`;
}

function refuse(status: number, error: string, headers?: HeadersInit): Response {
  return Response.json({ error }, { status, headers });
}

export default {
  async fetch(request: Request): Promise<Response> {
    const isLook = request.method === "GET" || request.method === "HEAD";
    if (isLook && request.headers.get("accept")?.includes("text/html")) return page();
    if (request.method !== "POST") return refuse(405, "POST a log", { allow: "POST", vary: "accept" });
    try {
      return await tallyOf(request);
    } catch (error) {
      const isTooLarge = error instanceof TooLargeError || error instanceof LineTooLongError;
      return refuse(isTooLarge ? 413 : 400, (error as Error).message);
    }
  },
} satisfies Deno.ServeDefaultExport;
