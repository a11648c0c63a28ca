// Writes time/fields/_rules/region_weeks.ts from CLDR. Usage: deno run -A tools/week_rules.ts
import week from "cldr-core/supplemental/weekData.json" with { type: "json" };
import { wrappedLiteral, writeGenerated } from "./_cldr.ts";

const WORLD = "001";
const DAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];

const { firstDay, minDays, weekendStart, weekendEnd } = week.supplemental.weekData;
const tables: Record<string, string>[] = [firstDay, minDays, weekendStart, weekendEnd];

function digits(region: string): string {
  return tables.map((table) => table[region] ?? table[WORLD]).map((value) => DAYS.indexOf(value) + 1 || value).join("");
}

const regions = [...new Set(tables.flatMap(Object.keys))]
  .filter((region) => /^[A-Z]{2}$/.test(region) && digits(region) !== digits(WORLD))
  .sort();
const entries = Object.entries(Object.groupBy(regions, digits))
  .map(([rule, members]) => `${rule}: ${wrappedLiteral(members!, 35)}`);

await writeGenerated(
  "time/fields/_rules/region_weeks.ts",
  "tools/week_rules.ts",
  `
/**
 * The week rule of every region not listed below. A rule's four digits are the first day of the week, the minimal
 * days in the first week, and the first and last day of the weekend. Sunday is 1.
 */
export const WORLD_RULE = "${digits(WORLD)}";

/** The regions that follow each other rule. */
export const REGIONS_BY_RULE: Readonly<Record<string, string>> = {
${entries.join(",\n")}
};
`,
);
