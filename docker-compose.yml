# NEO4J_PASSWORD=… docker compose up -d      (at least 8 characters, and no slash)
# The service also needs RINGSPELL_TOKEN=…, the secret that its clients send. For Neo4j alone: up -d neo4j
services:
  ringspell:
    build: .
    restart: unless-stopped
    depends_on:
      neo4j:
        condition: service_healthy
    environment:
      # Without one the service refuses to start. Demanding it here would also stop `up neo4j`.
      RINGSPELL_TOKEN: ${RINGSPELL_TOKEN:-}
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_USERNAME: neo4j
      NEO4J_PASSWORD: ${NEO4J_PASSWORD}
    ports:
      - "127.0.0.1:8081:8081"
    volumes:
      - ringspell-data:/data

  neo4j:
    image: neo4j:5.26.30-community
    restart: unless-stopped
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to a password of at least 8 characters}
      NEO4J_server_memory_heap_max__size: 2g
      NEO4J_server_memory_pagecache_size: 768m
      NEO4J_db_tx__log_rotation_retention__policy: 256M size
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
    ports:
      - "127.0.0.1:7474:7474" # Neo4j Browser
      - "127.0.0.1:7687:7687" # Bolt
    volumes:
      - neo4j-data:/data
    healthcheck:
      # The login goes through the environment, which a list of processes doesn't show.
      test: ["CMD-SHELL", 'NEO4J_USERNAME=neo4j NEO4J_PASSWORD="$${NEO4J_AUTH#neo4j/}" cypher-shell "RETURN 1"']
      interval: 15s
      timeout: 15s
      retries: 10
      start_period: 30s

volumes:
  ringspell-data:
  neo4j-data:
