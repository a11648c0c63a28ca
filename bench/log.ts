// Generated logs for the benchmarks. The same arguments always give the same bytes.
import { Random } from "../tests/support/random.ts";

export const LOG_LINES = 3_000_000;

const LEVELS = ["INFO", "INFO", "INFO", "INFO", "INFO", "INFO", "DEBUG", "DEBUG", "WARN", "ERROR"];
const WORDS = "request served cache miss user session opened closed in ms retry upstream queue job id path".split(" ");
const WORDS_ABROAD = [...WORDS, "größe", "réponse", "запрос", "要求", "完了"];

/** Makes line number `index`, without its terminator. */
export type LineMaker = (index: number, random: Random) => string;

/** An ISO time, a level and some words, in `length` characters on average. Times rise by 10 s a line. */
export function logLine(length = 80, abroad = false): LineMaker {
  return (index, random) => {
    let line = `${new Date(1_700_000_000_000 + index * 10_007).toISOString()} ${random.pick(LEVELS)}`;
    const wanted = length - 4 + random.int(-24, 24);
    while (line.length < wanted) line += ` ${random.pick(abroad ? WORDS_ABROAD : WORDS)}`;
    return line;
  };
}

function phrase(words: number, random: Random): string {
  return Array.from({ length: words }, () => random.pick(WORDS)).join(" ");
}

/** A row of about 80 characters, with three quoted fields, of which some hold an apostrophe or a doubled quote. */
export const csvRow: LineMaker = (index, random) => {
  const name = random.pick(["Smith, Ann", "O'Brien, Pat", "Okafor, Chidi", 'Lee, ""Sam""']);
  return `${index},"${name}",${random.int(0, 99_999) / 100},"${phrase(2, random)}","${
    phrase(random.int(3, 9), random)
  }"`;
};

export const jsonRecord: LineMaker = (id, random) =>
  JSON.stringify({ id, level: random.pick(LEVELS), millis: random.int(0, 999), msg: phrase(random.int(3, 9), random) });

/** A log in a temporary file, which is removed on dispose. */
export function writeLog(lines = LOG_LINES, make: LineMaker = logLine(), end = "\n"): { path: string } & Disposable {
  const path = Deno.makeTempFileSync({ prefix: "tanda-bench-", suffix: ".log" });
  const random = new Random(1);
  for (let index = 0; index < lines;) {
    let text = "";
    while (index < lines && text.length < 1 << 20) text += make(index++, random) + end;
    Deno.writeTextFileSync(path, text, { append: true });
  }
  return { path, [Symbol.dispose]: () => Deno.removeSync(path) };
}

/** Ten copies of a log of `logLine`s, each four years after the one before, so that leap days stay. The sixth is the log. */
export function tenTimes(log: string): { path: string } & Disposable {
  const path = Deno.makeTempFileSync({ prefix: "tanda-bench-", suffix: ".log" });
  const original = Deno.readFileSync(log), copy = original.slice();
  for (let years = -20; years < 20; years += 4) {
    for (let at = 0; at < original.length; at = original.indexOf(0x0a, at) + 1) {
      const year = (original[at + 2] - 0x30) * 10 + original[at + 3] - 0x30 + years;
      copy[at + 2] = 0x30 + year / 10;
      copy[at + 3] = 0x30 + year % 10;
    }
    Deno.writeFileSync(path, copy, { append: true });
  }
  return { path, [Symbol.dispose]: () => Deno.removeSync(path) };
}
