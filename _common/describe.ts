/** Characters of a text that an error message shows. */
const SHOWN_LENGTH = 80;

/** Shows any value in an error message, briefly and with no control character. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Promise) return "a Promise (await it first)";
  if (value instanceof URL) return `a URL, ${quote(value.href)}`;
  const name = value.constructor?.name || "Object";
  return `${/^[AEIO]/.test(name) ? "an" : "a"} ${name}`;
}

function quote(text: string): string {
  const quoted = JSON.stringify(text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text);
  // JSON leaves DEL and the C1 controls as they are, and terminals act on them.
  return quoted.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

/** The error for a value of the wrong type. `action` completes "Cannot …". */
export function wrongType(action: string, rule: string, value: unknown): TypeError {
  return new TypeError(`Cannot ${action}: ${rule}, got ${describe(value)}`);
}

/** The error for a value of the right type that is not allowed. `action` completes "Cannot …". */
export function wrongValue(action: string, rule: string, value: unknown): RangeError {
  return new RangeError(`Cannot ${action}: ${rule}, got ${describe(value)}`);
}
