global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

scrape_configs:
  - job_name: solarqc
    authorization: {credentials_file: /prometheus/token}
    static_configs:
      - targets: ["solarqc:8080"]
