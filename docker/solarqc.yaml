version: 1
kafka: {bootstrap: "kafka:19092", replication: 1}
http:
  host: 0.0.0.0                  # inside the container; compose.yaml publishes it on loopback
  names: [solarqc]               # as Prometheus calls it
  users:
    - {name: operator, role: operator, password_hash: "${CONSOLE_PASSWORD_HASH}"}
    - {name: prometheus, role: viewer, token_hash: "${METRICS_TOKEN_HASH}"}
stations:                        # an example: put your own here
  - {id: psa, latitude: 37.091, longitude: -2.358, elevation: 500, zone: "+01:00", power: solar}
sources:
  - type: mqtt
    broker: mqtt://mosquitto:1883
    username: solarqc
    password: ${MQTT_PASSWORD}
    topics: loggers/{station}/#
