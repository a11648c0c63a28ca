/** What a reading has assumed or left out, one sentence for each kind of thing. */
export class Notes {
  readonly #byKind = new Map<string, () => string>();
  readonly #counts = new Map<string, { count: number }>();

  has(kind: string): boolean {
    return this.#byKind.has(kind);
  }

  /** Only the first of a kind is kept. */
  add(kind: string, sentence: string): void {
    if (!this.has(kind)) this.#byKind.set(kind, () => sentence);
  }

  /** Counts a line. `explain` is called for the first of its kind, and gives what follows "3 lines ". */
  countLine(kind: string, explain: () => string): void {
    let counter = this.#counts.get(kind);
    if (counter === undefined) {
      const first = counter = { count: 0 };
      const rest = explain();
      this.#counts.set(kind, first);
      this.#byKind.set(kind, () => `${first.count} ${first.count === 1 ? "line" : "lines"} ${rest}`);
    }
    counter.count++;
  }

  delete(kind: string): void {
    this.#byKind.delete(kind);
  }

  list(): string[] {
    return Array.from(this.#byKind.values(), (sentence) => sentence());
  }
}

/** Puts the name of a log or a line before an error's message, keeping its class and properties. */
export function locateError(error: unknown, where: string): unknown {
  if (!(error instanceof Error) || !Object.isExtensible(error)) return error;
  const { message, stack } = error;
  const located = `${where}: ${message}`;
  Reflect.defineProperty(error, "message", { value: located, writable: true, configurable: true });
  Reflect.set(error, "stack", stack?.replace(message, () => located));
  return error;
}

/** A name as a message shows it, with no control character that a terminal would act on. */
export function showName(name: string): string {
  return name.replace(/\p{Cc}/gu, "\ufffd");
}
