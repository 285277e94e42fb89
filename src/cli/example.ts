import type { Command } from "commander";
import { sourceOf } from "../formats/files.js";
import { planText } from "../formats/plan-text.js";
import { packagePath } from "../package-path.js";
import { planProblem } from "../planning/plan.js";
import { readServiceSettings, startService } from "../service/service.js";
import { NotStartedError } from "../store/private-server/private-server.js";
import type { Store } from "../store/store.js";
import { importAddresses, NETWORK_LIST } from "../upkeep/addresses.js";
import { importNetwork } from "../upkeep/import-network.js";
import { currentDetails } from "../upkeep/network-revisions.js";
import { importProfiles } from "../upkeep/stored-profiles.js";
import { deliver } from "./output.js";
import { checkedProblemFrom } from "./problem-flags.js";
import { type RoadFlags, withStore } from "./resources.js";
import { searchInTerminal } from "./searching.js";
import { untilSignal } from "./serve.js";
import { notify, warn } from "./terminal.js";

const DAY: string = packagePath("examples", "thesis-day.json");
const FILES: Required<Pick<RoadFlags, "network" | "speeds">> = {
  network: packagePath("examples", "schematic-randstad.csv"),
  speeds: packagePath("examples", "schematic-randstad-speeds.csv"),
};

export function register(program: Command): void {
  program
    .command("example")
    .description("load the example network if the database has none, plan the example day, and serve")
    .action(async () => {
      try {
        await planAndServe();
      } catch (error) {
        if (!(error instanceof NotStartedError)) throw error;
        notify(`${error.message}\nWithout a database there is no API, but Spits still plans from files.\n`);
        await planExample(FILES);
      }
    });
}

async function planAndServe(): Promise<void> {
  const settings = readServiceSettings();
  await withStore(async (store) => {
    const service = await startService(settings, store);
    await untilSignal(service, settings, async () => {
      // A user's own network need not cover the example's towns.
      await planExample((await holdsExample(store)) ? {} : FILES);
      await deliver([`\nSpits is listening on ${service.url} (Ctrl-C stops it)\n`]);
    });
  });
}

/** Loads it into an empty store. */
async function holdsExample(store: Store): Promise<boolean> {
  if ((await store.revisions.state()).network === 0) {
    notify("Loading the example network");
    await importNetwork(store, sourceOf(FILES.network), { isExample: true });
  }
  const state = await store.revisions.state();
  const isExample = (await currentDetails(store, state))?.isExample ?? false;
  if (isExample && state.speedsHead === 0) await importProfiles(store, "speeds", sourceOf(FILES.speeds), warn);
  if (isExample && (await store.addresses.lists()).length === 0)
    await importAddresses(store, sourceOf(FILES.network), { name: NETWORK_LIST });
  return isExample;
}

async function planExample(roads: RoadFlags): Promise<void> {
  const day = await checkedProblemFrom(DAY, {});
  const plan = await searchInTerminal(day, roads, (...means) => planProblem(day, ...means));
  await deliver(["The thesis' day on a schematic Randstad, with simulated rush hours\n\n", planText(plan)]);
}
