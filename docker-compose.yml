# Spits with Neo4j. The profile "workers" adds Redis and worker processes: see docs/running.md.
x-spits: &spits
  build: .
  restart: unless-stopped
  init: true
  stop_grace_period: 90s
  depends_on:
    neo4j:
      condition: service_healthy

x-database: &database
  NEO4J_URI: bolt://neo4j:7687
  NEO4J_PASSWORD: ${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to at least 8 characters}

services:
  spits:
    <<: *spits
    environment:
      <<: *database
      SPITS_API_KEYS: ${SPITS_API_KEYS:?Set SPITS_API_KEYS to a secret}
      REDIS_URL: ${REDIS_URL:-}
    ports:
      - 127.0.0.1:${PORT:-3000}:3000
    volumes:
      - spits:/data

  neo4j:
    image: neo4j:5.26.30-community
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
    image: redis:7
    profiles: [workers]
    restart: unless-stopped
    # Neo4j is the record, so Redis keeps nothing on disk.
    command: ["redis-server", "--save", ""]

  worker:
    <<: *spits
    profiles: [workers]
    command: ["worker"]
    environment:
      <<: *database
      REDIS_URL: redis://redis:6379
    deploy:
      replicas: 2

volumes:
  neo4j:
  spits:
