FROM node:20-bookworm-slim AS build
WORKDIR /src
COPY package.json package-lock.json ./
COPY scripts scripts
RUN npm ci
COPY . .
RUN npm run build && npm prune --omit=dev && rm -rf .next/cache

FROM node:20-bookworm-slim
COPY --from=build /src /opt/orrery
RUN ln -s /opt/orrery/bin/orrery.js /usr/local/bin/orrery && install -d -o node -g node -m 700 /data
ENV HOST=0.0.0.0 ORRERY_DATA_DIR=/data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT ?? 3000}/api/health`).then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["orrery", "start"]
