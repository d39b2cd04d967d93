# Prometheus alert rules for the ediseal gateway. The operator's guide has a section for each.
groups:
  - name: ediseal
    rules:
      - alert: EdisealDown
        expr: absent(ediseal_start_time_seconds)
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "No ediseal gateway answers."}
      - alert: EdisealStuck
        expr: ediseal_troubles > 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "Work waits on {{ $labels.instance }}; its /health says for what."}
      - alert: EdisealBacklog
        expr: ediseal_oldest_waiting_file_seconds > 600
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "An {{ $labels.direction }} file has waited for more than ten minutes."}
      - alert: EdisealSlow
        expr: histogram_quantile(0.9, rate(ediseal_file_latency_seconds_bucket[10m])) > 60
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "One file in ten takes more than a minute on {{ $labels.instance }}."}
      - alert: EdisealUnsent
        expr: max by (partner) (ediseal_problems{kind="unsent"}) > 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "Files for {{ $labels.partner }} have not been sent."}
      - alert: EdisealRefused
        expr: max by (partner) (ediseal_problems{kind="refused"}) > 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.partner }} has refused our messages."}
      - alert: EdisealOverdue
        expr: max by (partner) (ediseal_problems{kind="overdue"}) > 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "Receipts from {{ $labels.partner }} are overdue."}
      - alert: EdisealHeld
        expr: max by (partner) (ediseal_problems{kind="held"}) > 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "Messages from {{ $labels.partner }} wait for a person."}
      - alert: EdisealRejected
        expr: max by (partner) (ediseal_problems{kind="rejected"}) > 0
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "We have rejected messages from {{ $labels.partner }}."}
      - alert: EdisealGap
        expr: max by (partner) (ediseal_problems{kind="gap"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Messages from {{ $labels.partner }} are missing."}
      - alert: EdisealCertificate
        expr: max by (partner) (ediseal_problems{kind="certificate"}) > 0
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "A certificate of {{ $labels.partner }} has ended, or soon will."}
      - alert: EdisealList
        expr: max by (partner) (ediseal_problems{kind="list"}) > 0
        for: 1h
        labels: {severity: warning}
        annotations: {summary: "A revocation list is out of date."}
