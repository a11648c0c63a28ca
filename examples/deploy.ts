// A tally of logs over HTTP, for Deno Deploy or `deno serve examples/deploy.ts`. It needs only the network.
//
//   curl --data-binary @app.log 'localhost:8000/?by=month&calendar=hebrew&zone=Asia/Jerusalem'
import { logOptions } from "../cli/_input/log_options.ts";
import { Tally } from "../cli/_tally/tally.ts";
import { DecodeError, Lines, LineTooLongError } from "../io/mod.ts";
import { Log } from "../log/mod.ts";
import { TimeParseError } from "../time/mod.ts";

const MAX_BODY_BYTES = 256 * 1024 * 1024;
const MAX_LINE_BYTES = 1024 * 1024;
const PARAMETERS = ["by", "zone", "calendar", "order", "encoding"];

class BodyTooLargeError extends Error {
  override message = `the body is larger than ${MAX_BODY_BYTES} bytes`;
}

/** Counts the body as it passes, since a client need not say how long it is. */
function limited(request: Request): ReadableStream<Uint8Array> | string {
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) throw new BodyTooLargeError();
  let total = 0;
  return request.body?.pipeThrough(
    new TransformStream({
      transform(chunk, controller): void {
        if ((total += chunk.length) > MAX_BODY_BYTES) throw new BodyTooLargeError();
        controller.enqueue(chunk);
      },
    }),
  ) ?? "";
}

async function tallyOf(request: Request): Promise<Response> {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  const unknown = Object.keys(query).find((name) => !PARAMETERS.includes(name));
  if (unknown !== undefined) throw new RangeError(`unknown parameter "${unknown}": use ${PARAMETERS.join(", ")}`);
  // In a query an unescaped + reads as a space, as in zone=+05:30.
  const { encoding, ...options } = logOptions({ ...query, zone: query.zone?.replace(" ", "+") ?? "UTC" });
  const tally = await Tally.create(query, options, 100_000);

  // If the client hangs up, the body fails, and the reader releases it as on every other way out.
  const lines = new Lines(limited(request), { encoding, newline: "any", maxLength: MAX_LINE_BYTES });
  await tally.read(new Log(lines, options), "");
  const { untimed, impossible } = tally.leftOut;
  return Response.json(tally.result().counts(), {
    headers: { "x-lines-without-time": `${untimed}`, "x-lines-with-impossible-time": `${impossible}` },
  });
}

function refuse(status: number, error: string, headers?: HeadersInit): Response {
  return Response.json({ error }, { status, headers });
}

export default {
  async fetch(request: Request): Promise<Response> {
    if (request.method !== "POST") return refuse(405, "POST a log", { allow: "POST" });
    try {
      return await tallyOf(request);
    } catch (error) {
      const { message } = error as Error;
      if (error instanceof LineTooLongError || error instanceof BodyTooLargeError) return refuse(413, message);
      if (error instanceof RangeError || error instanceof TimeParseError || error instanceof DecodeError) {
        return refuse(400, message);
      }
      return refuse(400, `the body could not be read: ${message}`);
    }
  },
} satisfies Deno.ServeDefaultExport;
