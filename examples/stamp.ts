// Runs a command, stamps each line of its output with the time and the gap before it, and lists the slowest gaps.
import { Process, ProcessError, Redirect } from "../process/mod.ts";
import { Clock, formatTime, StopWatch, type TimeSpan, TimeZone } from "../time/mod.ts";

const USAGE = `Usage: deno task stamp -- COMMAND [ARGUMENT…]

Runs the command with stderr merged into stdout. Prints each line as it arrives, with its time and the gap since the
line before. Then lists the slowest gaps on stderr, and exits with the command's status.`;
const SLOWEST_COUNT = 5;
const LABEL_CHARACTERS = 100;

// What a shell reports for these.
const CANNOT_START = 127;
const BROKEN_PIPE = 141;

const encoder = new TextEncoder();

/** The longest silences so far, each with the line that came before it. */
const slowest: { gap: TimeSpan; after: string | null }[] = [];

function note(gap: TimeSpan, after: string | null): void {
  slowest.push({ gap, after });
  slowest.sort((a, b) => b.gap.compare(a.gap)).splice(SLOWEST_COUNT);
}

function seconds(span: TimeSpan): string {
  return `${span.interval.toFixed(3)}s`;
}

function timeOfDay(): string {
  return formatTime(Clock.now, "%T.%L", { zone: TimeZone.local });
}

/** Unlike `console.log`, this throws once nothing reads our output, as in `stamp … | head`. */
function print(line: string): void {
  const bytes = encoder.encode(`${line}\n`);
  for (let offset = 0; offset < bytes.length;) offset += Deno.stdout.writeSync(bytes.subarray(offset));
}

async function stamp(command: string[]): Promise<number> {
  // The first call loads the zone's rules, which must not count as a gap.
  timeOfDay();
  await using child = new Process(command, {
    redirect: Redirect.Output | Redirect.ErrorToOutput,
    // `deno task` runs from the project's root, and says here where it was called from.
    workDir: Deno.env.get("INIT_CWD"),
  }).execute();
  const watch = new StopWatch();

  // Ctrl-C ends the command, and the summary is still printed.
  let interrupted = false;
  for (const signal of Deno.build.os === "windows" ? ["SIGINT"] as const : ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    Deno.addSignalListener(signal, () => {
      interrupted = true;
      child.kill(signal).then(() => child.close());
    });
  }

  let previous: string | null = null;
  try {
    await child.lines({ newline: "any", fatal: false }).text().forEach((line) => {
      const gap = watch.elapsed;
      watch.start();
      print(`${timeOfDay()} ${`+${seconds(gap)}`.padStart(9)}  ${line}`);
      note(gap, previous);
      previous = line;
    });
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return BROKEN_PIPE;
    // Something that the command started may hold its output open after it was ended.
    if (!interrupted) throw error;
  }
  const result = await child.wait();
  note(watch.elapsed, previous);

  console.error("\nSlowest gaps:");
  for (const { gap, after } of slowest) {
    const label = after === null ? "at the start" : `after: ${after.slice(0, LABEL_CHARACTERS)}`;
    console.error("%s  %s", seconds(gap).padStart(10), label);
  }
  console.error("%s %s in %s", child.programName, `${result}`, seconds(result.elapsed));
  return result.exitCode;
}

const command = Deno.args[0] === "--" ? Deno.args.slice(1) : Deno.args;
if (["--help", "-h"].includes(command[0])) {
  console.log(USAGE);
} else if (command.length === 0) {
  console.error(USAGE);
  Deno.exitCode = 2;
} else {
  try {
    Deno.exitCode = await stamp(command);
  } catch (error) {
    console.error("stamp: %s", (error as Error).message);
    Deno.exitCode = error instanceof ProcessError ? CANNOT_START : 1;
  }
}
