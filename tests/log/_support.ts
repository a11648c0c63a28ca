import { join } from "@std/path";
import { Log, type LogOptions } from "../../log/mod.ts";
import { tempFolder } from "../support/programs.ts";

export const OPTIONS = { zone: "UTC", now: new Date("2026-12-21T00:00:00Z") };

export const utf8 = (text: string) => new TextEncoder().encode(text);

export async function collect(log: Log) {
  const entries: { time: string; text: string; lineNumber: number | null; name: string }[] = [];
  await log.forEach(({ time, content, lineNumber, name }) => {
    entries.push({ time: time.toString(), text: content.text(), lineNumber, name });
  });
  return { entries, times: entries.map(({ time }) => time), texts: entries.map(({ text }) => text), ...counts(log) };
}

function counts({ summary: { lines, untimed, unreadable, notes } }: Log) {
  return { lines, untimed, unreadable, notes: notes.join("\n") };
}

export function read(lines: string[], options: LogOptions = {}) {
  return collect(new Log(lines.map((line) => `${line}\n`).join(""), { ...OPTIONS, ...options }));
}

/** An instant as `Time` writes it, by way of `Date`. */
export const iso = (epochMillis: number) => new Date(epochMillis).toISOString().replace(/\.?0+Z$/, "Z");

export function logFile(content: string | Uint8Array, name = "app.log") {
  const folder = tempFolder();
  const path = join(folder.path, name);
  Deno.writeFileSync(path, typeof content === "string" ? utf8(content) : content);
  return { path, folder: folder.path, [Symbol.dispose]: folder[Symbol.dispose] };
}

/** A source that sends what the test writes, when it writes it. */
export function liveSource() {
  let controller!: ReadableStreamDefaultController<Uint8Array>;
  const source = {
    isCancelled: false,
    stream: null as unknown as ReadableStream<Uint8Array>,
    write: (text: string) => controller.enqueue(utf8(text)),
    end: () => controller.close(),
    fail: (error: unknown) => controller.error(error),
  };
  source.stream = new ReadableStream({
    start: (given) => void (controller = given),
    cancel: () => void (source.isCancelled = true),
  });
  return source;
}

/** Takes a log's entries one at a time, as text. */
export function texts(log: Log) {
  const iterator = log[Symbol.asyncIterator]();
  return async () => (await iterator.next()).value?.content.text() as string | undefined;
}
