import { assertEquals, assertThrows } from "@std/assert";
import { Gregorian, Hebrew } from "../../time/chrono/mod.ts";
import { parseTime, TimeParseError } from "../../time/mod.ts";

const gregorian = new Gregorian();
const READERS = [(text, zone = "UTC") => parseTime(text, { zone }), (text, zone) => gregorian.parse(text, zone)];

function assertBothRead(text, expected, zone) {
  assertEquals(READERS.map((read) => String(read(text, zone))), [expected, expected], text);
}

Deno.test("parseTime and Calendar.parse read a clock alike", () => {
  const clocks = {
    "18:00:00": ["6 pm", "6pm", "6 P.M.", "18 Uhr", "18時", "午後6時", "오후 6시"],
    "18:07:00": [
      "18:07",
      "6:07 pm",
      "6.07pm",
      "18h07",
      "18:07 PM",
      "PM 6:07",
      "at 18:07",
      "um 18:07 Uhr",
      "à 18h07",
      "kl. 18.07",
      "18點7分",
      "下午6:07",
      "6:07 下午",
      "6時7分 pm",
      "晚上6:07",
      "6:07 م",
      "เวลา 18:07 น.",
      "בשעה 18:07",
      "@ 18:07",
    ],
    "18:07:08": ["18:07:08", "18:7:8", "18.07.08", "6.07.08 PM", "180708", "18h07m08s", "18時7分8秒"],
    "18:07:08.123": ["18:07:08.123", "18:07:08,123", "18:07:08:123", "6:07:08.123 pm"],
    "00:30:00": ["12:30 am", "午前12時30分", "午前0時半"],
  };
  for (const [expected, texts] of Object.entries(clocks)) {
    for (const date of ["5 March 2024", "2024-03-05", "2024年3月5日"]) {
      for (const text of texts) assertBothRead(`${date} ${text}`, `2024-03-05T${expected}Z`);
    }
  }
  for (const text of ["2024-03-05T180708", "20240305T18:07:08", "2024-03-05_18-07-08", "6:07:08 pm, 5 March 2024"]) {
    assertBothRead(text, "2024-03-05T18:07:08Z");
  }
});

Deno.test("both refuse a clock that contradicts itself or leaves the hour in doubt", () => {
  const codes = { "18:07 am": "invalid", "午前6:07 pm": "invalid", "晚上12:30": "ambiguous" };
  for (const [clock, code] of Object.entries(codes)) {
    for (const read of READERS) {
      assertEquals(assertThrows(() => read(`2024-03-05 ${clock}`), TimeParseError).code, code, clock);
    }
  }
});

Deno.test("the era AM is not taken for the morning", () => {
  const hebrew = new Hebrew();
  const day = hebrew.parse("1 Tishri 5785 AM");
  assertEquals(hebrew.parse("1 Tishri 5785 AM 6 pm").subtract(day).hours, 18);
  assertEquals(hebrew.parse("1 Tishri 5785 AM 12:00").subtract(day).hours, 12);
});

Deno.test("a date alone is the first instant of its day, where the clock skipped midnight", () => {
  // It went from 23:30 to 00:30.
  assertBothRead("1919-03-31", "1919-03-31T04:30:00Z", "America/Toronto");
});
