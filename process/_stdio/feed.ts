import type { Source } from "../../io/_source/source.ts";
import { sleep } from "../_lifetime/timers.ts";
import type { StdinPipe } from "./stdin_pipe.ts";

/** An input that never has to wait would keep timers from running, and so the timeout from firing. */
const PAUSE_EVERY_MILLIS = 20;

/** A child that stops reading is no failure. A source that fails is, and then the input is left open. */
export async function feed(source: Source, stdin: StdinPipe): Promise<void> {
  let pausedMillis = performance.now();
  for (let chunk; (chunk = await source.read()) !== null;) {
    if (!await stdin.write(chunk)) return await source.cancel();
    if (performance.now() - pausedMillis < PAUSE_EVERY_MILLIS) continue;
    await sleep(0);
    pausedMillis = performance.now();
  }
  stdin.close();
}
