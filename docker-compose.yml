# The whole stack on one machine, published on loopback only:
#   deploy/new-secrets && docker compose up --detach --wait
services:
  eto:
    build:
      context: .
      dockerfile: deploy/Dockerfile
    image: etodaemon:0.2.0
    restart: unless-stopped
    environment:
      ConnectionStrings__Postgres: Host=postgres;Database=eto;Username=eto;Password=${ETO_PASSWORD:?run deploy/new-secrets first}
      ConnectionStrings__RabbitMq: amqp://eto:${ETO_PASSWORD}@rabbitmq
      Eto__ReadToken: ${ETO_READ_TOKEN:?run deploy/new-secrets first}
      Eto__WriteToken: ${ETO_WRITE_TOKEN:?run deploy/new-secrets first}
    ports:
      - 127.0.0.1:${ETO_HTTP_PORT:-5080}:8080
    depends_on:
      postgres:
        condition: service_healthy
      rabbitmq:
        condition: service_healthy
    healthcheck:
      test: [CMD, bash, /app/ready, "8080"]
      interval: 5s
      timeout: 5s
      start_period: 60s
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: eto
      POSTGRES_USER: eto
      POSTGRES_PASSWORD: ${ETO_PASSWORD}
    ports:
      - 127.0.0.1:${ETO_POSTGRES_PORT:-5432}:5432
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new volume listens on its socket only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, eto]
      interval: 2s
      timeout: 5s
      start_period: 60s

  rabbitmq:
    image: rabbitmq:4.1
    restart: unless-stopped
    # RabbitMQ files its data under the host's name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: eto
      RABBITMQ_DEFAULT_PASS: ${ETO_PASSWORD}
    ports:
      - 127.0.0.1:${ETO_AMQP_PORT:-5672}:5672
    volumes:
      - rabbitmq:/var/lib/rabbitmq
    healthcheck:
      # rabbitmq-diagnostics would start an Erlang node each time and, run as root too early, leave a cookie that the server cannot read.
      test: [CMD, bash, -c, ": </dev/tcp/127.0.0.1/5672"]
      interval: 5s
      timeout: 5s
      start_period: 120s

volumes:
  postgres:
  rabbitmq:
