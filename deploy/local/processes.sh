# shellcheck shell=bash disable=SC2154 # The caller sets $folder.
# Ports and background processes, each remembered by a file in $folder.

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

random_secret() {
  od -An -N16 -tx1 /dev/urandom | tr -d ' \n'
}

# Reads the kernel's table, so that nobody's server gets a stray connection.
is_listening() {
  grep -qsE "^ *[0-9]+: [0-9A-F]+:$(printf %04X "$1") [0-9A-F]+:0000 0A " /proc/net/tcp /proc/net/tcp6
}

# Below the range that outgoing connections use, so the port stays free while its server restarts.
free_port() {
  local port
  while port=$((12000 + RANDOM % 20000)) && is_listening "$port"; do :; done
  echo "$port"
}

port_of() {
  [[ -s $folder/$1.port ]] || free_port >"$folder/$1.port"
  cat "$folder/$1.port"
}

# The same port as last time, unless another program has taken it since.
claim_port() {
  if is_listening "$(port_of "$1")"; then
    rm "$folder/$1.port"
  fi
  port_of "$1"
}

# Process ids are reused; an id together with its start time is not. Prints nothing once the process has ended.
identity_of() {
  local stat fields
  { stat=$(<"/proc/$1/stat"); } 2>/dev/null || return 0
  read -ra fields <<<"${stat##*) }"
  [[ ${fields[0]:-Z} == Z ]] || echo "$1 ${fields[19]}"
}

pid_of() {
  cut -d' ' -f1 "$folder/$1.pid"
}

is_running() {
  [[ -s $folder/$1.pid && $(identity_of "$(pid_of "$1")") == "$(<"$folder/$1.pid")" ]]
}

# launch NAME LOG COMMAND...: in a session of its own, so that Ctrl-C reaches only the script that decides the order of stopping.
launch() {
  local name=$1 log=$2
  shift 2
  setsid "$@" </dev/null >>"$log" 2>&1 &
  identity_of $! >"$folder/$name.pid"
}

# await_start NAME LOG TEST...
await_start() {
  local name=$1 log=$2 deadline=$((SECONDS + 240))
  shift 2
  until "$@"; do
    if ! is_running "$name" || ((SECONDS > deadline)); then
      tail -n 25 "$log" >&2
      fail "$name did not start. The end of its log is above."
    fi
    sleep 0.1
  done
}

await_end() {
  local deadline=$((SECONDS + $2))
  while is_running "$1"; do
    ((SECONDS <= deadline)) || return 1
    sleep 0.1
  done
}

# PostgreSQL's and Erlang's children start sessions of their own, so a process group would miss them.
signal_family() {
  is_running "$1" || return 0
  local pid
  pid=$(pid_of "$1")
  kill "-$2" "$pid" 2>/dev/null || true
  # shellcheck disable=SC2046 # One word for each child.
  kill "-$2" $(ps -o pid= --ppid "$pid") 2>/dev/null || true
}

# end_process NAME SIGNAL [SECONDS]: asks, waits, then insists.
end_process() {
  if is_running "$1"; then
    kill "-$2" "$(pid_of "$1")" 2>/dev/null || true
    signal_family "$1" CONT
    if ! await_end "$1" "${3:-30}"; then
      signal_family "$1" KILL
      await_end "$1" 10 || fail "$1 (process $(pid_of "$1")) does not end."
    fi
  fi
  rm -f "$folder/$1.pid"
}

end_group() {
  if is_running "$1"; then
    kill "-$2" -- "-$(pid_of "$1")" 2>/dev/null || true
  fi
  end_process "$1" "$2"
}
