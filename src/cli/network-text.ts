import type { ListSummary } from "../addresses/pages.js";
import { crsLabel } from "../formats/network/coordinate-system.js";
import { counted, textTable } from "../formats/text-table.js";
import type { ImportReport } from "../upkeep/import-network.js";
import type { NetworkReport } from "../upkeep/network-file.js";

function grouped(count: number): string {
  return count.toLocaleString("en");
}

function fileRows(report: NetworkReport): string[][] {
  const { locale, roadRules: rules } = report;
  const kinds = `${counted(rules.turns, "turn")}, ${counted(rules.barriers, "barrier")}, ${grouped(rules.withHours)} with hours`;
  return [
    ["format", `${report.format}, in ${report.coordinateSystem}`],
    ["locale", `${locale.country}, on the clock of ${locale.timeZone}, with x and y in ${crsLabel(locale.crs)}`],
    ["read", grouped(report.read)],
    ...Object.entries(report.skipped).map(([reason, count]) => ["skipped", `${grouped(count)}: ${reason}`]),
    ...(report.ignored ? [["ignored", report.ignored]] : []),
    ["links", `${grouped(report.links)}, ${grouped(Math.round(report.lengthKm))} km`],
    ["junctions", grouped(report.junctions)],
    ...(rules.links > 0 ? [["road rules", `on ${counted(rules.links, "link")}: ${kinds}`]] : []),
    ["components", grouped(report.components)],
    ...report.islands.map(({ links, linkId, x, y }) => [
      "island",
      `${counted(links, "link")} at ${Math.round(x)},${Math.round(y)}, such as ${linkId}`,
    ]),
    ...report.warnings.map((warning) => ["warning", warning]),
  ];
}

export function inspectionText(report: NetworkReport): string {
  return textTable(fileRows(report));
}

export function importText(report: ImportReport): string {
  const { difference, inheritedSpeeds, keptEdits, conflicts } = report;
  const kinds = (["added", "changed", "removed"] as const).map((kind) => {
    const examples = difference.examples[kind].slice(0, 3).join(", ");
    return [kind, grouped(difference[kind]) + (examples && `, such as ${examples}`)];
  });
  const rows = [
    ...fileRows(report),
    ...kinds,
    ["unchanged", grouped(difference.unchanged)],
    ...(inheritedSpeeds > 0 ? [["speeds", `${counted(inheritedSpeeds, "link")} inherited them by geometry`]] : []),
    ...(keptEdits > 0 ? [["edits", `${grouped(keptEdits)} kept`]] : []),
    ...(report.addresses ? [["addresses", addressCounts(report.addresses)]] : []),
    ...conflicts.map(({ linkId, message }) => ["conflict", `link ${linkId}: ${message}`]),
  ];
  const needsYes = report.needsConfirming ? " It changes so much that the import needs --yes." : "";
  return `${textTable(rows)}\n${report.dryRun ? `A dry run: nothing was written.${needsYes}` : `Network revision ${report.revision} is in use.`}\n`;
}

export function addressCounts({ houses, streets, postcodes, towns }: ListSummary): string {
  return [
    counted(houses, "house"),
    counted(streets, "street"),
    counted(postcodes, "postcode"),
    counted(towns, "town"),
  ].join(", ");
}
