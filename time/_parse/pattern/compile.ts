// Turns a pattern into the steps that read it, once, and refuses one that cannot name a day.

import { describe, wrongType } from "../../../_common/describe.ts";
import { toPlainText } from "../plain_text.ts";
import { type Directive, FRACTION_DIGITS, NUMBERS, type Piece, splitPattern, ZONE_CODES } from "./codes.ts";

/** The codes whose values a match keeps, each at its index here. `N` is the fraction and `p` is 1 for PM. */
export const FIELDS = "YyCGgqmVUWdjwHIMSsNp";

/** The field of each other code. */
const SAME_FIELD: Readonly<Record<string, string>> = {
  e: "d",
  k: "H",
  l: "I",
  u: "w",
  B: "m",
  b: "m",
  A: "w",
  a: "w",
  P: "p",
  L: "N",
  f: "N",
};

export interface Step {
  kind: "text" | "blanks" | "padding" | "number" | "fraction" | "name" | "zone";
  code: string;
  /** An index into FIELDS, or -1. */
  field: number;
  width: number;
  padding: string;
  /** A number that is always written with `width` digits. */
  isFixed: boolean;
  /** The range of a number. */
  least: number;
  most: number;
  /** For text: its bytes, with ASCII in lower case, and what the plain-text step would make of them. */
  spellings: readonly Uint8Array[];
  /** Nothing parts its digits from those of the step before, or of the step after. */
  followsDigits: boolean;
  precedesDigits: boolean;
}

export interface Pattern {
  readonly source: string;
  readonly steps: readonly Step[];
  /** The indexes of its fields of the date, if any but the year, month and day is among them and so needs a check. */
  readonly checkedFields: readonly number[];
  /** Digits run together without padding, as in `%-d%-m`, so that a text may split in more than one way. */
  readonly maySplitTwice: boolean;
  /** It has no code for a zone, but spells out `Z`, `UTC` or `GMT`. */
  readonly saysUtc: boolean;
}

/** Each step of a match is a call deeper. */
const MAX_STEPS = 1000;

/** Patterns kept. One more, and the lot is dropped. */
const MAX_PATTERNS = 256;

const ACTION = "read a time";

const compiled = new Map<string, Pattern>();

/** @throws {RangeError} If the pattern has an unknown code, or no text that fits it could name a day and an hour. */
export function compilePattern(source: string): Pattern {
  let pattern = compiled.get(source);
  if (pattern !== undefined) return pattern;
  if (typeof source !== "string") throw wrongType(ACTION, "pattern must be a string", source);
  const steps = joinBlanks(splitPattern(source, ACTION).flatMap(stepsOf));
  if (steps.length > MAX_STEPS) throw refusal(source, `has more than ${MAX_STEPS} parts`);
  markAdjacentDigits(steps);
  const fields = [...new Set(steps.map((step) => step.field))].filter((field) => field >= 0);
  checkFields(source, (codes) => fields.some((field) => codes.includes(FIELDS[field])));
  const dateFields = fields.filter((field) => field < FIELDS.indexOf("w")).sort((a, b) => b - a);
  pattern = {
    source,
    steps,
    checkedFields: dateFields.every((field) => "Ymd".includes(FIELDS[field])) ? [] : dateFields,
    maySplitTwice: steps.some((step) =>
      step.precedesDigits && step.kind !== "text" && step.kind !== "fraction" && !step.isFixed
    ),
    saysUtc: steps.every((step) => step.kind !== "zone") &&
      /(%[-_0^\d]*[HMSTRXLfN]Z|\bUTC|\bGMT)(?![-+\w])/.test(source),
  };
  if (compiled.size === MAX_PATTERNS) compiled.clear();
  compiled.set(source, pattern);
  return pattern;
}

function step(kind: Step["kind"], more: Partial<Step>): Step {
  const empty = { code: "", field: -1, width: 0, padding: "", isFixed: false, least: 0, most: 0, spellings: [] };
  return { kind, ...empty, followsDigits: false, precedesDigits: false, ...more };
}

function stepsOf(piece: Piece): Step[] {
  if (typeof piece === "string") return (piece.match(/\s+|\S+/g) ?? []).map(stepOfText);
  const { code, width, padding } = piece;
  const field = FIELDS.indexOf(SAME_FIELD[code] ?? code);
  if (code in FRACTION_DIGITS) return [step("fraction", { code, field, width: width ?? FRACTION_DIGITS[code] })];
  if (code in NUMBERS) {
    const [usualWidth, usualPadding, least, most] = NUMBERS[code];
    const number = step("number", {
      code,
      field,
      width: width ?? usualWidth,
      padding: padding ?? usualPadding,
      least,
      most,
    });
    number.isFixed = number.padding === "0" && code !== "s" && number.width >= usualWidth;
    return [number];
  }
  const own = piece.pieces?.flatMap(stepsOf) ??
    [ZONE_CODES.includes(code) ? step("zone", { code }) : step("name", { code, field })];
  return [...paddingOf(piece), ...own];
}

function stepOfText(text: string): Step {
  if (/^[ \t\r\n\u00a0\u2009\u202f\u3000]+$/.test(text)) return step("blanks", { code: text });
  const bytes = new TextEncoder().encode(text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
  const plain = toPlainText(bytes, 0, bytes.length);
  return step("text", { code: text, spellings: plain === null ? [bytes] : [bytes, plain] });
}

function paddingOf({ width, padding = " " }: Directive): Step[] {
  return width === undefined || padding === "" ? [] : [step("padding", { width, padding })];
}

function joinBlanks(steps: Step[]): Step[] {
  return steps.filter((each, index) => each.kind !== "blanks" || steps[index - 1]?.kind !== "blanks");
}

function markAdjacentDigits(steps: Step[]): void {
  const hasDigits = ({ kind }: Step): boolean =>
    kind === "number" || kind === "fraction" || kind === "zone" || kind === "padding";
  for (let index = 1; index < steps.length; index++) {
    const [before, after] = [steps[index - 1], steps[index]];
    // A month's name may hold digits, as `3月` and `thg 3` do.
    const isMonth = (each: Step): boolean => each.kind === "name" && FIELDS[each.field] === "m";
    const startsWithDigit = after.kind !== "zone" && (hasDigits(after) || /^\d/.test(after.code));
    before.precedesDigits = startsWithDigit || (isMonth(after) && hasDigits(before));
    after.followsDigits = startsWithDigit && (hasDigits(before) || /\d$/.test(before.code));
  }
}

/** `has` says whether the pattern gives any of some fields. */
function checkFields(source: string, has: (fields: string) => boolean): void {
  if (has("s")) return;
  const hasYear = has("Yy");
  const hasDay = (has("m") && has("d")) || (hasYear && (has("j") || has("UW"))) || (has("Gg") && has("V"));
  if (!hasDay && has("V")) throw refusal(source, "has the ISO week %V without its year, %G");
  if (has("Gg") && !has("V") && !hasYear) throw refusal(source, "has the year of an ISO week without %V; use %Y");
  if (!hasDay && !(hasYear && !has("d"))) throw refusal(source, "names no date; add one, such as %F or %b %d");
  if (has("I") && !has("pH")) throw refusal(source, "has an hour of 12 without AM or PM; add %p, or use %H");
}

function refusal(source: string, reason: string): RangeError {
  return new RangeError(`Cannot ${ACTION}: the pattern ${describe(source)} ${reason}`);
}
