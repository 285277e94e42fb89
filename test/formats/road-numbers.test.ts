import { expect, test } from "vitest";
import { linksCsv } from "../../src/formats/network/write-links.js";
import { roadMap } from "../../src/maps/road-map.js";
import { linksOf } from "../../src/roads/graph.js";
import { readNetworkFile, snapshotOf } from "../../src/upkeep/network-file.js";
import { source } from "../support/files.js";

const LINE = '"LINESTRING(100000 450000,100100 450000)"';

async function numbersIn(table) {
  const { graph } = await readNetworkFile(source("links.csv", table));
  const network = await snapshotOf(graph).pull(graph.extent);
  const [{ number }] = roadMap(network, graph.extent, "2026-12-17").roads;
  let exported = "";
  for await (const text of linksCsv([[...linksOf(graph)]])) exported += text;
  const [again] = linksOf((await readNetworkFile(source("export.csv", exported))).graph);
  return [again.roadNumber, number];
}

test.each([
  ["OpenStreetMap", `osm_id,highway,name,ref,wkt\n1,trunk,Flevoweg,N50;N307,${LINE}`, ["N50;N307", "N50"]],
  ["a ref that is no number", `osm_id,highway,ref,wkt\n1,service,red,${LINE}`, ["red", undefined]],
  ["NWB", `wvk_id,jte_id_beg,jte_id_end,routeltr,routenr,wegnummer,wkt\n1,2,3,A,58,058,${LINE}`, ["A58", "A58"]],
  ["NWB without signs", `wvk_id,jte_id_beg,jte_id_end,wegnummer,wkt\n1,2,3,058,${LINE}`, [undefined, undefined]],
  ["a table with the number for a name", `name,wkt\nA12,${LINE}`, [undefined, "A12"]],
])("%s gives a road its number, in an export and on the map", async (_, table, expected) => {
  expect(await numbersIn(table)).toEqual(expected);
});
