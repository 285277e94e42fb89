import type { Page } from "playwright-core";
import type { Plan } from "../../src/index.js";
import type { Insertions } from "../../src/model/edits.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { Random } from "../../src/util/random.js";
import { launchBrowser } from "../browser.js";
import { dayOn } from "../days.js";
import { call, inWorkshop, timed } from "../parts.js";
import { serve, succeed } from "../processes.js";
import { randstad, randstadFile } from "../randstad.js";
import { markdownTable, quantile } from "../table.js";

const TRIES: number = 40;
const DRAGS: number = 20;
/** A stop is held over its place for this long before it is let go. */
const AIM_MILLISECONDS: number = 300;

type Timings = Record<string, number[]>;

/** Moves and best places in a plan of 1,000 orders on the streets of the Randstad: on the page, and then over HTTP. */
export function edits(data: string): Promise<void> {
  return inWorkshop(async ({ environment }) => {
    await succeed(["network", "import", randstadFile(data)], environment);
    await succeed(["speeds", "simulate"], environment);
    const problem = { ...dayOn((await randstad(data)).graph, 1000, 1), options: { timeLimitSeconds: 45 } };
    const server = await serve(environment);
    try {
      const record = await call<PlanRecord>(`${server.url}/v1/plans?wait=600`, problem);
      const timings = { ...(await onThePage(server.url, record)), ...(await overHttp(server.url, record)) };
      const rows = Object.entries(timings).map(([name, all]) => [
        name,
        ...[all[0], quantile(all, 0.5), quantile(all, 0.95), Math.max(...all)].map(
          (seconds) => `${seconds.toFixed(2)} s`,
        ),
      ]);
      console.log(markdownTable([["step", "first", "median", "95th percentile", "slowest"], ...rows]));
    } finally {
      await server.stop();
    }
  });
}

/** A random order, and a random place on a random route. That is often far away, which is the most work. */
function randomMove({ routes }: Plan, random: Random): { id: string; vehicle: string; position: number } {
  const { id } = random.pick(random.pick(routes).stops.slice(1, -1));
  const { vehicle, stops } = random.pick(routes);
  return { id, vehicle, position: 1 + random.below(stops.length - 2) };
}

async function overHttp(url: string, first: PlanRecord): Promise<Timings> {
  const random = new Random(1);
  const [moves, places]: number[][] = [[], []];
  let record = first;
  for (let step = 0; step < TRIES; step++) {
    const move = randomMove(record.plan as Plan, random);
    places.push((await timed(() => call<Insertions>(`${url}/v1/plans/${first.id}/insertions`, { id: move.id })))[1]);
    const [edited, seconds] = await timed(() =>
      call<PlanRecord>(`${url}/v1/plans/${record.id}/edits`, { edits: [{ type: "move", ...move }] }),
    );
    moves.push(seconds);
    record = edited;
  }
  return { "a move, over HTTP": moves, "best places, over HTTP": places };
}

/** From the release of the mouse, or the click, until the answer has been painted. */
async function onThePage(url: string, { id }: PlanRecord): Promise<Timings> {
  const browser = await launchBrowser();
  if (!browser) return {};
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${url}/#/plans/${id}`);
  await page.locator(".depot").waitFor();
  const random = new Random(2);
  const [moves, places]: number[][] = [[], []];
  const stopOn = (row: number): ReturnType<Page["locator"]> =>
    page.locator(".timeline .rows .row").nth(row).locator(".movable").nth(random.below(3));
  for (let step = 0; step < DRAGS; step++) {
    // A planner looks before the next step.
    await page.waitForTimeout(step === 0 ? 5000 : 1000);
    const row = random.below(4);
    await stopOn(row).hover();
    await page.mouse.down();
    const { x = 0, y = 0 } = (await stopOn(row + 1 + random.below(2)).boundingBox()) ?? {};
    await page.mouse.move(x, y + 4, { steps: 4 });
    await page.waitForTimeout(AIM_MILLISECONDS);
    moves.push(
      await untilPainted(page, "pointerup", `location.hash !== "${new URL(page.url()).hash}"`, () => page.mouse.up()),
    );
    await page.waitForTimeout(1000);
    await stopOn(row).click();
    await page.waitForTimeout(500);
    const ask = page.getByRole("button", { name: "Best places" });
    places.push(await untilPainted(page, "click", 'document.querySelector(".card .choice")', () => ask.click()));
    await page.getByRole("button", { name: "Undo" }).click();
  }
  await browser.close();
  return { "a move, on the page": moves, "best places, on the page": places };
}

async function untilPainted(page: Page, event: string, condition: string, act: () => Promise<void>): Promise<number> {
  await page.evaluate(`void (window.took = new Promise((resolve) => addEventListener("${event}", ({ timeStamp }) => {
    const look = () => requestAnimationFrame(${condition} ? () => setTimeout(() => resolve(performance.now() - timeStamp)) : look);
    look();
  }, { once: true, capture: true })))`);
  await act();
  return (await page.evaluate<number>("window.took")) / 1000;
}
