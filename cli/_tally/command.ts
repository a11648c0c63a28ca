import { inputsOf, NO_INPUT, refuseMissing } from "../_input/inputs.ts";
import { LOG_FLAGS, LOG_HELP, logOptions } from "../_input/log_options.ts";
import { parseArguments } from "../_shell/arguments.ts";
import { type Caller, tell } from "../_shell/caller.ts";
import { withFlags } from "../_shell/messages.ts";
import { print } from "../_shell/output.ts";
import { Status } from "../_shell/status.ts";
import { CALENDAR_NAMES } from "./calendars.ts";
import { chart } from "./chart.ts";
import { Progress } from "./progress.ts";
import { Tally } from "./tally.ts";

const FLAGS = { ...LOG_FLAGS, by: "value", calendar: "value", json: "switch" } as const;

/** A command to read when no input is named, in place of standard input. */
export interface DefaultInput {
  description: string;
  command: string[];
}

function help({ usage }: Caller, defaultInput = "standard input"): string {
  return `Counts a log's entries by time, and draws the counts.

Usage: ${usage} [OPTION…] [FILE… | - | -- COMMAND…]

With no input it reads ${defaultInput}.
"-" is standard input, and gzip is unpacked.

  --by UNIT         minute, hour, day (default), week, month, year, or auto for
                    the shortest that fits a screen. Periods begin in --zone,
                    and weeks on Monday
  --calendar NAME   ${CALENDAR_NAMES.slice(0, 6).join(", ")},
                    ${CALENDAR_NAMES.slice(6).join(", ")}
  --json            print one JSON object instead of a chart

${LOG_HELP}`;
}

export async function tally(words: readonly string[], caller: Caller, defaultInput?: DefaultInput): Promise<number> {
  const args = parseArguments(words, FLAGS, help(caller, defaultInput?.description));
  if (args === null) return Status.Done;
  const options = logOptions(args.values);
  const counts = await Tally.create(args.values, options);
  if (defaultInput !== undefined && args.files.length === 0 && args.command === undefined) {
    tell(caller, `no input was named, so this is ${defaultInput.description}`);
    args.command = defaultInput.command;
  }
  const inputs = await inputsOf(args, caller);
  if (inputs.length === 0) return tell(caller, NO_INPUT), Status.NothingToDo;
  refuseMissing(inputs);

  {
    using progress = new Progress(inputs, !options.sorted || (options.since ?? options.until) === undefined);
    for (const input of inputs) {
      const log = input.open(options);
      progress.watch(log, input);
      await counts.read(log, input.name);
    }
  }

  const result = counts.result(), rows = args.values.json ? [] : result.rows();
  if (args.values.json) print(JSON.stringify(result.counts()));
  else if (rows.length > 0) print(chart(rows, result.by));
  for (const note of counts.leftOut.notes()) tell(caller, withFlags(note));
  return Status.Done;
}
