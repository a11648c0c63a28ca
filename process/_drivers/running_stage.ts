import type { Child } from "../_lifetime/child.ts";
import { afterCatchingUp } from "../_lifetime/timers.ts";
import { Printed } from "../_outcome/messages.ts";
import type { OutputName } from "../_spawn/spawn.ts";
import type { StageLink } from "../_stdio/stage_link.ts";
import { StdinPipe } from "../_stdio/stdin_pipe.ts";
import type { Result } from "../result.ts";

/** How long earlier stages get to end by themselves once a later one has failed. */
const FAILED_PIPELINE_MILLIS = 1000;

/** One child of a call, which is the only one unless the call runs a pipeline. */
export class RunningStage {
  readonly child: Child;
  readonly stdin: StdinPipe | null;
  readonly printed: Printed = new Printed();
  /** What carries its stdout to the next stage. */
  link: StageLink | null = null;
  /** For each output that is a pipe and has not ended, whether we are waiting for its next bytes. */
  readonly openOutputs = new Map<OutputName, () => boolean>();
  #wasDismissed = false;

  constructor(child: Child) {
    this.child = child;
    this.stdin = child.pipes.stdin && new StdinPipe(child.pipes.stdin);
  }

  /** The outputs that a descendant holds open after the exit. */
  get heldOutputs(): OutputName[] {
    return this.child.isRunning ? [] : [...this.openOutputs].flatMap(([name, isWaiting]) => isWaiting() ? [name] : []);
  }

  hasFailed(result: Result): boolean {
    return !result.success && !this.#wasDismissed && !this.link?.explains(result);
  }

  /** Ends it, unless it ends by itself soon. How it ends then is no failure of its own. */
  dismiss(onError: (error: unknown) => void): void {
    if (!this.child.isRunning) return;
    const stopTimer = afterCatchingUp(FAILED_PIPELINE_MILLIS, () => {
      this.#wasDismissed = true;
      this.child.terminate().catch(onError);
    });
    this.child.ended.then(stopTimer, stopTimer);
  }
}
