import type { Result } from "./result.ts";

/** What a command printed, and how it ended. A stream that was shared or sent elsewhere is empty here. */
export interface Output {
  /** stdout as text, with nothing trimmed. Bytes that do not decode become U+FFFD. */
  readonly stdout: string;
  /** stderr as text. A pipeline's stages share it, in order of arrival. */
  readonly stderr: string;
  /** stdout, exactly as written. */
  readonly stdoutBytes: Uint8Array<ArrayBuffer>;
  /** stderr, exactly as written. */
  readonly stderrBytes: Uint8Array<ArrayBuffer>;
  /** How the command ended. For a pipeline: the last stage that failed, or else the last stage. */
  readonly result: Result;
  /** How each stage ended, in order. A single command has one. */
  readonly results: readonly Result[];
}
