# shellcheck shell=bash disable=SC2154 # The caller sets $folder and $password.

# The version that made the data, where there is data; else the newest.
postgres_programs() {
  local version='*' found
  [[ ! -r ${1:-}/PG_VERSION ]] || version=$(<"$1/PG_VERSION")
  found=$({ compgen -G "/usr/lib/postgresql/$version/bin/initdb" || command -v initdb; } | sort -V | tail -n 1) || return 1
  dirname "$(readlink -f "$found")"
}

postgres_environment() {
  echo "export ConnectionStrings__Postgres='Host=127.0.0.1;Port=$(port_of postgres);Database=eto;Username=eto;Password=$password'"
}

postgres_start() {
  local home=$folder/postgres log=$folder/postgres.log programs as_owner=()
  programs=$(postgres_programs "$home/data") || fail "PostgreSQL is not installed. On Debian or Ubuntu: apt-get install postgresql"
  mkdir -p "$home"
  : >"$log"
  cd /

  if ((EUID == 0)); then
    # PostgreSQL refuses to run as root.
    local user=postgres
    id "$user" &>/dev/null || user=nobody
    as_owner=(setpriv --reuid "$user" --regid "$(id -g "$user")" --clear-groups)
    chown -R "$user:" "$home"
    if ! "${as_owner[@]}" test -w "$home"; then
      # A folder above is closed to that user, as /root is. An open handle leads in without opening it to anyone else.
      exec 8<"$home"
      home=/proc/self/fd/8
    fi
  fi

  [[ -d $home/data ]] || postgres_create
  launch postgres "$log" "${as_owner[@]}" "$programs/postgres" -D "$home/data" -p "$(claim_port postgres)" \
    -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c max_connections=400
  await_start postgres "$log" grep -q 'ready to accept connections' "$log"
}

# Under another name until it is whole, so that an interrupted first start can be repeated.
postgres_create() {
  rm -rf "$home/new"
  "${as_owner[@]}" tee "$home/password" <<<"$password" >/dev/null
  if ! {
    "${as_owner[@]}" "$programs/initdb" -D "$home/new" --username eto --pwfile "$home/password" --auth scram-sha-256 \
      --encoding UTF8 --locale C --no-sync &&
      "${as_owner[@]}" "$programs/postgres" --single -F -D "$home/new" postgres <<<'CREATE DATABASE eto'
  } >>"$log" 2>&1; then
    tail -n 25 "$log" >&2
    fail "PostgreSQL could not create its data in $folder."
  fi
  rm "$home/password"
  mv "$home/new" "$home/data"
}

postgres_stop() {
  end_process postgres INT
}

# An immediate shutdown: no checkpoint, so the next start recovers as after a crash. Unlike SIGKILL it frees shared memory.
postgres_kill() {
  end_process postgres QUIT
}
