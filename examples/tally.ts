// `tanda tally` as a task of this repository. Run `deno task tally --help`.
import { resolve } from "node:path";
import { runAs } from "../cli/_shell/caller.ts";
import { tally } from "../cli/_tally/command.ts";

// `deno task` runs from the project's root, and says here where it was called from.
const workDir = Deno.env.get("INIT_CWD");
const locate = (path: string): string => workDir === undefined ? path : resolve(workDir, path);

const HISTORY = {
  description: "the git history of this folder",
  // With log.showSignature set, git would also print the time of each signature.
  command: ["git", "log", "--no-show-signature", "--format=%aI"],
};

await runAs({ usage: "deno task tally", name: "tally", workDir, locate }, (...call) => tally(...call, HISTORY));
