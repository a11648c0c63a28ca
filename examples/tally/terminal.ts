const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
const PROGRESS_MILLIS = 250;

/** One bar for each count, scaled to the terminal's width. */
export function chart(counts: Map<string, number>): string {
  const columns = Math.min(Deno.stdout.isTerminal() && Deno.consoleSize().columns || 80, 120);
  const most = counts.values().reduce((a, b) => Math.max(a, b));
  const keyWidth = counts.keys().reduce((width, key) => Math.max(width, key.length), 0);
  const countWidth = String(most).length;
  const barWidth = Math.max(columns - keyWidth - countWidth - 4, 1);
  return Array.from(counts, ([key, count]) => {
    const eighths = Math.max(Math.round(8 * barWidth * count / most), 1);
    const bar = "█".repeat(eighths >> 3) + EIGHTHS[eighths & 7];
    return `${key.padEnd(keyWidth)}  ${String(count).padStart(countWidth)} ${bar}`;
  }).join("\n");
}

/** Shows a count of lines on stderr while reading lasts, if that is a terminal. */
export class Progress implements Disposable {
  readonly #timer: ReturnType<typeof setInterval> | undefined;
  #shown = false;

  constructor(lines: () => number) {
    if (!Deno.stderr.isTerminal()) return;
    this.#timer = setInterval(() => {
      if (lines() > 0) this.#show(`${lines().toLocaleString("en-US")} lines…`);
    }, PROGRESS_MILLIS);
  }

  stop(): void {
    clearInterval(this.#timer);
    if (this.#shown) this.#show("");
  }

  [Symbol.dispose](): void {
    this.stop();
  }

  #show(text: string): void {
    Deno.stderr.writeSync(new TextEncoder().encode(`\r${text}\x1b[K`));
    this.#shown = text !== "";
  }
}
