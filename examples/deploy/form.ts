// Reads multipart/form-data (RFC 7578). `Request.formData` takes three times a form's size in memory, and keeps the
// server from every other request for seconds while it parses a large one.
import { TooLargeError } from "./body.ts";
import type { Cursor } from "./cursor.ts";

const MAX_PARTS = 1000;
/** The most that a part's headers or a field's value may have, and how far in a form's first boundary may stand. */
const MAX_TEXT_BYTES = 8 * 1024;
/** Fields of these names hold a log though they name no file, as with `curl -F 'file=<app.log'`. */
const LOG_FIELDS = ["file", "log"];

export interface Form {
  fields: [name: string, value: string][];
  files: { name: string; pieces: Uint8Array[] }[];
}

/**
 * Reads a whole form, since a field may follow the file that it is about. Gives `null`, with nothing used up, if the
 * body is no form, whatever its type says.
 */
export async function readForm(body: Cursor, contentType: string | null): Promise<Form | null> {
  const boundary = /^multipart\/form-data\s*;/i.test(contentType ?? "") && parameterOf(contentType!, "boundary");
  if (!boundary || !`\n${await body.peek(MAX_TEXT_BYTES)}`.includes(`\n--${boundary}`)) return null;
  const upTo = async (mark: string): Promise<Uint8Array[]> => {
    const pieces = await body.readUntil(mark);
    if (pieces === null) throw new RangeError("the form is cut off: it has no closing boundary");
    return pieces;
  };

  const form: Form = { fields: [], files: [] };
  await upTo(`--${boundary}`);
  for (let parts = 0; await body.peek(2) !== "--"; parts++) {
    if (parts === MAX_PARTS) throw new TooLargeError(`the form has more than ${MAX_PARTS} parts`);
    const disposition = /^content-disposition:.*/im.exec(textOf(await upTo("\r\n\r\n"), "a part's head"))?.[0] ?? "";
    const name = parameterOf(disposition, "name") ?? "", fileName = parameterOf(disposition, "filename");
    const pieces = await upTo(`\r\n--${boundary}`);
    if (fileName === undefined && !LOG_FIELDS.includes(name)) form.fields.push([name, textOf(pieces, `"${name}"`)]);
    // A browser sends a file input in which nothing was chosen as an empty file with no name.
    else if (fileName || sizeOf(pieces) > 0) form.files.push({ name: fileName || name, pieces });
  }
  return form;
}

function parameterOf(header: string, name: string): string | undefined {
  for (const [, key, quoted, bare] of header.matchAll(/;\s*([\w*]+)=(?:"([^"]*)"|([^;\s]*))/g)) {
    if (key.toLowerCase() === name) return quoted ?? bare;
  }
}

function sizeOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

function textOf(pieces: readonly Uint8Array[], what: string): string {
  if (sizeOf(pieces) > MAX_TEXT_BYTES) {
    throw new TooLargeError(`${what} is longer than ${MAX_TEXT_BYTES} bytes: send a log as a file`);
  }
  const decoder = new TextDecoder();
  return pieces.map((piece) => decoder.decode(piece, { stream: true })).join("") + decoder.decode();
}
