import { Log } from "../../log/mod.ts";
import { inputsOf, NO_INPUT, refuseMissing } from "../_input/inputs.ts";
import { LOG_FLAGS, LOG_HELP, logOptions } from "../_input/log_options.ts";
import { parseArguments } from "../_shell/arguments.ts";
import { type Caller, tell } from "../_shell/caller.ts";
import { plural, withFlags } from "../_shell/messages.ts";
import { Status } from "../_shell/status.ts";
import { asJson, asWritten, withNames } from "./formats.ts";
import { Printer } from "./printer.ts";

const FLAGS = { ...LOG_FLAGS, follow: "switch", names: "switch", json: "switch" } as const;
/** A reading that goes on for longer than this gives its notes as they come, since it may never end. */
const NOTES_MILLIS = 1000;

function help({ usage }: Caller): string {
  return `Prints a log's entries as they were written. Several logs are merged by time.

Usage: ${usage} [OPTION…] [FILE… | - | -- COMMAND…]

With no input it reads standard input.
"-" is standard input, and gzip is unpacked.

  --follow          wait at the end of each file for more, through rotation
  --names           put the input's name before each line
  --json            print an object for each entry: time, name, line and text

${LOG_HELP}`;
}

export async function log(words: readonly string[], caller: Caller): Promise<number> {
  const args = parseArguments(words, FLAGS, help(caller));
  if (args === null) return Status.Done;
  const { follow, names, json } = args.values;
  const options = logOptions(args.values);
  const inputs = await inputsOf(args, caller);
  if (inputs.length === 0) return tell(caller, NO_INPUT), Status.NothingToDo;
  if (!follow) refuseMissing(inputs);
  for (const { name, isMissing } of inputs) if (isMissing) tell(caller, `${name}: no such file yet; waiting for it`);

  const logs = inputs.map((input) => input.open(options, follow));
  const merged = logs.length === 1 ? logs[0] : Log.merge(logs);
  const printer = new Printer(() => merged.close());
  const ownNotes: string[] = [];
  const format = json ? asJson(printer, ownNotes) : names ? withNames(printer, inputs) : asWritten(printer);

  const told = new Set<string>(), toldKinds = new Set<string>();
  const tellNotes = (isLast: boolean): void => {
    for (const note of [...merged.summary.notes, ...ownNotes]) {
      // A note that counts lines is given when it first applies, and with its total at the end.
      const kind = note.replace(/\d+ lines?/, "");
      if (isLast ? !told.has(note) : !toldKinds.has(kind)) tell(caller, withFlags(note));
      if (!toldKinds.has(kind)) told.add(note);
      toldKinds.add(kind);
    }
  };
  // Notes amid the entries of files would scroll out of sight.
  const isLive = follow || inputs.some(({ file }) => file === undefined);
  const timer = isLive ? setInterval(tellNotes, NOTES_MILLIS, false) : undefined;
  try {
    await merged.forEach(format);
  } finally {
    clearInterval(timer);
    printer.end();
  }
  if (!printer.hasReader) return Status.Done;
  tellNotes(true);
  const { lines, untimed, unreadable } = merged.summary;
  if (lines > 0 && lines === untimed + unreadable) throw new Error(`no time found in ${plural(lines, "line")}`);
  return Status.Done;
}
