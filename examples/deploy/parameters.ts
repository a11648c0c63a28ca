import { LOG_FLAGS, type LogSettings } from "../../cli/_input/log_options.ts";

export type Parameters = LogSettings & { by?: string; calendar?: string; report?: boolean };

const NAMES = [...new Set(["by", "zone", "calendar", "order", "encoding", ...Object.keys(LOG_FLAGS), "report"])];

/**
 * The settings of a request. A form's field wins over the query, and one that was left empty counts as absent.
 *
 * @throws {RangeError} If a name is not known.
 */
export function readParameters(query: URLSearchParams, fields: readonly [string, string][]): Parameters {
  const given = [...query, ...fields.filter(([, value]) => value !== "")];
  const unknown = given.find(([name]) => !NAMES.includes(name));
  if (unknown !== undefined) throw new RangeError(`unknown parameter "${unknown[0]}": use ${NAMES.join(", ")}`);

  const { zone = "UTC", sorted, report, ...rest } = Object.fromEntries(given);
  const include = given.flatMap(([name, value]) => name === "include" ? [value] : []);
  return {
    ...rest,
    // In a query an unescaped + reads as a space, as in zone=+05:30.
    zone: zone.replace(" ", "+"),
    include: include.length > 0 ? include : undefined,
    sorted: sorted === "false" ? undefined : sorted === "" || sorted === "true" || sorted,
    report: report !== undefined && report !== "false",
  };
}
