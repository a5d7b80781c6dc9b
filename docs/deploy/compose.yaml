# Put the reverse proxy of nginx.conf in front. Keep the two variables in a .env file beside this.
# vulog gets every other variable in that file too, such as those for e-mail, sign-on and the seal.
# Put a value with a $ in single quotes. Files in secrets/ appear in /run/secrets.
services:
  vulog:
    build:
      context: ../..
      dockerfile: docs/deploy/Dockerfile
    env_file: [{path: .env, required: false}]
    environment:
      VULOG_PUBLIC_URL: ${VULOG_PUBLIC_URL:?such as https://naplo.example.org}
      DATABASE_URL: postgres://vulog:${POSTGRES_PASSWORD:?use openssl rand -hex 24}@postgres/vulog?sslmode=disable
      REDIS_URL: redis://redis:6379/0
      VULOG_WEB_PROCESSES: "4"
      VULOG_WORKER_PROCESSES: "2"
    ports: ["127.0.0.1:8000:8000"]
    volumes: ["data:/var/lib/vulog", "./secrets:/run/secrets:ro"]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_started}
    init: true
    restart: unless-stopped
    stop_grace_period: 20s

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: vulog
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?use openssl rand -hex 24}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "vulog"]
      interval: 5s
      retries: 20
    restart: unless-stopped

  redis:
    image: redis:7
    # It holds nothing that is worth keeping.
    command: ["redis-server", "--save", ""]
    restart: unless-stopped

volumes:
  data:
  database:
