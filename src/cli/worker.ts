import type { Command } from "commander";
import { InputError } from "../model/errors.js";
import { startWorker } from "../service/queue/redis.js";
import { readSettings } from "../settings.js";
import { deliver } from "./output.js";
import { withStore } from "./resources.js";
import { untilSignal } from "./serve.js";

export function register(program: Command): void {
  program
    .command("worker")
    .description("run plans from the queue at REDIS_URL")
    .action(async () => {
      const settings = readSettings();
      const { redisUrl } = settings;
      if (!redisUrl) throw new InputError("A worker takes plans from Redis. Set REDIS_URL, as for the server");
      await withStore(async (store) =>
        untilSignal(await startWorker(settings, redisUrl, store), settings, () =>
          deliver(["Spits is waiting for plans\n"]),
        ),
      );
    });
}
