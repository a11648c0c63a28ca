import { assert, assertEquals } from "@std/assert";
import { findTime } from "../../time/mod.ts";
import { findCandidates, ordersOf, readCandidate, withoutZone } from "../../time/_parse/candidates.ts";
import { mayHoldStamp } from "../../time/_parse/prefilter.ts";
import { epochMillisOf, settle } from "../../time/_parse/resolve.ts";
import { toSettings } from "../../time/_parse/settings.ts";
import { NOW, STAMPS } from "./stamps.ts";

const encoder = new TextEncoder();
const settingsOf = (options) => toSettings({ zone: "UTC", now: NOW, ...options });
const T = "2024-03-05T06:07:08.000Z";
const MS = "2024-03-05T06:07:08.123Z";

function candidates(line, options) {
  const bytes = encoder.encode(line);
  const found = findCandidates(bytes, 0, bytes.length, settingsOf(options));
  for (const each of found) assertEquals(readCandidate(bytes, 0, bytes.length, each.start, settingsOf(options)), each);
  return found;
}

function valueOf(candidate, options) {
  const settled = settle(candidate, settingsOf(options));
  return settled.code ?? new Date(epochMillisOf(settled, settingsOf(options))).toISOString();
}

Deno.test("every stamp that findTime takes is an accepted candidate", () => {
  for (const [text, expected] of Object.values(STAMPS).flatMap(Object.entries)) {
    const first = candidates(`x ${text} y`).find((candidate) => candidate.isAccepted);
    assertEquals(valueOf(first), new Date(expected).toISOString(), text);
  }
});

Deno.test("forms that findTime passes over are candidates too", () => {
  const cases = {
    "1709618828": ["count10", T],
    "1709618828.123": ["count10", MS],
    "1709618828123": ["count13", MS],
    "1709618828123000": ["count16", MS],
    "1709618828123000000": ["count19", MS],
    "20240305060708": ["YmdHMS", T],
    "240305 060708": ["nnn HMS", T],
    "240305  6:07:08": ["nnn H:M:S", T],
    "20240305 060708": ["Ymd HMS", T],
    "03-05 06:07:08.123": ["n-n H:M:S", MS],
    "03/05 06:07:08": ["n/n H:M:S", T],
    "03.05 06:07:08": ["n.n H:M:S", T],
    "20240305.060708": ["Ymd HMS", T],
    "20240305.060708,123": ["Ymd HMS", MS],
    "0305/060708.123": ["md HMS", MS],
    "@4000000065e6b69600000000": ["tai64n", T],
    "@4000000065e6b6960754d4c0": ["tai64n", MS],
    "2024.03.05": ["Y.m.d", "2024-03-05T00:00:00.000Z"],
  };
  for (const [text, expected] of Object.entries(cases)) {
    const line = `x ${text} y`;
    const found = candidates(line);
    assertEquals(found.map((each) => [each.form, valueOf(each, { order: "ymd" })]), [expected], text);
    assertEquals([found[0].isAccepted, found[0].standsAlone, found[0].end], [false, true, 2 + text.length], text);
    assert(mayHoldStamp(encoder.encode(line), 0, line.length), text);
    assertEquals(findTime(line), null, text);
  }
});

Deno.test("the letter of a level is part of the stamp that it opens", () => {
  const cases = {
    "I0305 06:07:08.123000": "Lmd H:M:S",
    "I20240305 06:07:08.123000": "LYmd H:M:S",
    "D20240305 06:07:08.123": "LYmd H:M:S",
  };
  for (const [text, form] of Object.entries(cases)) {
    const found = candidates(`${text} 400441 config.cc:27] x`);
    assertEquals(found.map((each) => [each.form, each.start, each.standsAlone, valueOf(each)]), [[form, 0, true, MS]]);
  }
});

Deno.test("decimal numbers are no candidates", () => {
  for (const text of ["[240305.060708] usb", "20241305.060708 x", "10.30 16:49 x", "45.67 06:07:08 x"]) {
    assertEquals(candidates(text), [], text);
  }
});

Deno.test("a line's candidates come in order, and say whether they stand alone", () => {
  const line = "app-2024-01-31.log:4096 Mar  5 06:07:08 GET /a/2019-01-02 2020 Mar  5 06:07 1709618828";
  assertEquals(candidates(line).map((each) => [line.slice(each.start, each.end), each.standsAlone]), [
    ["2024-01-31", false],
    ["Mar  5 06:07:08", true],
    ["2019-01-02", false],
    ["Mar  5 06:07", true],
    ["1709618828", true],
  ]);
});

Deno.test("a form's name does not depend on padding, fraction or zone", () => {
  const groups = [
    ["Mar  5 06:07:08", "Mar 15 06:07:08.5", "May 05 16:07:08 +0100"],
    ["2024-03-05T06:07:08Z", "2024-03-05T06:07:08.123456+01:00"],
    ["2024-03-05 06:07:08", "2024-3-5  6:07:08,123"],
    ["3/5/2024 6:07:08 AM", "12/25/2024 11:07:08 PM"],
    ["Tue Mar  5 06:07:08 2024", "Fri Mar 15 06:07:08 UTC 2024"],
  ];
  const forms = groups.map((texts) => [...new Set(texts.map((text) => candidates(text)[0].form))]);
  assertEquals(forms, [["b d H:M:S"], ["Y-m-dTH:M:S"], ["Y-m-d H:M:S"], ["n/n/Y H:M:S p"], ["a b d H:M:S Y"]]);
});

Deno.test("a candidate gives its numbers as written, and the orders under which they are a date", () => {
  const read = (text) => candidates(text).map((each) => [each.numbers, ordersOf(each), valueOf(each)])[0];
  assertEquals(read("03/04/2024"), [[3, 4, 2024], ["dmy", "mdy"], "ambiguous-order"]);
  assertEquals(read("25/03/2024"), [[25, 3, 2024], ["dmy"], "2024-03-25T00:00:00.000Z"]);
  assertEquals(read("240305 060708"), [[24, 3, 5], ["dmy", "ymd"], "ambiguous-order"]);
  assertEquals(read("03-05 06:07:08").slice(1), [["dmy", "mdy"], T]);
  assertEquals(read("03.05 06:07:08").slice(1), [["dmy", "mdy"], "ambiguous-order"]);
  assertEquals(read("2024-03-05 06:07:08"), [[2024, 3, 5], null, T]);
});

Deno.test("a doubtful zone can be dropped", () => {
  const [candidate] = candidates("2024-03-05 06:07:08 -1000 refunded");
  assertEquals([candidate.clock.start, candidate.clock.end, candidate.zone.start], [11, 19, 20]);
  assertEquals([candidate.zone.isAttached, valueOf(candidate)], [false, "2024-03-05T16:07:08.000Z"]);
  assertEquals([withoutZone(candidate).end, valueOf(withoutZone(candidate))], [19, T]);
  assertEquals(valueOf(withoutZone(candidates("2024-03-05 06:07:08 +0290")[0])), T);
});
