# shellcheck shell=bash disable=SC2154 # The caller sets $root, $scratch and $program.
# ./run test.

passed=0
failed=0

need_test_tools() {
  # Fault tests stop and freeze servers of their own, wherever the shared pair runs.
  need_postgres
  need_rabbitmq
  need curl curl
  need jq jq
  need amqp-tools amqp-publish
  need mosquitto-clients mosquitto_pub
  need python3-pika /usr/lib/python3/dist-packages/pika
  need chromium chromium chromium-browser google-chrome "${ETO_CHROMIUM:-chromium}"
  need fonts-noto-cjk '/usr/share/fonts/*/*/Noto*CJK*' '/usr/share/fonts/*/Noto*CJK*'
}

run_test() {
  local projects=() project target=EtoDaemon.sln
  shopt -s nocasematch
  for project in "$root"/tests/*Tests; do
    project=${project##*/}
    if (($# == 0)) || [[ $project == "EtoDaemon.$1Tests" || $project == "EtoDaemon.$1.Tests" ]]; then
      projects+=("$project")
    fi
  done
  shopt -u nocasematch
  ((${#projects[@]})) || fail "There is no suite '${1:-}'. Choose Solver, Planning, Formats, Cli, Integration or Browser." 2
  if (($#)); then
    target=tests/${projects[0]}
    shift
  fi

  if [[ ${projects[*]} =~ Integration|Browser ]]; then
    need_test_tools
    install_missing
    start_servers throw-away
  fi
  build "$target"
  if [[ ${projects[*]} =~ Cli|Integration|Browser ]]; then
    build_program
    export ETO_PROGRAM=$program
  fi
  await_servers

  for project in "${projects[@]}"; do
    run_suite "$project" "$@"
  done
  clean_up
  echo "$passed passed, $failed failed"
  ((failed == 0))
}

# A suite that crashes, hangs, skips or runs nothing counts as a failure.
run_suite() {
  local project=$1 report=$scratch/$1.xml status=0 good bad limit=()
  shift
  say "Testing $project"
  # xunit colours even a pipe, and its last escape code would run into the closing line.
  [[ -t 1 ]] || set -- -noColor "$@"
  if command -v timeout >/dev/null; then limit=(timeout --foreground --kill-after 10 20m); fi
  run_job ${limit[@]+"${limit[@]}"} "$root/tests/$project/bin/Release/net10.0/$project" -noLogo -failSkips -xml "$report" "$@" || status=$?
  good=$(count_in "$report" passed)
  bad=$(($(count_in "$report" failed) + $(count_in "$report" errors)))
  if ((bad == 0 && (status != 0 || good == 0))); then
    say "$project failed: it exited with $status after $good passing tests"
    bad=1
  fi
  passed=$((passed + good))
  failed=$((failed + bad))
}

count_in() {
  local count
  count=$(grep -so '<assembly [^>]*>' "$1" | sed -n "1s/.* $2=\"\([0-9]*\)\".*/\1/p") || true
  echo "${count:-0}"
}
