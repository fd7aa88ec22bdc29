# shellcheck shell=bash disable=SC2154 # The caller sets $root and $scratch.
# PostgreSQL and RabbitMQ: the ones given, or Docker's, or private instances.

state=$root/.eto
wanted_servers=''

# start_servers keep|throw-away: returns at once, so that the build runs meanwhile; await_servers finishes the job.
start_servers() {
  lifetime=$1
  [[ -n ${ConnectionStrings__Postgres:-} ]] || wanted_servers=postgres
  [[ -n ${ConnectionStrings__RabbitMq:-} ]] || wanted_servers=${wanted_servers:+$wanted_servers }rabbitmq
  if [[ -z $wanted_servers ]]; then
    say "Using the servers in ConnectionStrings__Postgres and ConnectionStrings__RabbitMq"
    return
  fi

  backend=${ETO_SERVERS:-}
  # Kept data is where it was first put.
  if [[ -z $backend && $lifetime == keep && -s $state/backend ]]; then
    backend=$(<"$state/backend")
  fi
  may_fall_back=''
  if [[ -z $backend ]]; then
    backend=local
    if docker_is_up; then backend=docker may_fall_back=yes; fi
  fi
  [[ $backend == docker || $backend == local ]] || fail "ETO_SERVERS is '$backend'. It must be docker or local." 2
  on_exit stop_servers
  "start_$backend"
}

await_servers() {
  [[ -n $wanted_servers ]] || return 0
  if ! await_job "$servers_job"; then
    tail -n 40 "$scratch/servers.log" >&2
    [[ -n $may_fall_back ]] || fail "The servers did not start. The reason is above."
    say "Docker could not start the servers"
    stop_servers
    backend=local may_fall_back=''
    start_local
    await_servers
    return
  fi
  "connect_$backend"
  [[ $lifetime != keep ]] || echo "$backend" >"$state/backend"
}

stop_servers() {
  "stop_$backend"
}

# Private instances.

start_local() {
  local server throw_away=1
  for server in $wanted_servers; do "need_$server"; done
  install_missing
  servers_folder=$scratch/servers
  if [[ $lifetime == keep ]]; then
    servers_folder=$state/servers throw_away=''
  fi
  which_local=${wanted_servers/* */both}
  say "Starting private servers on loopback ports: $wanted_servers"
  start_job env ETO_OWNER_PID=$$ ETO_THROW_AWAY=$throw_away \
    "$root/deploy/local/servers" start "$servers_folder" "$which_local" >"$scratch/servers.log" 2>&1
  servers_job=$job
}

connect_local() {
  eval "$("$root/deploy/local/servers" env "$servers_folder" "$which_local")"
}

stop_local() {
  local action=remove
  [[ $lifetime != keep ]] || action=stop
  [[ -z ${servers_folder:-} ]] || "$root/deploy/local/servers" "$action" "$servers_folder"
}

# Docker Compose.

docker_is_up() {
  docker compose version &>/dev/null && docker info &>/dev/null
}

start_docker() {
  docker_is_up || fail "Docker with Compose is not running. Start it, or set ETO_SERVERS=local for private servers with data of their own."
  local folder=$scratch project=eto-run-$$
  if [[ $lifetime == keep ]]; then
    folder=$state project=eto-serve-$(cksum <<<"$root" | cut -d' ' -f1)
  fi
  [[ -s $folder/docker.env ]] || "$root/deploy/new-secrets" "$folder/docker.env"
  docker_password=$(sed -n 's/^ETO_PASSWORD=//p' "$folder/docker.env")
  # Port 0 lets Docker pick a free one.
  compose=(env ETO_POSTGRES_PORT=0 ETO_AMQP_PORT=0 "ETO_PASSWORD=$docker_password"
    docker compose --file "$root/docker-compose.yml" --env-file "$folder/docker.env" --project-name "$project")
  say "Starting servers with Docker Compose: $wanted_servers"
  # shellcheck disable=SC2086 # One word for each server.
  start_job "${compose[@]}" up --detach --wait $wanted_servers >"$scratch/servers.log" 2>&1
  servers_job=$job
}

connect_docker() {
  local address
  if [[ $wanted_servers == *postgres* ]]; then
    address=$("${compose[@]}" port postgres 5432)
    export ConnectionStrings__Postgres="Host=127.0.0.1;Port=${address##*:};Database=eto;Username=eto;Password=$docker_password"
  fi
  if [[ $wanted_servers == *rabbitmq* ]]; then
    address=$("${compose[@]}" port rabbitmq 5672)
    export ConnectionStrings__RabbitMq="amqp://eto:$docker_password@127.0.0.1:${address##*:}"
  fi
}

stop_docker() {
  local down=(down)
  [[ $lifetime == keep ]] || down+=(--volumes)
  [[ -z ${compose:-} ]] || "${compose[@]}" "${down[@]}" &>/dev/null || say "Docker could not remove the containers"
}
