// Writes time/chrono/_days/japanese_eras.ts from CLDR. Usage: deno run -A tools/japanese_eras.ts
// The names are the same in CLDR 39 and 48, so they come from the older package.
import calendars from "cldr-core/supplemental/calendarData.json" with { type: "json" };
import english from "cldr-cal-japanese-full/main/en/ca-japanese.json" with { type: "json" };
import japanese from "cldr-cal-japanese-full/main/ja/ca-japanese.json" with { type: "json" };
import { rows, wrappedLiteral, writeGenerated } from "./_cldr.ts";

const starts = Object.values(calendars.supplemental.calendarData.japanese.eras).map(({ _start }) => {
  const [year, month, day] = _start.split("-").map(Number);
  return year * 10_000 + month * 100 + day;
});
// CLDR's English names carry their years, as in "Taika (645–650)".
const romanized = Object.values(english.main.en.dates.calendars.japanese.eras.eraNames)
  .map((name) => name.replace(/ \(.*\)$/, ""));
const kanji = Object.values(japanese.main.ja.dates.calendars.japanese.eras.eraNames);

for (const names of [romanized, kanji]) {
  if (names.length !== starts.length) throw new Error(`Expected ${starts.length} era names, got ${names.length}`);
}

await writeGenerated(
  "time/chrono/_days/japanese_eras.ts",
  "tools/japanese_eras.ts",
  `
/** The index of Meiji, the first of the modern eras. The tables below are all indexed by ICU's era number. */
export const MEIJI_INDEX = ${romanized.indexOf("Meiji")};

/**
 * The first day of each era, as year × 10000 + month × 100 + day, with months from 1. From Meiji on these are
 * Gregorian dates. Earlier ones are lunisolar dates that CLDR writes as if they were solar, such as 1504-02-30.
 */
// deno-fmt-ignore
export const ERA_STARTS: readonly number[] = [
${rows(starts, 11).map((row) => `  ${row.join(", ")},`).join("\n")}
];

/** The eras' names in Japanese, separated by spaces. */
export const ERA_KANJI: string = ${wrappedLiteral(kanji, 18)};

/** The eras' names in Latin letters, separated by spaces. */
export const ERA_ROMANIZED: string = ${wrappedLiteral(romanized, 10)};
`,
);
