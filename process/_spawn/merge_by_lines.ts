import { ignore } from "../_lifetime/timers.ts";
import { ByteQueue } from "../_stdio/byte_queue.ts";
import { WholeLines } from "../_stdio/whole_lines.ts";

/** One byte stream of the whole lines of several, in order of arrival. Cancelling it cancels them. */
export function mergeLines(...streams: ReadableStream<Uint8Array>[]): ReadableStream<Uint8Array> {
  const readers = streams.map((stream) => stream.getReader());
  const partial = readers.map(() => new WholeLines());
  const read = (index: number) => readers[index].read().then(({ value }) => ({ index, chunk: value }));
  // Each open stream has at most one read under way, which reports here once. Promise.race would leak a reaction
  // on the quiet stream for every chunk of the busy one.
  const arrived: Awaited<ReturnType<typeof read>>[] = [];
  let idle = readers.map((_, index) => index);
  let open = readers.length;
  let wake = ignore;
  let cancelled = false;

  async function cancel(reason?: unknown): Promise<void> {
    cancelled = true;
    await Promise.allSettled(readers.map((reader) => reader.cancel(reason)));
  }

  return new ReadableStream({
    type: "bytes",
    async pull(controller): Promise<void> {
      const lines = new ByteQueue();
      while (lines.length === 0 && open > 0) {
        for (const index of idle) {
          read(index).then((arrival) => void arrived.push(arrival), (error) => {
            controller.error(error);
            return cancel(error);
          }).then(() => wake());
        }
        idle = [];
        while (arrived.length === 0 && !cancelled) await new Promise<void>((resolve) => wake = resolve);
        if (cancelled) return;
        const { index, chunk } = arrived.shift()!;
        if (chunk === undefined) {
          open--;
          continue;
        }
        idle.push(index);
        lines.push(partial[index].push(chunk));
      }
      // A last line with no terminator waits until here, so that no whole line is joined to it.
      for (const rest of open === 0 ? partial : []) lines.push(rest.takeRest());
      if (lines.length > 0) return controller.enqueue(lines.takeAll());
      controller.close();
      controller.byobRequest?.respond(0);
    },
    cancel,
  });
}
