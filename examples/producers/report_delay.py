#!/usr/bin/python3
"""Reports a delay through RabbitMQ with pika (Debian: python3-pika), and prints the shop's next plan.

Usage: report_delay.py SHOP ORDER TASK HOURS
"""

import json
import os
import sys
import uuid
from datetime import datetime, timezone

import pika

PREFIX = os.environ.get("Eto__BrokerPrefix", "eto")


def main(shop, order, task, hours):
    event = {
        "specversion": "1.0",
        "id": str(uuid.uuid4()),  # Send the same id again after a failure: a repeat changes nothing.
        "source": "python",
        "type": "eto.task.delayed",
        "subject": shop,
        "time": datetime.now(timezone.utc).isoformat(),
        "data": {"order": order, "task": task, "extraHours": float(hours)},
    }
    with pika.BlockingConnection(pika.URLParameters(os.environ["ConnectionStrings__RabbitMq"])) as connection:
        channel = connection.channel()
        queue = channel.queue_declare("", exclusive=True).method.queue
        channel.queue_bind(queue, f"{PREFIX}.plans", f"plan.{shop}")

        # With confirms and mandatory, publishing raises unless the daemon's queue has the event.
        channel.confirm_delivery()
        persistent = pika.BasicProperties(content_type="application/json", delivery_mode=2)
        channel.basic_publish(f"{PREFIX}.events", "delay", json.dumps(event), persistent, mandatory=True)

        _, _, body = next(channel.consume(queue, auto_ack=True, inactivity_timeout=30))
        if body is None:
            sys.exit(f"No new plan. See /api/shops/{shop}/events for what became of the event.")
        plan = json.loads(body)
        print(f"Plan {plan['version']} ends at {plan['end']}, with {len(plan['changes'])} changes.")


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
