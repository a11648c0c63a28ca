// Rules out, at a glance, most lines that hold no timestamp.

import { COLON, DASH, DOT, isDigit, isLetter, SLASH, SPACE } from "./grammar/cursor.ts";
import { namePlaces } from "./grammar/names.ts";
import { mayStartDisguise } from "./plain_text.ts";

/** By byte: 1 to 26 for a letter, DIGIT, DISGUISE where `toPlainText` may have work, and otherwise 0. */
let byteKinds: Uint8Array | undefined;
const DIGIT = 32, DISGUISE = 33;
const AFTER_YEAR = [..."-/._:Ww"].map((mark) => mark.charCodeAt(0));

function kindOf(byte: number): number {
  if (mayStartDisguise(byte)) return DISGUISE;
  return isLetter(byte) ? byte & 31 : isDigit(byte) ? DIGIT : 0;
}

/**
 * Whether a scan with no pattern or locale could find a candidate. Every one has a month's name, a
 * year that a mark follows, a date in figures or a long number (in glog's, the fraction), unless it is disguised.
 * `takesTerse` also allows `03-05 06:07:08`, which only a reader of whole logs takes.
 */
export function mayHoldStamp(bytes: Uint8Array, start: number, end: number, takesTerse = true): boolean {
  const kinds = byteKinds ??= new Uint8Array(256).map((_, byte) => kindOf(byte));
  const places = namePlaces();
  let lastThree = 0;
  for (let at = start; at < end; at++) {
    const kind = kinds[bytes[at]];
    if (kind < DIGIT) {
      lastThree = (lastThree << 5 | kind) & 0x7fff;
      if (places[lastThree] - 1 >>> 0 < 12) return true;
      continue;
    }
    if (kind === DISGUISE) return true;
    const first = at;
    while (at + 1 < end && kinds[bytes[at + 1]] === DIGIT) at++;
    const digits = at + 1 - first;
    if (digits > 5) return true;
    if (at + 1 === end) break;
    if (digits === 4 && AFTER_YEAR.includes(bytes[at + 1])) return true;
    if (digits <= 2 && mayGoOnAsDate(bytes, at + 1, end, takesTerse)) return true;
  }
  return false;
}

/** Whether what follows a number is like `/4/24`, `. 4. 2024` or `-05 06:`, as most versions are not. */
function mayGoOnAsDate(bytes: Uint8Array, at: number, end: number, takesTerse: boolean): boolean {
  const mark = bytes[at];
  if (mark !== DASH && mark !== DOT && mark !== SLASH) return false;
  if (takesTerse && at + 6 < end && bytes[at + 6] === COLON && bytes[at + 3] === SPACE) return true;
  const step = bytes[at + 1] === SPACE ? 2 : 1;
  const markAt = at + step + (bytes[at + step + 1] === mark ? 1 : 2);
  return markAt + step + 1 < end && bytes[markAt] === mark && isDigit(bytes[markAt + step + 1]);
}
