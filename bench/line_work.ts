// The same work done through each of Tanda's ways to read lines.
import { Delimiters, Lines, Patterns, Quotes } from "../io/mod.ts";

/** Each way to read as a contender that returns the number of lines and their total length. */
export function tandaContenders(open: () => Lines): Record<string, () => Promise<number[]>> {
  return {
    "forEach": async () => {
      let count = 0, sum = 0;
      await open().forEach((line) => {
        count++;
        sum += line.length;
      });
      return [count, sum];
    },
    "batches()": async () => {
      let count = 0, sum = 0;
      for await (const batch of open().batches()) {
        for (const line of batch) {
          count++;
          sum += line.length;
        }
      }
      return [count, sum];
    },
    "for await": async () => {
      let count = 0, sum = 0;
      for await (const line of open()) {
        count++;
        sum += line.length;
      }
      return [count, sum];
    },
    "for await over text()": async () => {
      let count = 0, sum = 0;
      for await (const line of open().text()) {
        count++;
        sum += line.length;
      }
      return [count, sum];
    },
  };
}

/** Uses every reader, source kind and callback kind, so that V8 has seen what it would in a real program. */
export async function useEveryReader(): Promise<void> {
  const text = "alpha, 'beta'\r\ngamma é\n".repeat(10_000);
  const sources = [() => text, () => new Response(text), () => [new TextEncoder().encode(text)]];
  for (const source of sources) {
    const readers = [
      () => new Lines(source()),
      () => new Lines(source(), { newline: "any", encoding: "latin1" }),
      () => new Lines(source(), { include: ["beta", "é"], maxLength: 12, onTooLong: () => {} }),
      () => new Lines(source(), { include: "gamma" }),
      () => new Delimiters(",", source()),
      () => new Quotes(" ", source()),
      () => new Patterns(/\s+/, source()),
    ];
    for (const open of readers) {
      await open().forEach((token) => token.includes("beta") && token.trim().dup());
      await open().forEach((token) => Promise.resolve(token.text()));
      await open().text().forEach((token) => token.length);
      for await (const token of open()) token.startsWith("a");
      for await (const batch of open().batches()) for (const token of batch) token.endsWith("a");
      await Array.fromAsync(open().text());
    }
  }
}
