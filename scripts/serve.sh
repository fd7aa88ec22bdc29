# shellcheck shell=bash disable=SC2154 # The caller sets $root, $state, $program and $job.
# ./run demo and ./run serve.

seconds=''
other_options=()

run_demo() {
  read_options "$@"
  export Eto__Clock=events
  start_daemon throw-away
  start_job "$program" simulate --shop demo ${other_options[@]+"${other_options[@]}"}
  simulator=$job
  cat <<TEXT

  A synthetic turbine plant is at work. Watch its plan change:

    Planner's board   $url/
    Wall display      $url/display/demo
    The plan as JSON  $url/api/shops/demo/plan

  $(how_it_ends)

TEXT
  keep_running
}

run_serve() {
  read_options "$@"
  ((${#other_options[@]} == 0)) || fail "./run serve has no option '${other_options[0]}'. Settings are environment variables: see docs/settings.md." 2
  mkdir -p "$state"
  ! owner_is_alive "$state/serve.pid" || fail "./run serve is already running in this checkout, as process $(<"$state/serve.pid")."
  echo $$ >"$state/serve.pid"
  on_exit forget_serve
  start_daemon keep
  # shellcheck disable=SC2016 # Printed for the user's shell to expand.
  local credentials=${Eto__WriteToken:+' -H "Authorization: Bearer $ETO_TOKEN"'}
  cat <<TEXT

  EtoDaemon is ready. ${wanted_servers:+It keeps its data between runs ($(where_data_is)).}

    Planner's board   $url/
    Connections       source .eto/env

  Send a first shop and order from another terminal, and read the plan:

curl -sS '$url/api/events?wait=true' --data @-$credentials <<EVENTS
[{"id":"1","type":"eto.shop.configured","subject":"hall-1","time":"\$(date -u +%FT%TZ)",
  "data":{"grades":["fitter"],"workers":[{"worker":"f1","grade":"fitter"},{"worker":"f2","grade":"fitter"}]}},
 {"id":"2","type":"eto.order.placed","subject":"hall-1","time":"\$(date -u +%FT%TZ)",
  "data":{"order":"T-1","tasks":[{"task":"casing","workHours":16,"maxCrew":2},{"task":"rotor","after":["casing"],"workHours":8}]}}]
EVENTS
curl -sS $url/api/shops/hall-1/plan$credentials

  $(how_it_ends)

TEXT
  keep_running
}

read_options() {
  while (($#)); do
    case $1 in
      --seconds | --seconds=*)
        if [[ $1 == *=* ]]; then seconds=${1#*=}; elif (($# > 1)); then shift && seconds=$1; fi
        [[ $seconds =~ ^[1-9][0-9]{0,8}$ ]] || fail "--seconds takes a whole number above 0, not '$seconds'." 2
        ;;
      -h | --help) usage && exit ;;
      *) other_options+=("$1") ;;
    esac
    shift
  done
}

how_it_ends() {
  echo "${seconds:+It ends by itself in $seconds s. }Ctrl-C stops everything."
}

where_data_is() {
  if [[ $backend == docker ]]; then echo "in Docker volumes"; else echo "in .eto/"; fi
}

start_daemon() {
  need curl curl
  start_servers "$1"
  install_missing
  build_program
  await_servers
  choose_address
  start_job "$program" serve
  daemon=$job
  local warn_at=$((SECONDS + 30))
  until curl --fail --silent --insecure --noproxy '*' --max-time 5 --output /dev/null "$url/health/ready"; do
    is_alive "$daemon" || fail "The daemon stopped while starting. Its message is above."
    if ((SECONDS > warn_at)); then
      [[ -z $seconds ]] || ((SECONDS < warn_at + 90)) || fail "The daemon is not ready after two minutes."
      [[ -n ${warned:-} ]] || say "Still waiting for the daemon to reach its servers. Ctrl-C gives up."
      warned=yes
    fi
    sleep 0.2
  done
  announce_daemon "$1"
}

choose_address() {
  if [[ -z ${ASPNETCORE_URLS:-} ]]; then
    # shellcheck source=deploy/local/processes.sh
    ASPNETCORE_URLS=http://127.0.0.1:$(source "$root/deploy/local/processes.sh" && if is_listening 5080; then free_port; else echo 5080; fi)
    [[ $ASPNETCORE_URLS == *:5080 ]] || say "Port 5080 is taken, so the daemon uses $ASPNETCORE_URLS"
    export ASPNETCORE_URLS
  fi
  url=$(sed -E 's/;.*//; s,/$,,; s,://(\+|\*|0\.0\.0\.0|\[::\]):,://127.0.0.1:,' <<<"$ASPNETCORE_URLS")
}

keep_running() {
  local end=$((SECONDS + ${seconds:-0}))
  # Being told to stop is how these commands end well.
  trap 'exit 0' INT TERM
  while [[ -z $seconds ]] || ((SECONDS < end)); do
    is_alive "$daemon" || fail "The daemon stopped. Its message is above."
    if [[ -n ${simulator:-} ]] && ! is_alive "$simulator"; then
      await_job "$simulator" || fail "The simulator stopped. Its message is above."
      say "The simulation is over. The board stays up."
      simulator=''
    fi
    sleep 0.5 || true
  done
}

# .eto/env tells ./run eto, and any shell that sources it, where the daemon is. A demo leaves that of a running serve alone.
announce_daemon() {
  mkdir -p "$state"
  if [[ $1 == throw-away ]] && owner_is_alive "$state/env.pid"; then
    return
  fi
  local name token=${Eto__WriteToken:-}
  export ETO_URL=$url ETO_TOKEN=${token%%,*}
  (
    umask 077
    for name in ConnectionStrings__Postgres ConnectionStrings__RabbitMq Eto__BrokerPrefix Eto__Clock ETO_URL ETO_TOKEN; do
      [[ -z ${!name:-} ]] || printf 'export %s=%q\n' "$name" "${!name}"
    done >"$state/env"
  )
  echo $$ >"$state/env.pid"
  on_exit forget_daemon
}

# After a crash or a reboot, the id in the file may belong to another program.
owner_is_alive() {
  [[ -s $1 ]] && [[ $(ps -o args= -p "$(<"$1")") =~ run\ (serve|demo) ]]
}

# A connection that the caller has set comes first.
load_running_daemon() {
  if [[ -z ${ConnectionStrings__RabbitMq:-}${ETO_URL:-} ]] && owner_is_alive "$state/env.pid"; then
    # shellcheck source=/dev/null
    source "$state/env"
  fi
}

forget_daemon() {
  [[ $(cat "$state/env.pid" 2>/dev/null) != "$$" ]] || rm -f "$state/env" "$state/env.pid"
}

forget_serve() {
  rm -f "$state/serve.pid"
}
