// Numbers from 1 to 999 in Hebrew letters, whose values are added up.

/** Worth 1 to 9, 10 to 90, and 100 to 400. */
const LETTERS = "אבגדהוזחטיכלמנסעפצקרשת";
const FINAL_FORMS: Record<string, string> = { ך: "כ", ם: "מ", ן: "נ", ף: "פ", ץ: "צ" };

function valueAt(index: number): number {
  return (index % 9 + 1) * 10 ** Math.floor(index / 9);
}

function lettersFor(value: number): string {
  let letters = "";
  for (let index = LETTERS.length - 1; value > 0;) {
    // Ten and five, or ten and six, would spell a name of God, so they are written as nine and six, or seven.
    if (value === 15 || value === 16) index = 8;
    if (valueAt(index) > value) index--;
    else [letters, value] = [letters + LETTERS[index], value - valueAt(index)];
  }
  return letters;
}

/** The numeral with its mark: a geresh after one letter, or gershayim before the last of several. */
export function writeNumeral(value: number): string {
  const letters = lettersFor(value);
  if (letters.length === 1) return `${letters}׳`;
  const last = letters.slice(-1);
  return `${letters.slice(0, -1)}״${Object.keys(FINAL_FORMS).find((form) => FINAL_FORMS[form] === last) ?? last}`;
}

/** The value of a folded word, or `undefined` if it is not how that value is written. */
export function readNumeral(word: string): number | undefined {
  const letters = [...word.replace(/['"]/g, "")].map((letter) => FINAL_FORMS[letter] ?? letter);
  const value = letters.reduce((sum, letter) => sum + valueAt(LETTERS.indexOf(letter)), 0);
  if (value < 1 || value > 999) return undefined;
  const usual = lettersFor(value);
  if (letters.join("") === usual) return value;
  // A year that spells an ill word has its letters shuffled: 5744 is written תשד״ם.
  const shuffled = value > 100 && word.includes('"') && letters[0] === usual[0];
  return shuffled && letters.sort().join("") === [...usual].sort().join("") ? value : undefined;
}
