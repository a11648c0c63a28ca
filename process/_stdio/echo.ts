import type { Spec } from "../_arguments/spec.ts";
import { ignore } from "../_lifetime/timers.ts";
import { quote } from "../_outcome/messages.ts";
import type { OutputName } from "../_spawn/spawn.ts";
import { ownSink, type Sink } from "./sink.ts";
import { LF, WholeLines } from "./whole_lines.ts";

/** stdout and stderr are often one terminal or pipe, so lines with a prefix take turns across both. */
let lastTurn: Promise<void> | undefined;

/** What shows the output `name` of one child, if its `echo` is on. */
export function echoSinks(spec: Spec, name: OutputName): Sink[] {
  if (spec.echo === null) return [];
  const own = ownSink(name, () => quote(spec));
  return [spec.echo.prefix === null ? own : withPrefix(own, new TextEncoder().encode(spec.echo.prefix))];
}

function withPrefix(own: Sink, prefix: Uint8Array): Sink {
  const wholeLines = new WholeLines();
  function writeLines(lines: Uint8Array): Promise<void> {
    if (lines.length === 0) return Promise.resolve();
    const write = () => own.write(prefixed(lines, prefix));
    const turn = lastTurn?.then(write) ?? write();
    lastTurn = turn.catch(ignore);
    return turn;
  }
  const flush = () => writeLines(wholeLines.takeRest());
  return {
    write: (chunk) => writeLines(wholeLines.push(chunk)),
    flush,
    close: flush,
    abort: (reason) => Promise.allSettled([flush(), own.abort(reason)]).then(ignore),
  };
}

/** Every line of `lines` after `prefix`, with an LF added to a last one that has none. */
function prefixed(lines: Uint8Array, prefix: Uint8Array): Uint8Array {
  const ends: number[] = [];
  for (let end = 0; end < lines.length;) ends.push(end = lines.indexOf(LF, end) + 1 || lines.length);
  const bytes = new Uint8Array(lines.length + ends.length * prefix.length + (lines.at(-1) === LF ? 0 : 1));
  let start = 0;
  for (const [index, end] of ends.entries()) {
    bytes.set(prefix, start + index * prefix.length);
    bytes.set(lines.subarray(start, end), start + (index + 1) * prefix.length);
    start = end;
  }
  bytes[bytes.length - 1] = LF;
  return bytes;
}
