import { describe } from "../../_common/describe.ts";
import { isThenable } from "../../_common/thenable.ts";
import { DecodeError, JsonLineError } from "../errors.ts";
import type { Batch } from "./batch.ts";
import { TokenIterator, type Visit } from "./consume.ts";
import { NEXT_BATCH, type Reading } from "./reading.ts";

export type OnError = ((error: JsonLineError) => void) | undefined;

/** What `cat` and log rotation leave before a line. */
const LEFTOVERS = /^[\ufeff\0]+/;
const BYTE_ORDER_MARK = 0xfeff;

/** The batch's next record, passing over blank lines, and bad ones if `onError` is there to hear of them. */
function nextRecord(batch: Batch, onError: OnError): unknown {
  while (batch.cursor < batch.count) {
    let text = "";
    try {
      text = batch.nextText();
      const first = text.length === 0 ? 0 : text.charCodeAt(0);
      if (first > 0x20 && first !== BYTE_ORDER_MARK) return JSON.parse(text);
      text = text.replace(LEFTOVERS, "");
      if (text.trim() !== "") return JSON.parse(text);
    } catch (cause) {
      const error = new JsonLineError(batch.lineNumber, reasonOf(cause, text), { cause });
      if (onError === undefined) throw error;
      onError(error);
    }
  }
  return NEXT_BATCH;
}

function reasonOf(cause: unknown, text: string): string {
  if (cause instanceof DecodeError) return cause.message.replace(/^[^:]*: /, "");
  // The engine's message may quote the line, with any control characters in it.
  return `${String((cause as Error).message).replace(/\p{Cc}/gu, " ")}, in ${describe(text)}${adviceFor(text.trim())}`;
}

/** For a line which shows that the whole input is laid out in another way, where the engine's message does not. */
function adviceFor(text: string): string {
  if (/[\]}]\r[[{]/.test(text)) return '. If the lines end in CR alone, set newline: "any"';
  const isPartOfValue = text.endsWith("[") || text.endsWith("{") || text.endsWith("},");
  return isPartOfValue ? ". Each line must be a whole value. Read one value that spans lines with JSON.parse" : "";
}

export function visitRecords<T>(onError: OnError): Visit<T> {
  return (batch, callback) => {
    for (let record; (record = nextRecord(batch, onError)) !== NEXT_BATCH;) {
      const result = callback(record as T);
      if (isThenable(result)) return result;
    }
    return null;
  };
}

export class RecordIterator<T> extends TokenIterator<T> {
  readonly #onError: OnError;

  constructor(reading: Reading, onError: OnError) {
    super(reading);
    this.#onError = onError;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    return this.reading.inTurn(this.#take);
  }

  readonly #take = (batch: Batch | null): IteratorResult<T, undefined> | typeof NEXT_BATCH => {
    if (batch === null) return { value: undefined, done: true };
    const record = nextRecord(batch, this.#onError);
    return record === NEXT_BATCH ? NEXT_BATCH : { value: record as T, done: false };
  };
}
