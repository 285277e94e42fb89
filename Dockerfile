FROM docker.io/library/node:20-slim AS build
WORKDIR /app
COPY . .
RUN node scripts/set-up.js && npm prune --omit=dev --ignore-scripts

FROM docker.io/library/node:20-slim
WORKDIR /app
COPY --from=build /app .
RUN mkdir /data && chown node /data
USER node
ENV HOST=0.0.0.0 SPITS_DATA_DIR=/data
EXPOSE 3000
ENTRYPOINT ["node", "bin/spits.js"]
CMD ["serve"]
