# Tests packaging/alerts.yml with `promtool test rules`.
rule_files: [../../packaging/alerts.yml]
tests:
  - name: a healthy gateway with a passing gap raises nothing
    interval: 1m
    input_series:
      - {series: 'ediseal_start_time_seconds{instance="a"}', values: 1x90}
      - {series: 'ediseal_troubles{instance="a"}', values: 0 1 0x88}
      - {series: 'ediseal_oldest_waiting_file_seconds{instance="a",direction="incoming"}', values: 3x90}
      - {series: 'ediseal_problems{instance="a",kind="gap",partner="BANK"}', values: 1x9 stale}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertstate="firing"}[90m])', eval_time: 90m, exp_samples: []}
  - name: each cause raises its alert, once for all nodes
    interval: 1m
    input_series:
      - {series: 'ediseal_troubles{instance="a"}', values: 1x90}
      - {series: 'ediseal_oldest_waiting_file_seconds{instance="a",direction="outgoing"}', values: 0+60x90}
      - {series: 'ediseal_file_latency_seconds_bucket{instance="a",le="60"}', values: 0+1x90}
      - {series: 'ediseal_file_latency_seconds_bucket{instance="a",le="300"}', values: 0+9x90}
      - {series: 'ediseal_file_latency_seconds_bucket{instance="a",le="+Inf"}', values: 0+9x90}
      - {series: 'ediseal_problems{instance="b",kind="unsent",partner="BANK"}', values: 1x90}
      - {series: 'ediseal_problems{instance="a",kind="unsent",partner="BANK"}', values: 1x90}
      - {series: 'ediseal_problems{instance="a",kind="refused",partner="BANK"}', values: 1x90}
      - {series: 'ediseal_problems{instance="a",kind="overdue",partner="BANK"}', values: 1x90}
      - {series: 'ediseal_problems{instance="a",kind="held",partner="BANK"}', values: 1x90}
      - {series: 'ediseal_problems{instance="a",kind="rejected",partner="BANK"}', values: 1x90}
      - {series: 'ediseal_problems{instance="a",kind="gap",partner="BANK"}', values: 1x90}
      - {series: 'ediseal_problems{instance="a",kind="certificate",partner="BANK"}', values: 1x90}
      - {series: 'ediseal_problems{instance="a",kind="list",partner=""}', values: 1x90}
    alert_rule_test:
      - alertname: EdisealDown
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No ediseal gateway answers."}
      - alertname: EdisealStuck
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "Work waits on a; its /health says for what."}
      - alertname: EdisealBacklog
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, direction: outgoing}
            exp_annotations: {summary: "An outgoing file has waited for more than ten minutes."}
      - alertname: EdisealSlow
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "One file in ten takes more than a minute on a."}
      - alertname: EdisealUnsent
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: critical, partner: BANK}
            exp_annotations: {summary: "Files for BANK have not been sent."}
      - alertname: EdisealRefused
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: critical, partner: BANK}
            exp_annotations: {summary: "BANK has refused our messages."}
      - alertname: EdisealOverdue
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: critical, partner: BANK}
            exp_annotations: {summary: "Receipts from BANK are overdue."}
      - alertname: EdisealHeld
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: critical, partner: BANK}
            exp_annotations: {summary: "Messages from BANK wait for a person."}
      - alertname: EdisealRejected
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: warning, partner: BANK}
            exp_annotations: {summary: "We have rejected messages from BANK."}
      - alertname: EdisealGap
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: warning, partner: BANK}
            exp_annotations: {summary: "Messages from BANK are missing."}
      - alertname: EdisealCertificate
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: warning, partner: BANK}
            exp_annotations: {summary: "A certificate of BANK has ended, or soon will."}
      - alertname: EdisealList
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A revocation list is out of date."}
