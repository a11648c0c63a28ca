import { TimeSpan } from "../../time/time_span.ts";
import { ProcessWaitError } from "../errors.ts";
import { Reason, Result } from "../result.ts";

export function resultOf({ code, signal }: Pick<Deno.CommandStatus, "code" | "signal">, elapsed: TimeSpan): Result {
  if (signal === null) return new Result(Reason.Exit, code, null, elapsed);
  return new Result(Reason.Signal, code - 128, signal, elapsed);
}

/** Deno throws in place of a status when it has no name for the signal. Returns the result that was meant, if so. */
export function resultOfUnnamedSignal(error: unknown, elapsed: TimeSpan): Result | null {
  const number = /^Invalid signal: (\d+)$/.exec((error as Error).message)?.[1];
  return number === undefined ? null : new Result(Reason.Signal, Number(number), `SIG${number}`, elapsed);
}

export function waitError(command: string, cause: Error | null, elapsed = TimeSpan.zero): ProcessWaitError {
  const why = cause?.message ?? "it has not been started; call execute() first";
  const result = new Result(Reason.Error, Number(/\(os error (\d+)\)/.exec(why)?.[1] ?? -1), null, elapsed);
  return new ProcessWaitError(`Cannot wait for ${command}: ${why}`, result, cause ? { cause } : undefined);
}
