import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { Field, JapaneseCalendar } from "../../../time/fields/mod.ts";
import { cleared, date, gregorian, instant, japanese, withFields } from "./_support.ts";

const { MEIJI, TAISHO, SHOWA, HEISEI, REIWA, CURRENT_ERA } = JapaneseCalendar;

const written = (calendar: JapaneseCalendar) => `${calendar.getEraName()} ${date(calendar)}`;

Deno.test("1989-01-07 is in Showa 64 and the next day in Heisei 1", () => {
  assertEquals(["1989-01-07", "1989-01-08"].map((day) => written(japanese(day))), ["Shōwa 64-1-7", "Heisei 1-1-8"]);
});

Deno.test("an era's first day is the default in its first year", () => {
  const starts = [MEIJI, TAISHO, SHOWA, HEISEI, REIWA].map((ERA) => withFields(cleared(japanese(0)), { ERA, YEAR: 1 }));
  assertEquals(
    starts.map((calendar) => instant(calendar).slice(0, 10)),
    ["1868-10-23", "1912-07-30", "1926-12-25", "1989-01-08", "2019-05-01"],
  );
  assertEquals(date(withFields(cleared(japanese(0)), { ERA: REIWA, YEAR: 2 })), "2-1-1");
});

Deno.test("each of the 237 eras starts the day after the one before it ends", () => {
  assertEquals(CURRENT_ERA, 236);
  for (let era = 0; era <= CURRENT_ERA; era++) {
    const calendar = withFields(cleared(japanese(0)), { ERA: era });
    assertEquals([calendar.get(Field.ERA), calendar.get(Field.YEAR)], [era, 1]);
    calendar.add(Field.DATE, -1);
    assertEquals(calendar.get(Field.ERA), Math.max(era - 1, 0));
    if (era > 0) assertEquals(calendar.get(Field.YEAR), calendar.getActualMaximum(Field.YEAR));
  }
});

Deno.test("eras have names in Latin letters and in kanji", () => {
  const calendar = japanese(0);
  const names = [0, 12, 208, MEIJI, REIWA].map((era) =>
    `${calendar.getEraName(era)} ${calendar.getEraName(era, "kanji")}`
  );
  assertEquals(names, ["Taika 大化", "Tenpyō-shōhō 天平勝宝", "Genroku 元禄", "Meiji 明治", "Reiwa 令和"]);
  assertThrows(() => calendar.getEraName(237), RangeError, "from 0 to 236, got 237");
  assertThrows(() => calendar.getEraName(0, "ja" as never), RangeError, 'got "ja"');
});

Deno.test("when lenient, a year of accession may be written in either era", () => {
  const july = (ERA: number, YEAR: number) => withFields(japanese(0), { ERA, YEAR, MONTH: 6, DATE: 27 });
  assertEquals([july(HEISEI, 31), july(REIWA, 1)].map(written), ["Reiwa 1-7-27", "Reiwa 1-7-27"]);
  assertEquals(written(withFields(japanese(0), { ERA: REIWA, YEAR: 1 })), "Heisei 31-1-1");
});

Deno.test("three, five or six numbers are in the current era, and four begin with the era", () => {
  assertEquals(new JapaneseCalendar(6, 6, 4).getTimeInMillis(), new Date(2024, 6, 4).getTime());
  assertEquals(new JapaneseCalendar(6, 6, 4, 13, 5).getTimeInMillis(), new Date(2024, 6, 4, 13, 5).getTime());
  assertEquals(new JapaneseCalendar(6, 6, 4, 13, 5, 9).getTimeInMillis(), new Date(2024, 6, 4, 13, 5, 9).getTime());
  assertEquals(new JapaneseCalendar(HEISEI, 12, 6, 4).getTimeInMillis(), new Date(2000, 6, 4).getTime());
});

Deno.test("dates before 1582 are Julian, as in the Gregorian calendar", () => {
  assertEquals([written(japanese("1500-03-10")), date(gregorian("1500-03-10"))], ["Meiō 9-2-29", "1500-2-29"]);
});

Deno.test("a tentative era follows Reiwa, in that calendar alone", () => {
  const make = (start: string | Date) =>
    new JapaneseCalendar({
      zone: "UTC",
      locale: "ja",
      time: new Date("2240-04-30"),
      tentativeEra: { name: "Mirai", start },
    });
  for (const start of ["2240-05-01", new Date("2240-05-01T00:00+09:00"), new Date("2240-05-01T00:00Z")]) {
    const calendar = make(start);
    assertEquals([written(calendar), calendar.getActualMaximum(Field.YEAR)], ["Reiwa 222-4-30", 222]);
    calendar.add(Field.DATE, 1);
    assertEquals([written(calendar.clone()), calendar.getMaximum(Field.ERA)], ["Mirai 1-5-1", CURRENT_ERA + 1]);
    assert(calendar.isEquivalentTo(make("2240-05-01")));
    assertFalse(calendar.isEquivalentTo(make("2240-05-02")) || calendar.isEquivalentTo(japanese(0)));
  }
  assertEquals(written(japanese("2240-05-01")), "Reiwa 222-5-1");
});

Deno.test("a tentative era becomes the default era once it has begun", () => {
  const firstYear = (start: string) =>
    written(
      withFields(cleared(new JapaneseCalendar({ zone: "UTC", tentativeEra: { name: "Mirai", start } })), { YEAR: 1 }),
    );
  assertEquals([firstYear("2240-05-01"), firstYear("2020-03-04")], ["Reiwa 1-5-1", "Mirai 1-3-4"]);
});

Deno.test("a tentative era needs a name and a real date after Reiwa's start", () => {
  const make = (name: string, start: string) => () => new JapaneseCalendar({ tentativeEra: { name, start } });
  assertThrows(make("", "2240-05-01"), TypeError, "name");
  assertThrows(make("Mirai", "2240-02-30"), RangeError, '"2240-02-30"');
  assertThrows(make("Mirai", "2019-05-01"), RangeError, "after the last known era");
});
