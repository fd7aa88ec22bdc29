#!/bin/sh
# Reports a delay through RabbitMQ, with amqp-publish (Debian: amqp-tools).
# Usage: amqp.sh SHOP ORDER TASK HOURS
set -eu
url=${ConnectionStrings__RabbitMq:?set it to an amqp:// URL, or: source .eto/env}

# jq quotes the values, whatever they hold.
jq --null-input --compact-output --arg id "$(date +%s)-$$" \
  --arg shop "${1:?SHOP}" --arg order "${2:?ORDER}" --arg task "${3:?TASK}" --argjson hours "${4:?HOURS}" \
  '{id: $id, source: "shell", type: "eto.task.delayed", subject: $shop, time: (now | todate),
    data: {order: $order, task: $task, extraHours: $hours}}' |
  amqp-publish --url "$url" --exchange "${Eto__BrokerPrefix:-eto}.events" --routing-key delay --persistent
