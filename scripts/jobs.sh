# shellcheck shell=bash
# Messages, and jobs that never outlive the script.

scratch=$(mktemp -d "${TMPDIR:-/tmp}/eto-run.XXXXXX")
live_jobs=' '
exit_steps=''

say() {
  printf '==> %s\n' "$*" >&2
}

fail() {
  printf 'error: %s\n' "$1" >&2
  exit "${2:-1}"
}

# Starts a command in a process group of its own and sets $job. Ctrl-C then reaches only this script, which stops things in order.
start_job() {
  set -m
  (
    # Should this script be killed outright, the group ends itself.
    (while kill -0 $$; do sleep 1; done; kill -TERM 0) &>/dev/null &
    exec "$@"
  ) </dev/null &
  job=$!
  set +m
  live_jobs=" $job$live_jobs"
}

is_alive() {
  kill -0 "$1" 2>/dev/null
}

# Asks the job's whole group to end, gives its leader 15 s, then insists.
stop_job() {
  local deadline=$((SECONDS + 15))
  kill -TERM -- "-$1" 2>/dev/null || true
  while is_alive "$1" && ((SECONDS < deadline)); do sleep 0.1; done
  kill -KILL -- "-$1" 2>/dev/null || true
  wait "$1" 2>/dev/null || true
  live_jobs=${live_jobs/ $1 / }
}

await_job() {
  local status=0
  wait "$1" || status=$?
  stop_job "$1"
  return "$status"
}

# Unlike a plain command, it can be interrupted at once and leaves no children behind.
run_job() {
  start_job "$@"
  await_job "$job"
}

# Names a function to call after the jobs have ended. The last one named runs first.
on_exit() {
  exit_steps="$1 $exit_steps"
}

clean_up() {
  local step
  trap '' INT TERM HUP PIPE
  for step in $live_jobs; do stop_job "$step"; done
  for step in $exit_steps; do "$step" || true; done
  exit_steps=''
  rm -rf "$scratch"
  trap - EXIT INT TERM HUP PIPE
}

trap clean_up EXIT
trap 'exit 130' INT
trap 'exit 143' TERM HUP PIPE
