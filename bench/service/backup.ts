import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inWorkshop } from "../parts.js";
import { serve, succeed } from "../processes.js";
import { inSeconds } from "../table.js";
import { Clients } from "./clients.js";
import { withExample } from "./example.js";

/** Takes a backup while clients write, restores it into another Neo4j, and looks there for all that was accepted before it began. */
export function backupUnderLoad(): Promise<void> {
  return withExample(async ({ environment, folder }) => {
    const file = join(folder, "spits.jsonl.gz");
    const server = await serve(environment);
    const clients = new Clients(server.url, 200);
    await sleep(30_000);
    const before = clients.acceptedSoFar();
    const backup = await succeed(["backup", file], environment);
    const meanwhile = Object.values(clients.acceptedSoFar()).flat().length - Object.values(before).flat().length;
    await clients.stop();
    await server.stop();
    console.log(
      `${backup.stdout}It took ${inSeconds(backup.seconds)}, in which ${meanwhile} more writes were accepted.`,
    );
    console.log("Statuses:", clients.statuses);

    await inWorkshop(async (empty) => {
      const restore = await succeed(["restore", file], empty.environment);
      console.log(`${restore.stdout}It took ${inSeconds(restore.seconds)}.\n`);
      const restored = await serve(empty.environment);
      await clients.check(restored.url, before);
      await restored.stop();
    });
  });
}
