# solarqc's own health. Faults of stations are solarqc's alerts, and go by its notifications.
groups:
  - name: solarqc
    rules:
      - alert: SolarqcDown
        expr: up{job="solarqc"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "It does not answer. Read its output and solarqc.log."}

      - alert: SolarqcUnhealthy
        expr: solarqc_healthy == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "A part has failed. /healthz names it."}

      - alert: SolarqcRestarting
        expr: resets(process_uptime_seconds{job="solarqc"}[30m]) >= 3
        labels: {severity: warning}
        annotations: {summary: "It has started three times in half an hour. Read its output."}

      # Summed over all processes, since a gateway ingests what others screen.
      - alert: SolarqcNotScreening
        expr: |
          sum(rate(solarqc_readings_ingested_total[10m])) > 0
          unless
          sum(
            rate(solarqc_readings_screened_total[10m]) + rate(solarqc_readings_revised_total[10m])
            + rate(solarqc_readings_duplicate_total[10m])
          ) > 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "Readings come in and none is screened. See that a qc role runs, and read solarqc.rejected."}

      - alert: SolarqcBehind
        expr: max by (instance) (kafka_consumer_fetch_manager_records_lag_max{job="solarqc"}) > 10000
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Screening is behind. Unless a backfill runs, add threads or an instance."}

      - alert: SolarqcSourceDown
        expr: solarqc_source_connected == 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "A source does not work. /api/sources says why."}

      - alert: SolarqcSessionLost
        expr: increase(solarqc_source_sessions_lost[1h]) > 0
        labels: {severity: warning}
        annotations: {summary: "The MQTT broker forgot its queue. Replay the loggers' files for that time."}

      - alert: SolarqcRejecting
        expr: increase(solarqc_rejected_total[15m]) > 10
        labels: {severity: warning}
        annotations: {summary: "Records cannot be used. 'solarqc tail rejected' gives the reasons."}

      - alert: SolarqcNotificationsWaiting
        expr: solarqc_notifications_queued > 0
        for: 15m
        labels: {severity: critical}
        annotations: {summary: "A receiver takes no messages. Try 'solarqc notify-test'."}
