import { setTimeout as sleep } from "node:timers/promises";
import { readProblem } from "../../src/index.js";
import { packagePath } from "../../src/package-path.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { buildOf, mainOf, RELEASE } from "../builds/build.js";
import { dayOn } from "../days.js";
import { call, forAnyVersion, inWorkshop, timed } from "../parts.js";
import { serve, succeed } from "../processes.js";
import { randstad, randstadFile } from "../randstad.js";
import { inSeconds, markdownTable } from "../table.js";
import { post } from "./posting.js";

/** Long enough for idle threads to end. */
const IDLE_MILLISECONDS: number = 35_000;

/** What a plan waits for on a server: at its first start, when it runs, after a restart and after a revision. */
export async function warmServer(data: string): Promise<void> {
  const thesis = await readProblem(packagePath("examples", "thesis-day.json"));
  const { graph } = await randstad(data);
  const columns: Record<string, string>[] = [];
  for (const [name, main] of [
    [RELEASE, mainOf(buildOf(RELEASE))],
    ["working tree", packagePath("bin", "spits.js")],
  ]) {
    await inWorkshop(async (workshop) => {
      const environment = await forAnyVersion(workshop);
      await succeed(["network", "import", randstadFile(data)], environment, main);
      await succeed(["speeds", "simulate"], environment, main);
      let server = await serve(environment, main);
      let shift = 0;
      // Each is another day, so that no travel times are taken over.
      const small = async (): Promise<string> => {
        const problem = { ...thesis, orders: thesis.orders.slice(shift++ % 2), options: { timeLimitSeconds: 1 } };
        return inSeconds((await timed(() => call<PlanRecord>(`${server.url}/v1/plans?wait=600`, problem)))[1]);
      };
      const figures: Record<string, string> = { "": name };
      figures["the thesis' day, at once after the very first start"] = await small();
      figures["three more times"] = [await small(), await small(), await small()].join(", ");
      figures["after half a minute of rest"] = await sleep(IDLE_MILLISECONDS).then(small);
      const large = { ...dayOn(graph, 1000, 1), options: { timeLimitSeconds: 30 } };
      const { firstSeconds, plan } = await post(server.url, "/v1/plans", large);
      figures["1,000 orders: first plan"] = inSeconds(firstSeconds);
      await server.stop();
      server = await serve(environment, main);
      figures["at once after a restart"] = await small();
      const [link] = plan.routes[0].stops[1].leg?.links ?? [];
      await succeed(["network", "link", "edit", link.slice(0, -1), "--speed-kmh", "15"], environment, main);
      figures["the thesis' day, half a minute after a link has changed"] = await sleep(IDLE_MILLISECONDS).then(small);
      await succeed(["network", "link", "edit", link.slice(0, -1), "--speed-kmh", "20"], environment, main);
      figures["at once after another change"] = await small();
      await server.stop();
      columns.push(figures);
    });
  }
  console.log(markdownTable(Object.keys(columns[0]).map((row) => [row, ...columns.map((column) => column[row])])));
}
