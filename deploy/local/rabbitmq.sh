# shellcheck shell=bash disable=SC2154 # The caller sets $folder and $password.

# The rabbitmq-server on Debian's PATH is a wrapper that insists on the system's user and folders.
rabbitmq_program() {
  command -v /usr/lib/rabbitmq/bin/rabbitmq-server || command -v rabbitmq-server
}

rabbitmq_environment() {
  echo "export ConnectionStrings__RabbitMq='amqp://eto:$password@127.0.0.1:$(port_of rabbitmq)'"
}

rabbitmq_start() {
  local home=$folder/rabbitmq log=$folder/rabbitmq.log program port
  program=$(rabbitmq_program) || fail "RabbitMQ is not installed. On Debian or Ubuntu: apt-get install rabbitmq-server"
  mkdir -p "$home"
  chmod 700 "$home"
  : >"$log"
  cd "$home" || exit
  port=$(claim_port rabbitmq)
  rabbitmq_configure

  # Erlang would start a port mapper on every interface and leave it running, so we bring our own.
  end_process epmd TERM
  ERL_EPMD_PORT=$(claim_port epmd)
  export ERL_EPMD_PORT
  launch epmd "$log" epmd -address 127.0.0.1 -port "$ERL_EPMD_PORT"
  await_start epmd "$log" is_listening "$ERL_EPMD_PORT"

  # RUNNING_UNDER_SYSTEMD makes the start script become the server instead of its parent.
  launch rabbitmq "$log" env HOME="$home" LC_ALL=C.UTF-8 RUNNING_UNDER_SYSTEMD=true \
    ERL_AFLAGS='-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none' \
    ERL_CRASH_DUMP_SECONDS=0 RABBITMQ_SCHEDULER_BIND_TYPE=u RABBITMQ_MAX_NUMBER_OF_PROCESSES=65536 \
    RABBITMQ_NODENAME=eto@localhost RABBITMQ_DIST_PORT="$(claim_port erlang)" \
    RABBITMQ_CONF_ENV_FILE="$home/none" RABBITMQ_ADVANCED_CONFIG_FILE="$home/none.config" \
    RABBITMQ_CONFIG_FILE="$home/rabbitmq.conf" RABBITMQ_CONFIG_FILES="$home/conf.d" \
    RABBITMQ_ENABLED_PLUGINS_FILE="$home/plugins" RABBITMQ_MNESIA_BASE="$home/data" \
    RABBITMQ_LOG_BASE="$home/log" RABBITMQ_LOGS=- "$program"
  await_start rabbitmq "$log" grep -q 'Server startup complete' "$log"
}

rabbitmq_configure() {
  cat >"$home/rabbitmq.conf" <<CONF
listeners.tcp.default = 127.0.0.1:$port
default_user = eto
default_pass = $password
log.connection.level = warning
# The default of 512 MB is also how much memory the log may hold.
raft.wal_max_size_bytes = 64000000
CONF
  if [[ -z ${ETO_MQTT:-} ]]; then
    echo '[].' >"$home/plugins"
    return
  fi
  echo '[rabbitmq_mqtt].' >"$home/plugins"
  cat >>"$home/rabbitmq.conf" <<CONF
mqtt.listeners.tcp.default = 127.0.0.1:$(claim_port mqtt)
mqtt.exchange = eto.events
mqtt.allow_anonymous = false
CONF
}

rabbitmq_stop() {
  end_process rabbitmq TERM
  end_process epmd TERM
}

rabbitmq_kill() {
  end_process rabbitmq KILL
  end_process epmd TERM
}
