# From the checkout: docker compose -f deploy/compose.yaml up
name: orrery
services:
  planet:
    build: ..
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - "127.0.0.1:3000:3000"
    env_file:
      - path: ../.env
        required: false
    volumes:
      - data:/data
volumes:
  data:
