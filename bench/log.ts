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
