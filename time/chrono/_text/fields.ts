// Sorts a date's tokens into three fields, and finds the orders in which they can be read.

import type { Era } from "../_system/calendar_system.ts";
import type { Order } from "./notation.ts";
import type { NumberToken, Refuse, Token, WordToken } from "./tokens.ts";
import { type Role, SEVERAL, type Vocabulary } from "./vocabulary.ts";

/** A year, a month or a day. A month's name has no digits, and its value is its place in the lists. */
export interface Field {
  readonly value: number;
  readonly digits: number;
  role?: Role;
}

export interface WrittenDate {
  /** Three, in the order written. */
  readonly fields: Field[];
  readonly era?: Era | "western";
  readonly weekday?: number;
  /** The letters of the era if it ends the date, or else nothing. */
  readonly closingEra: string;
}

const ORDERS: readonly Order[] = ["ymd", "dmy", "mdy"];

/** @param shortYears Whether the calendar's years have under four digits, so that `1010525` is a whole date. */
export function readFields(all: Token[], vocabulary: Vocabulary, shortYears: boolean, refuse: Refuse): WrittenDate {
  const meaningful = all.filter((token) => isNumber(token) || Object.keys(token.word).length > 0);
  const tokens = joinNumberedMonth(splitCompact(meaningful, shortYears), vocabulary);
  let spare = tokens.filter((token) => isNumber(token) || token.word.month !== undefined).length - 3;
  const fields: Field[] = [];
  let era: WrittenDate["era"];
  let eraAt = -1;
  let eraLetters = "";
  let weekday: number | undefined;
  for (const token of tokens) {
    if (isNumber(token)) {
      fields.push({ value: Number(token.digits), digits: token.digits.length, role: token.role });
    } else if (token.word.era !== undefined) {
      if (era !== undefined) refuse("it has two eras");
      [era, eraAt, eraLetters] = [token.word.era, fields.length, token.letters];
    } else if (token.word.weekday !== undefined && (token.word.month === undefined || spare-- > 0)) {
      if (weekday !== undefined) refuse("it has two weekdays");
      weekday = token.word.weekday;
      if (weekday === SEVERAL) refuse(`"${token.letters}" can be more than one weekday; write it in full`, "ambiguous");
    } else {
      if (token.word.month === SEVERAL) {
        refuse(`"${token.letters}" can be more than one month; write it in full`, "ambiguous");
      }
      fields.push({ value: token.word.month!, digits: 0, role: "m" });
    }
  }
  if (fields.length !== 3) {
    refuse(
      `it must have a year, a month and a day, but has ${fields.length} ${fields.length === 1 ? "part" : "parts"}`,
    );
  }
  markYear(fields, eraAt);
  return { fields, era, weekday, closingEra: eraAt === 3 ? eraLetters : "" };
}

/** The orders that agree with what is known of each field. */
export function possibleOrders(fields: readonly Field[]): Order[] {
  return ORDERS.filter((order) => fields.every(({ role }, index) => role === undefined || role === order[index]));
}

/** The year is the first long number, or else the number that the era goes with. */
function markYear(fields: Field[], eraAt: number): void {
  if (fields.some(({ role }) => role === "y")) return;
  const free = (field: Field | undefined): Field | undefined => field?.role === undefined ? field : undefined;
  // An era after three numbers may go with the whole date, as in 1440/02/14 AH.
  const monthIsNamed = fields.some(({ digits }) => digits === 0);
  const year = fields.find((field) => free(field) && field.digits > 2) ?? free(fields[eraAt]) ??
    (monthIsNamed ? free(fields[eraAt - 1]) : undefined);
  if (year !== undefined) year.role = "y";
}

/** A lone run of digits ends with two for the month and two for the day. */
function splitCompact(tokens: Token[], shortYears: boolean): Token[] {
  const numbers = tokens.filter(isNumber);
  if (numbers.length !== 1 || numbers[0].role !== undefined) return tokens;
  const { digits } = numbers[0];
  if (digits.length > 8 || digits.length < (shortYears ? 6 : 8)) return tokens;
  const parts: NumberToken[] = [
    { digits: digits.slice(0, -4), role: "y" },
    { digits: digits.slice(-4, -2), role: "m" },
    { digits: digits.slice(-2), role: "d" },
  ];
  return tokens.flatMap((token) => token === numbers[0] ? parts : [token]);
}

/** In `13 Adar 2 5784`, which has a number too many, the 2 is part of the month's name. */
function joinNumberedMonth(tokens: Token[], vocabulary: Vocabulary): Token[] {
  if (tokens.filter(isNumber).length !== 3) return tokens;
  const at = tokens.findIndex((token) => !isNumber(token) && token.word.month !== undefined);
  const number = tokens[at + 1];
  if (at < 0 || number === undefined || !isNumber(number) || !/^[12]$/.test(number.digits)) return tokens;
  const { letters } = tokens[at] as WordToken;
  const pair = [vocabulary.find(`${letters}I`), vocabulary.find(`${letters}II`)];
  if (pair.some((word) => word?.month === undefined)) return tokens;
  return tokens.toSpliced(at, 2, { letters, word: pair[Number(number.digits) - 1]! });
}

function isNumber(token: Token): token is NumberToken {
  return "digits" in token;
}
