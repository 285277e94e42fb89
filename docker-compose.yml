# Spits with Neo4j. The profile "workers" adds Redis and worker processes: see docs/running.md.
x-spits: &spits
  build: .
  restart: unless-stopped
  init: true
  # Keep this above SPITS_DRAIN_SECONDS.
  stop_grace_period: 90s
  depends_on:
    neo4j:
      condition: service_healthy

x-settings: &settings
  HOST: 0.0.0.0
  PORT: 3000
  NEO4J_URI: bolt://neo4j:7687
  NEO4J_USERNAME: neo4j
  NEO4J_PASSWORD: ${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to at least 8 characters}
  SPITS_DATA_DIR: /data
  SPITS_API_KEYS: ${SPITS_API_KEYS:?Set SPITS_API_KEYS to a secret}
  # A name without a value is passed on from the shell or from .env, if it is set there.
  REDIS_URL:
  SPITS_BASEMAP:
  SPITS_CACHE_MB:
  SPITS_CRON_FEEDS:
  SPITS_CRON_INBOX:
  SPITS_CRON_PRUNE:
  SPITS_CRON_REFRESH:
  SPITS_CRON_WATCH:
  SPITS_DRAIN_SECONDS:
  SPITS_FEEDS:
  SPITS_FEED_TIMEOUT_SECONDS:
  SPITS_INBOX_DIR:
  SPITS_KEEP_PLAN_DAYS:
  SPITS_KEEP_SPEED_REVISIONS:
  SPITS_LOG_LEVEL:
  SPITS_MAX_BODY_MB:
  SPITS_MAX_QUEUE:
  SPITS_MAX_UPLOAD_MB:
  SPITS_NEO4J_RUNTIME:
  SPITS_PLANNING_KEYS:
  SPITS_REQUESTS_PER_MINUTE:
  SPITS_THREADS:
  SPITS_THREAD_MB:

services:
  spits:
    <<: *spits
    environment: *settings
    ports:
      - 127.0.0.1:${PORT:-3000}:3000
    volumes:
      - spits:/data

  neo4j:
    image: docker.io/library/neo4j:5.26.30-community
    restart: unless-stopped
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_server_memory_heap_max__size: 2g
      NEO4J_server_memory_pagecache_size: 1g
    volumes:
      - neo4j:/data
    healthcheck:
      test: ["CMD", "wget", "--quiet", "--spider", "http://localhost:7474"]
      interval: 5s
      retries: 60

  redis:
    image: docker.io/library/redis:7
    profiles: [workers]
    restart: unless-stopped
    # Neo4j is the record, so Redis keeps nothing on disk.
    command: ["redis-server", "--save", ""]

  worker:
    <<: *spits
    profiles: [workers]
    command: ["worker"]
    environment:
      <<: *settings
      REDIS_URL: redis://redis:6379
    deploy:
      replicas: 2

volumes:
  neo4j:
  spits:
