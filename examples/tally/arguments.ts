import { CALENDARS, type TallySettings } from "./counts.ts";

export const HELP: string = `Counts a log's lines by the time in each.

Usage: deno task tally [OPTION…] [FILE… | - | -- COMMAND…]

With no input it reads the git history of this folder. "-" is standard input, and a .gz file is unpacked.

  --by UNIT         day (default), week, month or year. Weeks start on Monday, as in ISO 8601
  --zone ID         where days begin, and the zone of times with no offset: Asia/Tokyo, +05:30 (default: local)
  --calendar NAME   ${Object.keys(CALENDARS).join(", ")}
  --order ORDER     dmy, mdy or ymd, for dates such as 03/04/2024
  --encoding LABEL  such as shift_jis (default: UTF-8, or UTF-16 where that is what it is)
  --json            print one JSON object instead of a chart
  --help            print this`;

export interface Arguments extends TallySettings {
  files: string[];
  command?: string[];
  json?: boolean;
  encoding?: string;
}

const WITH_VALUE = ["by", "zone", "calendar", "order", "encoding"] as const;

export function parseArguments(words: readonly string[]): Arguments | "help" {
  const args: Arguments = { files: [] };
  const rest = [...words];
  for (let word; (word = rest.shift()) !== undefined;) {
    const name = WITH_VALUE.find((name) => word === `--${name}` || word.startsWith(`--${name}=`));
    if (name !== undefined) {
      args[name] = word.includes("=") ? word.slice(word.indexOf("=") + 1) : rest.shift();
      if (!args[name]) throw new Error(`--${name} needs a value`);
    } else if (word === "--help" || word === "-h") return "help";
    else if (word === "--json") args.json = true;
    else if (word === "--") args.command = rest.splice(0);
    else if (word.startsWith("-") && word !== "-") throw new Error(`unknown option ${word}; see --help`);
    else args.files.push(word);
  }
  if (args.command?.length === 0) throw new Error("-- must be followed by a command");
  if (args.command && args.files.length > 0) throw new Error("give files or a command, not both");
  return args;
}
