# Run ./setup once, then: docker compose up --detach. See docs/docker.md.
x-service: &service
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: {driver: local}

services:
  solarqc:
    <<: *service
    image: solarqc
    build: {context: .., dockerfile: docker/Dockerfile}
    environment:
      MQTT_PASSWORD: ${MQTT_PASSWORD:?run ./setup first}
      CONSOLE_PASSWORD_HASH: ${CONSOLE_PASSWORD_HASH:?run ./setup first}
      METRICS_TOKEN_HASH: ${METRICS_TOKEN_HASH:?run ./setup first}
    volumes:
      - ./solarqc.yaml:/etc/solarqc/solarqc.yaml:ro
      - solarqc:/data
    ports: ["127.0.0.1:8080:8080"]
    stop_grace_period: 70s
    depends_on:
      kafka: {condition: service_healthy}
      mosquitto: {condition: service_started}

  kafka:
    <<: *service
    image: apache/kafka:4.4.0
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      # Ten years, so that a long stop does not lose how far screening had come.
      KAFKA_OFFSETS_RETENTION_MINUTES: 5256000
      # With no second broker, only the disk stands between an acknowledgement and a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    volumes: ["kafka:/var/lib/kafka/data"]
    ports: ["127.0.0.1:9092:9092"]
    stop_grace_period: 60s
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/19092"]
      interval: 5s
      start_period: 2m

  mosquitto:
    <<: *service
    image: eclipse-mosquitto:2.0
    user: mosquitto
    working_dir: /mosquitto/data
    entrypoint: [sh, /mosquitto/config/start]
    environment:
      MQTT_PASSWORD: ${MQTT_PASSWORD:?run ./setup first}
      LOGGER_PASSWORD: ${LOGGER_PASSWORD:?run ./setup first}
    volumes:
      - ./mosquitto:/mosquitto/config:ro
      - mosquitto:/mosquitto/data
    ports: ["127.0.0.1:1883:1883"]

  prometheus:
    <<: *service
    image: prom/prometheus:v3.5.0
    # Prometheus reads a token from a file only.
    entrypoint:
      - sh
      - -c
      - >-
        umask 077 && printf %s "$$METRICS_TOKEN" >/prometheus/token &&
        exec prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus/data
    environment:
      METRICS_TOKEN: ${METRICS_TOKEN:?run ./setup first}
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    <<: *service
    image: grafana/grafana:12.1.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run ./setup first}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/solarqc.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/solarqc.yaml:ro
      - ./grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/solarqc.yaml:ro
      - ./grafana/solarqc.json:/etc/grafana/dashboards/solarqc.json:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:3000:3000"]

volumes:
  solarqc:
  kafka:
  mosquitto:
  prometheus:
  grafana:
