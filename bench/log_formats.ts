// The benchmark log's times and words, as four kinds of program would write them.
import { type LineMaker, logLine } from "./log.ts";

const plain = logLine();

/** The parts of a line of the plain log, for another format to arrange. */
function rearranged(write: (date: Date, level: string, words: string, index: number) => string): LineMaker {
  return (index, random) => {
    const [time, level, ...words] = plain(index, random).split(" ");
    return write(new Date(time), level, words.join(" "), index);
  };
}

export const FORMATS: Record<string, LineMaker> = {
  "ISO 8601": plain,
  "JSON Lines": rearranged((time, level, msg) => JSON.stringify({ level, time, msg })),
  "syslog": rearranged((date, _, words, index) => {
    const [, day, month, , clock] = date.toUTCString().split(" ");
    return `${month} ${day.replace(/^0/, " ")} ${clock} web1 app[${1000 + index % 97}]: ${words}`;
  }),
  "access log": rearranged((date, _, words, index) => {
    const [, day, month, year, clock] = date.toUTCString().split(" ");
    const request = `"GET /${words.split(" ", 3).join("/")} HTTP/1.1" 200 ${index % 9973} "-" "curl/8.5.0"`;
    return `192.0.2.${index % 251} - - [${day}/${month}/${year}:${clock} +0000] ${request}`;
  }),
};

/** Just after the last of the log's 3 million lines, for the format that writes no year. */
export const LOG_END = "2024-10-28T00:00:00Z";
