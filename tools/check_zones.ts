// Checks every zone of the runtime against Temporal: at each transition up to 2110 and in two later stretches, and at
// seeded instants over the whole range of Time. Then reads back what `zdump` prints at the transitions from 2000 to
// 2025. Run with `deno task check:zones [ID…]`.

import { Random } from "../tests/support/random.ts";
import { readBack, zdump } from "../tests/time/zdump.ts";
import { differences, transitions } from "../tests/time/zone_oracle.ts";
import { Time, TimeZone } from "../time/mod.ts";

if (typeof Temporal === "undefined") {
  console.error("This check needs a runtime with Temporal.");
  Deno.exit(2);
}

if (!zdump("Europe/Paris")?.includes("CEST")) {
  console.error("This check needs zdump and the system's zone files (on Debian, libc-bin and tzdata).");
  Deno.exit(2);
}

const ids = Deno.args.length > 0 ? Deno.args : TimeZone.availableIds();
const random = new Random(1);
let checked = 0;
let failed = 0;
const stamps = { right: 0, skipped: 0, ambiguous: [] as string[] };
for (const id of ids) {
  const instants = [
    ...transitions(id, 1700, 2110),
    ...transitions(id, 2498, 2503),
    ...transitions(id, 9997, 10_000),
    ...Array.from({ length: 10 }, () => random.int(Time.min.epochMillis, Time.max.epochMillis)),
    ...Array.from({ length: 30 }, () => random.int(Date.UTC(1850, 0), Date.UTC(2050, 0))),
  ];
  const read = readBack(id, zdump(id) ?? "");
  const problems = [...differences(id, instants), ...read.problems];
  stamps.right += read.right;
  stamps.skipped += read.skipped;
  stamps.ambiguous.push(...read.ambiguous);
  for (const problem of problems.slice(0, 3)) console.error(problem);
  checked += instants.length;
  if (problems.length > 0) failed++;
}
console.log(`${checked} instants checked in ${ids.length} zones`);
console.log(
  `${stamps.right} stamps of zdump read back; ${stamps.skipped} skipped, where its zone data is not the runtime's`,
);
for (const stamp of stamps.ambiguous) console.log(`Shown twice, and read as the earlier: ${stamp}`);
console.log(`${ids.length - failed} passed, ${failed} failed`);
Deno.exit(failed === 0 ? 0 : 1);
