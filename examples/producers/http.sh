#!/bin/sh
# Reports a delay over HTTP, with curl, and prints what became of the event.
# Usage: http.sh SHOP ORDER TASK HOURS
set -eu

jq --null-input --compact-output --arg id "$(date +%s)-$$" \
  --arg shop "${1:?SHOP}" --arg order "${2:?ORDER}" --arg task "${3:?TASK}" --argjson hours "${4:?HOURS}" \
  '{id: $id, source: "curl", type: "eto.task.delayed", subject: $shop, time: (now | todate),
    data: {order: $order, task: $task, extraHours: $hours}}' |
  curl --silent --show-error --fail-with-body --data-binary @- --header 'Content-Type: application/json' \
    --header "Authorization: Bearer ${ETO_TOKEN:-}" "${ETO_URL:-http://127.0.0.1:5080}/api/events?wait=true"
