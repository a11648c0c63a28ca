// Removes the differences in typed text that carry no meaning. Names and input both pass through here.

interface Patterns {
  plain: RegExp;
  silent: RegExp;
  variants: RegExp;
  digit: RegExp;
  otherDigits: RegExp;
  nonLetters: RegExp;
}

let patterns: Patterns | undefined;

function makePatterns(): Patterns {
  return {
    plain: /^[ -_a-~]*$/,
    // Direction marks and other invisibles; Latin accents; Hebrew and Arabic vowel points; the Arabic stretch.
    // Thai marks stay, since they alone tell some months apart.
    silent: new RegExp("\\p{Cf}|[\\u0300-\\u036f\\u0591-\\u05bd\\u05bf-\\u05c7\\u064b-\\u065f\\u0670]|\\u0640", "gu"),
    variants: new RegExp(`[${Object.keys(VARIANTS).join("")}]`, "g"),
    digit: new RegExp("\\p{Nd}", "u"),
    otherDigits: new RegExp("(?![0-9])\\p{Nd}", "gu"),
    nonLetters: new RegExp("[^\\p{L}\\p{M}]", "gu"),
  };
}

/** Each character of a key stands for the value. */
const VARIANTS: Record<string, string> = {
  "‘’‛′`ʻʼʾʿʹ׳": "'",
  "“”„״": '"',
  "‐‒–—―−ー־": "-",
  "،、": ",",
  "。・·٫": ".",
  "ı": "i",
  "ةۃہھ": "ه",
  "ىی": "ي",
  "ک": "ك",
};

/**
 * Lower case, with ASCII digits and punctuation, and no accents. Full-width forms and era ligatures are spelled out.
 * The numerals I and II alone stay in upper case, so that `Rab. II` differs from `Rabi I` once spaces are gone.
 */
export function fold(text: string): string {
  return foldCharacters(text).replace(/(?<![a-z'])ii?(?![a-z'])/g, (numeral) => numeral.toUpperCase());
}

function foldCharacters(text: string): string {
  const { plain, silent, variants, otherDigits } = patterns ??= makePatterns();
  if (plain.test(text)) return text.toLowerCase();
  return text.normalize("NFKD").toLowerCase().replace(silent, "").normalize("NFC")
    .replace(variants, (char) => Object.entries(VARIANTS).find(([key]) => key.includes(char))![1])
    .replace(otherDigits, digitValue);
}

/** A name as the vocabulary holds it: folded letters alone. */
export function lettersOf(name: string): string {
  return fold(name).replace(patterns!.nonLetters, "");
}

/** Unicode encodes every script's digits in runs of ten that start at zero. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (patterns!.digit.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}
