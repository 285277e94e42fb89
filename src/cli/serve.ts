import type { Command } from "commander";
import { readServiceSettings, type Service, startService } from "../service/service.js";
import type { Settings } from "../settings.js";
import { deliver } from "./output.js";
import { withStore } from "./resources.js";
import { notify } from "./terminal.js";

export function register(program: Command): void {
  program
    .command("serve")
    .description("serve the API on HOST and PORT")
    .action(async () => {
      const settings = readServiceSettings();
      await withStore(async (store) => {
        const service = await startService(settings, store);
        await untilSignal(service, settings, () => deliver([`Spits is listening on ${service.url}\n`]));
      });
    });
}

/** SIGTERM lets running plans finish for a while. Ctrl-C hands them back to the queue at once. */
export async function untilSignal(
  service: Pick<Service, "stop">,
  { drainSeconds }: Settings,
  begin: () => Promise<void>,
): Promise<void> {
  const signalled = new Promise<NodeJS.Signals>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, resolve);
  });
  let signal: NodeJS.Signals | undefined;
  try {
    signal = await Promise.race([signalled, begin().then(() => signalled)]);
    notify("Stopping");
  } finally {
    await service.stop(signal === "SIGTERM" ? drainSeconds : 0);
  }
}
