import { assertEquals } from "@std/assert";
import { civilFromEpochDay, dayOfWeek, dayOfYear, daysInMonth, epochDayFromCivil } from "../../time/_core/civil.ts";
import { Random } from "../support/random.ts";

const DAY = 86_400_000;

Deno.test("days convert to dates and back as Date has them", () => {
  const random = new Random(1);
  const days = [
    ...Array.from({ length: 3000 }, (_, index) => index - 1500),
    ...Array.from({ length: 20_000 }, () => random.int(-6e6, 6e6)),
    ...Array.from({ length: 5000 }, () => random.int(-9e7, 9e7)),
  ];
  for (const epochDay of days) {
    const date = new Date(epochDay * DAY);
    const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
    assertEquals(civilFromEpochDay(epochDay), { year, month, day });
    assertEquals(epochDayFromCivil(year, month, day), epochDay);
    assertEquals(dayOfWeek(epochDay), date.getUTCDay());
    assertEquals(dayOfYear(year, month, day), epochDay - new Date(date).setUTCMonth(0, 0) / DAY);
    assertEquals(daysInMonth(year, month), new Date(date.setUTCMonth(month, 0)).getUTCDate());
  }
});

Deno.test("dates six million years away repeat those within Date's range every 400 years", () => {
  const random = new Random(2);
  for (let round = 0; round < 5000; round++) {
    const cycles = random.int(-15_000, 15_000);
    const near = random.int(0, 146_096);
    const date = new Date(near * DAY);
    const far = { year: date.getUTCFullYear() + cycles * 400, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
    assertEquals(civilFromEpochDay(near + cycles * 146_097), far);
    assertEquals(epochDayFromCivil(far.year, far.month, far.day), near + cycles * 146_097);
  }
});
