apiVersion: 1
providers:
  - {name: solarqc, type: file, options: {path: /etc/grafana/dashboards}}
