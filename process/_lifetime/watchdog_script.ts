import { isLinux } from "../_spawn/host.ts";
import { MARKER_PATTERN, PROC_IS_OURS, psEnvironmentFlag } from "./process_list.ts";

/**
 * The shell script that ends trees once its input closes. $1 is the grace in tenths of a second. Each further argument
 * is the variable that marks a tree, or the pid of a process that was in a tree when the script started.
 */
export function watchdogScript(): string {
  return `tenths=$1; shift; read -r nothing\n${isLinux() ? FROM_PROC : fromPs()}${END_TREES}`;
}

// Each system defines two functions. `list` prints `pid:parent:start` for every process but zombies, where a later
// start is a larger number. `marked` prints the pids of those that carry one of $markers.

const FROM_PROC = String.raw`
${PROC_IS_OURS} || exit
list() {
  command -p grep -s "" /proc/[0-9]*/stat |
    command -p sed -n 's|^/proc/\([0-9]*\)/stat:.*) [^ZX] \([0-9]*\) \([^ ]* \)\{17\}\([0-9]*\) .*|\1:\2:\4|p'
}
marked() {
  printf '%s=\n' $markers | command -p grep -lsF -f - /proc/[0-9]*/environ | command -p cut -d/ -f3
}
`;

function fromPs(): string {
  return `
list() {
  TZ=UTC0 command -p ps -ax -o pid= -o ppid= -o stat= -o lstart= | command -p awk '$3 !~ /^Z/ {
    gsub(":", "", $7)
    printf "%s:%s:%s%02d%02d%s\\n", $1, $2, $8, index("JanFebMarAprMayJunJulAugSepOctNovDec", $5), $6, $7
  }'
}
marked() {
  command -p ps -ax -ww ${psEnvironmentFlag()} -o pid= -o command= | command -p awk -v markers="$markers " '{
    for (rest = $0; match(rest, /${MARKER_PATTERN}/); rest = substr(rest, RSTART + RLENGTH))
      if (index(markers, substr(rest, RSTART, RLENGTH - 1) " ")) print $1
  }'
}
`;
}

/** A pid stands for a member if it started no later than `$known_PID`, since a reused pid starts later. */
const END_TREES = `
for entry in $(list); do case $entry in "$$":*) own_start=\${entry##*:}; esac; done
[ -n "$own_start" ] || exit
for item; do case $item in [0-9]*) eval "known_$item=$own_start";; *) markers="$markers $item"; esac; done
holds() { case $1 in *" $2 "*) return 0; esac; return 1; }
find_members() {
  rest=$(list) pids=" " carriers=" " grew=yes
  [ -z "$markers" ] || carriers=" $(echo $(marked)) "
  while [ -n "$grew" ]; do
    entries=$rest rest= grew=
    for entry in $entries; do
      pid=\${entry%%:*} parent=\${entry#*:} start=\${entry##*:}
      eval "known=\\\${known_$pid:--1}"
      if [ "$start" -le "$known" ] || holds "$carriers" "$pid" || holds "$pids" "\${parent%:*}"; then
        eval "known_$pid=$start"
        pids="$pids$pid " grew=yes
      else
        rest="$rest $entry"
      fi
    done
  done
  [ "$pids" != " " ]
}
signal_members() {
  find_members || exit
  stopped=$pids
  kill -STOP $stopped
  find_members && kill "-$1" $pids
  kill -CONT $stopped $pids
}
signal_members TERM
while [ "$tenths" -gt 0 ] && find_members; do command -p sleep 0.1; tenths=$((tenths - 1)); done
signal_members KILL
`;
