// The three ways in which `tanda log` prints an entry.

import type { LogEntry } from "../../log/mod.ts";
import { plainText } from "../_shell/messages.ts";
import { type Colour, painter } from "../_shell/output.ts";
import type { Printer } from "./printer.ts";

type Format = (entry: LogEntry) => void;

const LF = 0x0a;
const NAME_COLOURS: readonly Colour[] = ["cyan", "yellow", "green", "magenta", "blue"];

export function asWritten(printer: Printer): Format {
  return ({ content }) => {
    printer.bytes(content.bytes);
    printer.endLine();
  };
}

/** Every line gets the name, so that it is still there after `grep`. */
export function withNames(printer: Printer, inputs: readonly { name: string }[]): Format {
  const width = inputs.reduce((most, { name }) => Math.max(most, name.length), 0) + 1;
  const labels = new Map(inputs.map(({ name }, index) => {
    const label = `${plainText(name).replaceAll("\n", "\ufffd")}:`.padEnd(width);
    return [name, new TextEncoder().encode(`${painter(NAME_COLOURS[index % NAME_COLOURS.length])(label)} `)];
  }));
  return ({ name, content: { bytes } }) => {
    const label = labels.get(name)!;
    for (let start = 0, end = 0; end >= 0; start = end + 1) {
      end = bytes.indexOf(LF, start);
      printer.bytes(label);
      printer.bytes(bytes.subarray(start, end < 0 ? bytes.length : end));
      printer.endLine();
    }
  };
}

/** @param notes Gets a note if some bytes are not text. */
export function asJson(printer: Printer, notes: string[]): Format {
  const lenient = new TextDecoder();
  return ({ time, name, lineNumber, content }) => {
    let text: string;
    try {
      text = content.text();
    } catch (error) {
      if ((error as Error).name !== "DecodeError") throw error;
      text = lenient.decode(content.bytes);
      notes[0] ??= `${name}: Bytes that are not valid text were replaced with U+FFFD${
        lineNumber === null ? "" : `, first in the entry at line ${lineNumber}`
      }; set encoding to what the log uses, such as windows-1252.`;
    }
    printer.text(JSON.stringify({ time: time.toJSON(), name, line: lineNumber, text }));
    printer.endLine();
  };
}
