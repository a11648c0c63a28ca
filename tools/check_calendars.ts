// Checks every day of each calendar's range against Temporal, and that it survives toTime, format and parse.
// Run: nice deno run tools/check_calendars.ts [--no-text] [NAME…]

import { checkDay, SUBJECTS } from "../tests/time/chrono/subjects.ts";

const MAX_SHOWN = 5;

const names = Deno.args.filter((arg) => arg !== "--no-text");
const unknown = names.find((name) => !SUBJECTS.some((subject) => subject.name === name));
if (unknown !== undefined || typeof Temporal === "undefined") {
  const known = SUBJECTS.map(({ name }) => name).join(", ");
  console.error(unknown === undefined ? "This check needs Temporal." : `No calendar ${unknown}. Choose from ${known}.`);
  Deno.exit(2);
}

const text = !Deno.args.includes("--no-text");
for (const subject of SUBJECTS) {
  if (names.length > 0 && !names.includes(subject.name)) continue;
  const started = performance.now();
  let wrong = 0;
  for (let day = subject.firstDay; day <= subject.lastDay; day++) {
    const problem = checkDay(subject, day, text);
    if (problem !== null && ++wrong <= MAX_SHOWN) console.error(`  ${problem}`);
  }
  const days = subject.lastDay - subject.firstDay + 1;
  console.log(`${subject.name}: ${days} days, ${wrong} wrong, ${((performance.now() - started) / 1000).toFixed(0)} s`);
  if (wrong > 0) Deno.exitCode = 1;
}
