# A trial cluster on one machine: Temporal, S3 and two workers. Its ports are published on loopback only.
#   docker compose -f infra/deploy/compose.yaml up --build --detach
#   docker compose -f infra/deploy/compose.yaml run --rm worker run /app/examples/portfolio
name: extrados

x-keys: &keys
  AWS_ACCESS_KEY_ID: ${EXTRADOS_TRIAL_KEY:-trial}
  AWS_SECRET_ACCESS_KEY: ${EXTRADOS_TRIAL_SECRET:-trial-secret}

services:
  temporal:
    image: temporalio/temporal:1.9.1
    command:
      - server
      - start-dev
      - --ip=0.0.0.0
      - --db-filename=/home/temporal/temporal.db
      - --dynamic-config-value=frontend.enableServerVersionCheck=false
    ports: ["127.0.0.1:7233:7233", "127.0.0.1:8233:8233"]
    volumes: ["temporal:/home/temporal"]
    healthcheck:
      test: [CMD, temporal, operator, namespace, describe, --namespace=default]
      interval: 2s
      retries: 30

  s3:
    image: chrislusf/seaweedfs:4.48
    command: [server, -dir=/data, -ip=s3, -master.telemetry=false, -master.volumeSizeLimitMB=256, -volume.max=100, -s3]
    environment: *keys
    ports: ["127.0.0.1:8333:8333"]
    volumes: ["s3:/data"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://s3:8333/healthz"]
      interval: 2s
      retries: 30

  bucket:
    image: chrislusf/seaweedfs:4.48
    entrypoint: [sh, -c, "echo s3.bucket.create -name bridges | weed shell -master=s3:9333 || true"]
    depends_on:
      s3: { condition: service_healthy }

  worker:
    build: { context: ../.., dockerfile: infra/deploy/Dockerfile }
    command: [worker, --workers=2, --grace-s=60]
    environment:
      <<: *keys
      AWS_ENDPOINT_URL: http://s3:8333
      TEMPORAL_ADDRESS: temporal:7233
      EXTRADOS_STORE: s3://bridges/store
    deploy: { replicas: 2 }
    init: true
    restart: unless-stopped
    stop_grace_period: 90s
    depends_on:
      temporal: { condition: service_healthy }
      bucket: { condition: service_completed_successfully }

volumes:
  temporal:
  s3:
