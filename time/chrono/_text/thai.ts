// Dates in Thai.

import { wholeYear } from "./format_date.ts";
import { ENGLISH_MONTHS, nameAt, type Notation } from "./notation.ts";

const MONTHS = "มกราคม,กุมภาพันธ์,มีนาคม,เมษายน,พฤษภาคม,มิถุนายน,กรกฎาคม,สิงหาคม,กันยายน,ตุลาคม,พฤศจิกายน,ธันวาคม";

export const THAI_NOTATION: Notation = {
  months: [
    ENGLISH_MONTHS,
    MONTHS,
    "ม.ค.,ก.พ.,มี.ค.,เม.ย.,พ.ค.,มิ.ย.,ก.ค.,ส.ค.,ก.ย.,ต.ค.,พ.ย.,ธ.ค.",
    // July is often misspelled with the look-alike letter ฏ.
    ",,,,,,กรกฏาคม",
  ],
  weekdays: ["อาทิตย์,จันทร์,อังคาร,พุธ,พฤหัสบดี,ศุกร์,เสาร์", "อา.,จ.,อ.,พ.,พฤ.,ศ.,ส."],
  // Day, the (ordinal), month and year.
  fillers: "วัน,ที่,เดือน,ปี",
  westernEra: "AD,CE,ค.ศ.,คริสต์ศักราช",
  westernYears: "doubt",
  order: "dmy",
  century: 2500,
  // Thai writes a time of day as 14.30 น.
  prepare: (text) => text.replace(/(?<![\d.:])(\d\d?)\.(\d\d)(?=\s*น)/, "$1:$2"),
  native: ({ year, month, day }) => `${day} ${nameAt(MONTHS, month)} พ.ศ. ${wholeYear(year)}`,
  english: ({ year, month, day }) => `${day} ${nameAt(ENGLISH_MONTHS, month)} ${wholeYear(year)} BE`,
};
