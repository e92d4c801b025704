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
    # These belong to the port above, whatever .env says for a planet outside Docker.
    environment:
      HOST: 0.0.0.0
      PORT: 3000
    volumes:
      - data:/data
volumes:
  data:
