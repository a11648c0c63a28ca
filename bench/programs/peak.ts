/** The time since `start` and this process's peak memory, as a phrase. */
export function costSince(start: number): string {
  // Linux's own count, as `maxRSS` starts from the peak of the process that started this one.
  const megabytes = Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]) * 1024 / 1e6;
  return `${(performance.now() - start).toFixed(0)} ms, peak ${megabytes.toFixed(0)} MB`;
}
