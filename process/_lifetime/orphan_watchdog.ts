// An uncaught error or a signal ends a Deno program without running any of its code, so something outside it has to
// end a tree. That is a shell which reads a pipe from this program: the pipe closes however the program goes.
import { isLinux } from "../_spawn/host.ts";
import { ignore } from "./timers.ts";

/** $1 is the name of the variable that marks the tree, and $2 is the grace in tenths of a second. */
const SCRIPT = `
read -r nothing
pids=$(members "$1")
[ -n "$pids" ] || exit
kill -TERM $pids
kill -CONT $(members "$1")
tenths=$2
while [ "$tenths" -gt 0 ] && [ -n "$(members "$1")" ]; do command -p sleep 0.1; tenths=$((tenths - 1)); done
kill -KILL $(members "$1")
`;

/** Fails if /proc is missing, or belongs to another pid namespace, whose numbers would mean other processes here. */
export const PROC_IS_OURS = 'read -r pid rest < /proc/self/stat && [ "$pid" = $$ ]';
const FROM_PROC = 'command -p grep -lsF "$1=" /proc/[0-9]*/environ | command -p cut -d/ -f3';
const FROM_PS =
  `command -p ps -ax -ww $FLAG -o pid= -o command= | command -p awk 'index($0, m "=") { print $1 }' m="$1"`;
const MAX_TENTHS = 2 ** 31 - 1;

/** The flag that makes `ps` show each process's environment. */
export function psEnvironmentFlag(): string {
  return Deno.build.os === "darwin" ? "-E" : "-e";
}

/** Ends the processes that carry the variable `marker` if this program dies. Returns what calls that off. */
export function startWatchdog(marker: string, graceMillis: number): () => Promise<void> {
  const tenths = Math.min(Math.ceil(graceMillis / 100), MAX_TENTHS);
  const members = isLinux() ? FROM_PROC : FROM_PS.replace("$FLAG", psEnvironmentFlag());
  const check = isLinux() ? `${PROC_IS_OURS} || exit; ` : "";
  const command = new Deno.Command("/bin/sh", {
    args: ["-c", `${check}members() { ${members}; }${SCRIPT}`, "tanda-watchdog", marker, String(tenths)],
    cwd: "/",
    clearEnv: true,
    // In a session of its own, Ctrl-C does not reach it.
    detached: true,
    stdin: "piped",
    stdout: "null",
    stderr: "null",
  });
  let shell: Deno.ChildProcess;
  try {
    shell = command.spawn();
  } catch {
    // The tree is running already, and every kill that this program makes itself still reaches it.
    return () => Promise.resolve();
  }
  shell.unref();
  return async () => {
    shell.ref();
    try {
      shell.kill("SIGKILL");
    } catch {
      // Something else has ended it.
    }
    await shell.status.catch(ignore);
    await shell.stdin.close();
  };
}
