# Example alerts for Prometheus. They assume that the job which scrapes every replica is called eto.
groups:
  - name: eto
    rules:
      - alert: EtoDown
        expr: up{job="eto"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The daemon at {{ $labels.instance }} does not answer."
      - alert: EtoServerAway
        expr: eto_server_up == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot reach {{ $labels.server }}."
      - alert: EtoBrokerBlocked
        expr: eto_broker_blocked == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "RabbitMQ blocks publishers. Look at its memory and disk."
      - alert: EtoPlansUnsent
        expr: eto_plan_unsent_age_seconds > 120
        labels: {severity: critical}
        annotations:
          summary: "A plan of {{ $labels.shop }} has not reached every subscriber for {{ $value | humanizeDuration }}."
      - alert: EtoShopStuck
        expr: eto_planning_stuck == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.shop }} is stuck on its last plan. The log names the events that may be to blame."
      - alert: EtoPlanningFails
        expr: increase(eto_replan_failures_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "Planning {{ $labels.shop }} failed. The log says why."
      - alert: EtoPublishingFails
        expr: increase(eto_publish_failures_total[10m]) > 10
        labels: {severity: warning}
        annotations:
          summary: "Publishing the plans of {{ $labels.shop }} keeps failing. The log says why."
      - alert: EtoPlansMissed
        expr: increase(eto_delivery_faults_total{delivery!="changes-omitted"}[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "A subscriber has missed plans of {{ $labels.shop }}: {{ $labels.delivery }}."
      - alert: EtoEventsRejected
        expr: increase(eto_events_rejected_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "Events were rejected, so a producer needs mending."
