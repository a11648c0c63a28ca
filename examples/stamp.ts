// `tanda stamp` as a task of this repository. Run `deno task stamp --help`.
import { runAs } from "../cli/_shell/caller.ts";
import { stamp } from "../cli/_stamp/command.ts";

// `deno task` runs from the project's root, and says here where it was called from.
const workDir = Deno.env.get("INIT_CWD");

await runAs({ usage: "deno task stamp", name: "stamp", workDir }, (words, caller) => stamp(words, caller, false));
