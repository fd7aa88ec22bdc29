#!/usr/bin/python3
"""Reports a delay through RabbitMQ with pika (Debian: python3-pika), and prints the shop's next plan.

Reporting needs only permission to write to the events exchange. A user who has no more gets no plan.

Usage: report_delay.py SHOP ORDER TASK HOURS
"""

import json
import os
import sys
import uuid
from datetime import datetime, timezone

import pika

PREFIX = os.environ.get("Eto__BrokerPrefix", "eto")


def subscribe(connection, shop):
    """Returns the shop's coming messages, or None where this user may not have a queue."""
    channel = connection.channel()
    try:
        queue = channel.queue_declare("", exclusive=True).method.queue
        for topic in ("plan", "oversize"):
            channel.queue_bind(queue, f"{PREFIX}.plans", f"{topic}.{shop}")
    except pika.exceptions.ChannelClosedByBroker as error:
        if error.reply_code != pika.spec.ACCESS_REFUSED:
            raise
        return None
    return channel.consume(queue, auto_ack=True, inactivity_timeout=30)


def print_next(messages, shop):
    _, properties, body = next(messages)
    if body is None:
        sys.exit(f"No new plan. See /api/shops/{shop}/events for what became of the event.")
    plan = json.loads(body)
    if properties.type == "eto.plan.oversize":
        print(f"Plan {plan['version']} is too large for the broker. It is at /api/shops/{shop}/plan.")
    elif plan.get("changesOmitted"):
        print(f"Plan {plan['version']} ends at {plan['end']}. Its changes are at /api/shops/{shop}/plan.")
    else:
        print(f"Plan {plan['version']} ends at {plan['end']}, with {len(plan['changes'])} changes.")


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
        messages = subscribe(connection, shop)

        # With confirms and mandatory, publishing raises unless the daemon's queue has the event.
        channel = connection.channel()
        channel.confirm_delivery()
        persistent = pika.BasicProperties(content_type="application/json", delivery_mode=2)
        channel.basic_publish(f"{PREFIX}.events", "delay", json.dumps(event), persistent, mandatory=True)

        if messages is None:
            print("Reported. This user may not read plans.")
        else:
            print_next(messages, shop)


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
