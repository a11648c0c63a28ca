import type { ByteSource } from "../../io/mod.ts";
import { bodyOf, type Chunks, Limit, unpack } from "./body.ts";
import { Cursor } from "./cursor.ts";
import { readForm } from "./form.ts";

const GZIP_SIGNATURE = "\x1f\x8b";

/** What a request holds. Disposing of it releases the request's body. */
export interface Upload extends AsyncDisposable {
  fields: [name: string, value: string][];
  /** The files of a form, or else the body itself, which has no name and is read as it arrives. */
  logs: { name: string; bytes: Chunks }[];
}

/** Gzip is known by its signature, and may be around the body, as a `Content-Encoding`, and around each log. */
export async function openUpload(request: Request): Promise<Upload> {
  const chunks = unpack(bodyOf(request), "the body", new Limit(" once it is unpacked"));
  const release = async (): Promise<void> => void await chunks.return();
  try {
    const body = new Cursor(chunks), form = await readForm(body, request.headers.get("content-type"));
    if (form?.files.length === 0) throw new RangeError("the form has no file");
    const limit = new Limit(" once it is unpacked");
    const logs = form?.files.map(({ name, pieces }) => ({ name, bytes: textOf(pieces, name, limit) })) ??
      [{ name: "", bytes: textOf(body.rest(), "the body", limit) }];
    return { fields: form?.fields ?? [], logs, [Symbol.asyncDispose]: release };
  } catch (error) {
    await release();
    throw error;
  }
}

async function* textOf(bytes: ByteSource, name: string, limit: Limit): Chunks {
  const chunks = unpack(bytes, name, limit), text = new Cursor(chunks);
  try {
    // `Log` would unpack this layer too, out of the limit's sight.
    if (await text.peek(2) === GZIP_SIGNATURE) {
      throw new RangeError(`${name} is gzip data in gzip data: unpack it first`);
    }
    yield* text.rest();
  } finally {
    await chunks.return();
  }
}
