// Small tests on the bytes of a line.

export const TAB = 0x09, SPACE = 0x20, QUOTE = 0x22, HASH = 0x23, COMMA = 0x2c, COLON = 0x3a, EQUALS = 0x3d;
export const BACKSLASH = 0x5c;

export function isDigit(byte: number): boolean {
  return byte - 0x30 >>> 0 < 10;
}

export function isLower(byte: number): boolean {
  return byte - 0x61 >>> 0 < 26;
}

/** Every character beyond ASCII counts as a letter. */
export function isLetter(byte: number): boolean {
  return isLower(byte | 0x20) || byte >= 0x80;
}

export function isAlphanumeric(byte: number): boolean {
  return isDigit(byte) || isLetter(byte);
}

export function isBlank(byte: number): boolean {
  return byte === 0x20 || byte === 0x09;
}

export function isOneOf(byte: number, characters: string): boolean {
  for (let index = 0; index < characters.length; index++) if (characters.charCodeAt(index) === byte) return true;
  return false;
}

export function skipSpaces(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && bytes[at] === 0x20) at++;
  return at;
}

export function skipBlanks(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && isBlank(bytes[at])) at++;
  return at;
}

/** Where the string whose text starts at `at` has its closing quote, or `end`. A backslash escapes. */
export function closingQuote(bytes: Uint8Array, at: number, end: number): number {
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte === 0x22) return at;
    if (byte === 0x5c) at++;
  }
  return end;
}

/** Whether `expected` stands at `at` and ends by `end`. */
export function standsAt(bytes: Uint8Array, at: number, end: number, expected: Uint8Array): boolean {
  if (at + expected.length > end) return false;
  for (let index = 0; index < expected.length; index++) if (bytes[at + index] !== expected[index]) return false;
  return true;
}

let decoder: TextDecoder | undefined;

/** Bad bytes become U+FFFD: the text is for names and messages only. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= 32) {
    let text = "";
    for (let at = start; at < end && bytes[at] < 0x80; at++) text += String.fromCharCode(bytes[at]);
    if (text.length === end - start) return text;
  }
  return (decoder ??= new TextDecoder()).decode(bytes.subarray(start, end));
}
