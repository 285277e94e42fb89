/** The entry point of a thread that does one task, on a connection of its own. */
import { parentPort, workerData } from "node:worker_threads";
import { openStore, type Store } from "../../store/store.js";
import { packError, type TaskAnswer, type TaskCall } from "./messages.js";
import { TASKS, type Tasks } from "./tasks.js";

async function perform({ connection, name, input }: TaskCall): Promise<unknown> {
  const store = await openStore({ neo4j: connection, dataDir: "", cacheBytes: 1 }, () => undefined);
  try {
    return await (TASKS[name as keyof Tasks] as (store: Store, input: unknown) => Promise<unknown>)(store, input);
  } finally {
    await store.close();
  }
}

const answer: TaskAnswer = await perform(workerData).then(
  (result) => ({ result }),
  (error: unknown) => ({ error: packError(error) }),
);
parentPort?.postMessage(answer);
