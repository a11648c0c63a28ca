import type { TimeSpan } from "../../time/time_span.ts";
import { type DenoError, unnamedSignal } from "../_spawn/deno_errors.ts";
import { Reason, Result } from "../result.ts";
import { waitFailure } from "./failures.ts";

export type Status = Pick<Deno.CommandStatus, "code" | "signal">;

export function resultOf({ code, signal }: Status, elapsed: TimeSpan): Result {
  if (signal === null) return new Result(Reason.Exit, code, null, elapsed);
  return new Result(Reason.Signal, code - 128, signal, elapsed);
}

/**
 * The result that Deno meant when it threw `error` in place of a status.
 *
 * @throws {ProcessWaitError} If it meant none.
 */
export function resultOfError(command: string, error: DenoError, elapsed: TimeSpan): Result {
  const number = unnamedSignal(error);
  if (number === null) throw waitFailure(command, error, elapsed);
  return new Result(Reason.Signal, number, `SIG${number}`, elapsed);
}
