import { CR, LF } from "../../io/_decode/utf8.ts";
import { AnyNewlineScanner, ByteScanner } from "../../io/_scan/byte_scanner.ts";
import type { Scanner, TokenTable } from "../../io/_scan/scanner.ts";

/** A log that has CRs and no LF in this many bytes ends its lines with CR. */
const DECIDING_BYTES = 64 * 1024;

/** Ends lines at LF or CRLF, where a lone CR redraws a line, unless the log turns out to have no LF. */
export class LogLineScanner implements Scanner {
  readonly plain = true;
  readonly undecided = 1;
  endsAtCr = false;
  #scanner: Scanner = new ByteScanner(LF, LF, CR);
  #isDecided = false;

  scan(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    this.#scanner.scan(bytes, from, to, table);
    this.#isDecided ||= table.count > 0;
    if (to >= DECIDING_BYTES) this.finish(bytes, to, table);
  }

  finish(bytes: Uint8Array, length: number, table: TokenTable): void {
    if (this.#isDecided || length === 0) return;
    this.#isDecided = true;
    this.endsAtCr = bytes.subarray(0, length).includes(CR);
    if (!this.endsAtCr) return;
    this.#scanner = new AnyNewlineScanner();
    this.#scanner.scan(bytes, 0, length, table);
  }
}
