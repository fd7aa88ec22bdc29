#!/bin/sh
# Reports a delay through RabbitMQ's MQTT plugin, with mosquitto_pub (Debian: mosquitto-clients).
# The broker needs the plugin rabbitmq_mqtt and, in rabbitmq.conf, mqtt.exchange = eto.events
# Usage: mqtt.sh SHOP ORDER TASK HOURS
set -eu

jq --null-input --compact-output --arg id "$(date +%s)-$$" \
  --arg shop "${1:?SHOP}" --arg order "${2:?ORDER}" --arg task "${3:?TASK}" --argjson hours "${4:?HOURS}" \
  '{id: $id, source: "mqtt", type: "eto.task.delayed", subject: $shop, time: (now | todate),
    data: {order: $order, task: $task, extraHours: $hours}}' |
  mosquitto_pub --host "${MQTT_HOST:-127.0.0.1}" --port "${MQTT_PORT:-1883}" \
    --username "${MQTT_USER:?}" --pw "${MQTT_PASSWORD:?}" --qos 1 --topic "floor/$1" --stdin-file
