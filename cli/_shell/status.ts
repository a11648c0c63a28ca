/** The exit statuses of our own. Those above 125 are what a shell reports in the same case. */
export const Status = {
  Done: 0,
  Failed: 1,
  NothingToDo: 2,
  CannotStart: 127,
  BrokenPipe: 141,
} as const;

export const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
