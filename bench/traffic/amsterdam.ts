import { mostZonesInADay } from "../../src/roads/profile.js";
import { floorIndex } from "../../src/util/arrays.js";
import { markdownTable, mean, percent } from "../table.js";
import { Amsterdam, FIRST_TEST_DAY, type Moment, meansBy, usualKmh } from "./amsterdam-data.js";

/** Learns from six weeks, and predicts the working days of the next two. */
export async function amsterdam(data: string): Promise<void> {
  const city = new Amsterdam(data);
  const [before, after] = [city.workingDays("", FIRST_TEST_DAY), city.workingDays(FIRST_TEST_DAY)];
  const { learned, run } = await city.learn(FIRST_TEST_DAY);
  const errorOf = (predict: (link: number, moment: Moment) => number): string =>
    percent(mean(after.flatMap((moment) => city.errorAt(moment, (link) => predict(link, moment)))));
  const fiveZones = ({ second }: Moment): string => String(floorIndex([0, 7.5, 9.25, 16.75, 18.75], second / 3600));
  const quarters = ({ weekday, second }: Moment): string => `${weekday} ${Math.floor(second / 900)}`;
  console.log(
    markdownTable([
      ["speeds", "mean absolute error"],
      ["one per link", errorOf(meansBy(before, () => ""))],
      ["the thesis' five zones", errorOf(meansBy(before, fiveZones))],
      ["plain means per weekday and quarter", errorOf(meansBy(before, quarters))],
      ["learned", errorOf((link, moment) => usualKmh(learned, link, moment))],
    ]),
  );
  const profiles = [...learned.values()].flatMap(({ forward }) => forward ?? []);
  const [week, day] = [mean(profiles.map(({ starts }) => starts.length)), mean(profiles.map(mostZonesInADay))];
  console.log(
    `Zones per link: ${week.toFixed(0)} a week, ${day.toFixed(1)} on its fullest day. Learning took ${run.seconds.toFixed(0)} s. ${run.stdout}`,
  );
}
