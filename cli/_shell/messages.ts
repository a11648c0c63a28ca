// Puts the library's notes and errors in the command's terms.

const OPTION = "(?:zone|order|sorted|field|now|locale|pattern|since|until|encoding|include|calendar|by)";

/** Each phrase with what the command says for it. Text in double quotes comes from the log, and matches first. */
const PHRASES: readonly (readonly [string, (phrase: string) => string])[] = [
  [String.raw`"(?:[^"\\]|\\.)*"`, (quoted) => quoted],
  ["; set sorted to", () => "; set --sorted=SPAN to"],
  [`; set ${OPTION}(?: or ${OPTION})?\\b`, asFlags],
  [`(?<=^|: )${OPTION}(?=: Cannot | must )`, asFlags],
  ["(?<=must not be )after until", asFlags],
  ["(?<=longer than )maxLength, ", () => ""],
  ["(?<=longer than )maxLength", () => "64 MiB"],
];

function asFlags(phrase: string): string {
  return phrase.replace(new RegExp(`\\b${OPTION}\\b`, "g"), "--$&");
}

/** Names each option by its flag. */
export function withFlags(message: string): string {
  const phrases = new RegExp(PHRASES.map(([phrase]) => `(${phrase})`).join("|"), "g");
  return message.replace(phrases, (phrase, ...groups) => PHRASES[groups.indexOf(phrase)][1](phrase));
}

/** What to print for an error. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // The rest of such a message is what a command printed.
  return error.name.startsWith("Process") ? error.message : withFlags(error.message);
}

/** Drops colour codes, and replaces every other character that a terminal would act on, but for LF and tab. */
export function plainText(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.replace(/\x1b\[[\d;]*[mK]|\r(?=\n)/g, "").replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
