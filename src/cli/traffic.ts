import { type Command, Option } from "commander";
import { checkReadable } from "../formats/files.js";
import { profileLines } from "../formats/profiles-csv.js";
import { counted, textTable } from "../formats/text-table.js";
import { InputError } from "../model/errors.js";
import { parseInstant } from "../model/time.js";
import type { RoadGraph } from "../roads/graph.js";
import type { ProfilesByLink } from "../roads/profile.js";
import { allTexts } from "../roads/text-list.js";
import { MATCH_STATUSES, type Match } from "../traffic/site.js";
import { readNetworkFile, readProfilesFor } from "../upkeep/network-file.js";
import type { ProfilesReport } from "../upkeep/stored-profiles.js";
import { type BatchReport, batchSummary } from "../upkeep/traffic/batch.js";
import { forecastFromFiles, learnFromFiles } from "../upkeep/traffic/from-files.js";
import { ingest } from "../upkeep/traffic/ingest.js";
import { refreshSpeeds } from "../upkeep/traffic/refresh.js";
import { listSites, pinSite, type SiteJson } from "../upkeep/traffic/sites.js";
import { type MappingFlags, mappingOf, withMapping } from "./flags.js";
import { deliver, type OutputFlags, withOut, yields } from "./output.js";
import { profilesText } from "./profiles.js";
import { withStore } from "./resources.js";
import { notify, warn, watchedSource } from "./terminal.js";

interface LearnFlags extends MappingFlags, OutputFlags {
  network: string;
  speeds?: string;
}

const FILES_HELP: string = "measurements and their sites: CSV, xlsx, JSON, Dexter exports or DATEX II, in any order";

/** The subcommands of `speeds` that deal with measurements. */
export function registerTraffic(speeds: Command): void {
  withOut(withMapping(speeds.command("learn")), ["csv"])
    .description("turn measurements into a speeds CSV, without a database")
    .argument("<files...>", FILES_HELP)
    .requiredOption("--network <file>", "the road network that they are for")
    .option("--speeds <file>", "speeds to lean on where data is thin, and to keep where there is none")
    .option("--json", "with --out: print the report as JSON")
    .action(learn);

  withOut(withMapping(speeds.command("forecast")), ["csv"])
    .description("correct a speeds CSV for the next hour with the measurements of the last minutes, without a database")
    .argument("<recent...>", FILES_HELP)
    .requiredOption("--network <file>", "the road network that they are for")
    .option("--speeds <file>", "the usual speeds. Default: every link's off-peak speed")
    .option("--at <moment>", "such as 2026-12-17T08:00, on the network's clock unless it has an offset. Default: now")
    .option("--json", "with --out: print the report as JSON")
    .action(forecast);

  yields(
    speeds.command("ingest").description("add measurements to the database").argument("<files...>", FILES_HELP),
    { txt: batchText },
    async (files: string[]) => {
      await Promise.all(files.map(checkReadable));
      return withStore((store) => ingest(store, files.map(watchedSource)));
    },
  );
  yields(
    speeds.command("refresh").description("publish what the stored measurements teach"),
    { txt: (report: ProfilesReport) => profilesText("speeds", report) },
    () => withStore(refreshSpeeds),
  );

  const sites = speeds
    .command("sites")
    .description("list the sites and their links")
    .addOption(new Option("--status <status>", "only these").choices(MATCH_STATUSES));
  yields(sites, { txt: sitesText }, ({ status }: { status?: Match["status"] }) =>
    withStore((store) => listSites(store, status)),
  );
  const pin = speeds
    .command("pin")
    .description("put a site on a link by hand, or without a link leave it to matching again")
    .argument("<site>", "its id")
    .argument("[link]", "the link's id")
    .addOption(new Option("--direction <direction>", "default: forward").choices(["forward", "backward"]));
  yields(
    pin,
    { txt: (site: SiteJson) => sitesText([site]) },
    (id: string, linkId: string | undefined, { direction }: { direction?: string }) =>
      withStore((store) => pinSite(store, id, linkId === undefined ? undefined : { linkId, direction })),
  );
}

async function learn(files: string[], flags: LearnFlags): Promise<void> {
  const { graph, usual } = await readRoads(files, flags);
  const { speeds, report } = await learnFromFiles(files.map(watchedSource), graph, usual);
  const links = [...speeds.values()].filter(({ learned }) => learned).length;
  if (links === 0)
    throw new InputError(
      `No measurement could be put on a link of ${flags.network}, so nothing was written.\n${batchText(report).trimEnd()}`,
    );
  await deliverSpeeds(speeds, { ...report, links }, `Learned the speeds of ${counted(links, "link")}.`, flags);
}

async function forecast(files: string[], flags: LearnFlags & { at?: string }): Promise<void> {
  const momentIn = (timeZone: string): number => {
    if (flags.at === undefined) return Math.floor(Date.now() / 1000);
    const moment = /\d:\d/.test(flags.at) ? parseInstant(flags.at, timeZone) : undefined;
    if (moment === undefined)
      throw new InputError(`--at "${flags.at}" is not a date and time. Write it as 2026-12-17T08:00`);
    return moment;
  };
  // A slip in the moment shows before the network is read.
  momentIn("UTC");
  const { graph, usual } = await readRoads(files, flags);
  const at = momentIn(graph.locale.timeZone);
  const { speeds, report, changed } = await forecastFromFiles(files.map(watchedSource), graph, usual, at);
  if (report.used === report.waiting)
    warn("no measurement is both recent and on a link, so these are the usual speeds");
  await deliverSpeeds(
    speeds,
    { ...report, links: changed },
    `Corrected the speeds of ${counted(changed, "link")}.`,
    flags,
  );
}

async function readRoads(files: string[], flags: LearnFlags): Promise<{ graph: RoadGraph; usual: ProfilesByLink }> {
  await Promise.all(files.map(checkReadable));
  const { graph } = await readNetworkFile(watchedSource(flags.network), mappingOf(flags));
  if (flags.speeds === undefined) return { graph, usual: new Map() };
  return { graph, usual: await readProfilesFor(watchedSource(flags.speeds), "speeds", allTexts(graph.linkIds), warn) };
}

async function deliverSpeeds(
  speeds: ProfilesByLink,
  report: BatchReport & { links: number },
  outcome: string,
  { out, json }: OutputFlags,
): Promise<void> {
  const text = batchText(report) + outcome;
  await deliver(profileLines(speeds, "speeds"), out);
  if (out === undefined) notify(text);
  else await deliver([`${json ? JSON.stringify(report, undefined, 2) : text}\n`]);
}

function linksText({ links }: Pick<Match, "links">): string {
  return (
    links
      .slice(0, 4)
      .map(({ linkId, direction }) => linkId + (direction === "forward" ? "+" : "-"))
      .join(" ") + (links.length > 4 ? " ..." : "")
  );
}

function batchText(report: BatchReport): string {
  const rows = report.unplaced.map((site) => [site.status, site.id, site.message ?? "", linksText(site)]);
  return `${batchSummary(report).replaceAll("; ", "\n")}\n${rows.length > 0 ? textTable(rows) : ""}`;
}

function sitesText(sites: SiteJson[]): string {
  const rows = sites.map((site) => [
    site.id,
    site.status,
    linksText(site),
    String(site.measurements),
    site.newestMeasurementAt ?? "",
    site.message ?? "",
  ]);
  return sites.length > 0
    ? textTable([["site", "status", "links", "measurements", "newest", ""], ...rows], [3])
    : "There are no such sites.\n";
}
