import { assert, assertEquals } from "@std/assert";
import { Field, GregorianCalendar, JapaneseCalendar, SimpleTimeZone } from "../../../time/fields/mod.ts";

type Rule = [number, number, number, number];

interface Case {
  group: string;
  calendar: string;
  zone: string | { rawOffset: number; start: Rule; end: Rule };
  steps: [string, ...unknown[]][];
  error?: true;
  value?: number;
  values?: number[];
  time?: number;
  fields?: number[];
}

async function readCases(path: string | URL): Promise<Case[]> {
  const bytes = new Blob([await Deno.readFile(path)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return (await new Response(bytes).text()).trim().split("\n").map((line) => JSON.parse(line));
}

function makeZone(zone: Case["zone"]) {
  if (typeof zone === "string") return zone;
  const simple = new SimpleTimeZone(zone.rawOffset, "Custom");
  simple.setStartRule(...zone.start);
  simple.setEndRule(...zone.end);
  return simple;
}

/** The answer to a case, in the form that the case has it. */
function replay(item: Case) {
  const Calendar = item.calendar === "japanese" ? JapaneseCalendar : GregorianCalendar;
  const calendar = new Calendar({ zone: makeZone(item.zone), locale: "en-US", time: 0 });
  const methods = calendar as unknown as Record<string, (...args: unknown[]) => number | boolean | undefined>;
  try {
    const values = item.steps
      .map(([name, ...args]) => methods[name](...args.map((arg) => Field[arg as keyof typeof Field] ?? arg)))
      .filter((value) => value !== undefined).map(Number);
    if ("value" in item) return { value: values.at(-1) };
    const time = calendar.getTimeInMillis();
    const fields = (item.fields ?? []).map((_, field) => calendar.get(field as Field));
    return item.values ? { values, time, fields } : { time, fields };
  } catch (error) {
    if (error instanceof RangeError) return { error: true };
    throw error;
  }
}

const samples = ["groups", "sequences", "icu78"].map((name) => new URL(`answers/${name}.jsonl.gz`, import.meta.url));
const extra = Deno.env.get("TANDA_ICU_ANSWERS");
const cases = (await Promise.all([...samples, ...extra ? [extra] : []].map(readCases))).flat();
const groups = Map.groupBy(cases, ({ group }) => group);

Deno.test("the sample of ICU's answers has every group", () => {
  assert(groups.size >= 35);
  for (const [group, members] of groups) assert(members.length >= 150, group);
});

for (const [group, members] of groups) {
  Deno.test(`every answer of ICU is matched: ${group}`, () => {
    for (const item of members) {
      const { group: _, calendar, zone, steps, ...expected } = item;
      assertEquals<object>(replay(item), expected, JSON.stringify({ calendar, zone, steps }));
    }
  });
}
