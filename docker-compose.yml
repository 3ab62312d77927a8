# A team's installation. docs/deployment.md says what goes in .env, and what proxy stands in front.
name: pdd-workbench

x-product: &product
  build: .
  env_file: .env
  environment:
    PDD_PRODUCTION: "1"
    PDD_SECRET_KEY: ${PDD_SECRET_KEY:?set PDD_SECRET_KEY in .env}
    PDD_ALLOWED_HOSTS: ${PDD_ALLOWED_HOSTS:?set PDD_ALLOWED_HOSTS in .env}
    DATABASE_URL: postgresql://pdd:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres/pdd
    REDIS_URL: redis://redis:6379/0
    WEB_CONCURRENCY: ${WEB_CONCURRENCY:-4}

x-after-migrating: &after-migrating
  restart: unless-stopped
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  migrate:
    <<: *product
    command: [pdd, manage, migrate, --no-input]
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: [*product, *after-migrating]
    command: [gunicorn, config.wsgi, --bind, "0.0.0.0:8000", --threads, "2", --timeout, "120"]
    ports: ["127.0.0.1:${PDD_PORT:-8000}:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 30s
      start_period: 30s

  worker:
    <<: [*product, *after-migrating]
    command: [celery, -A, config.celery, worker, --concurrency, "2", --without-gossip, --without-mingle]
    stop_grace_period: 1m
    healthcheck:
      test: [CMD, pdd, manage, worker_health]
      interval: 60s
      start_period: 30s

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: pdd
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, pdd]
      interval: 5s

  redis:
    # It keeps nothing: a job that it loses is sent again from the database.
    image: redis:7.2
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  database:
