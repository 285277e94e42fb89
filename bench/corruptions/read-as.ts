/** The readers' entry points, as the server and the commands call them, without a database. */
import { PageWriter } from "../../src/addresses/list-pages.js";
import { readAddresses } from "../../src/formats/addresses/read-addresses.js";
import { readArrayFile } from "../../src/formats/array-file.js";
import type { Source } from "../../src/formats/files.js";
import { readFleetFile } from "../../src/formats/fleet-file.js";
import { readMeasurements } from "../../src/formats/measurements/read-measurements.js";
import { readProblemFrom } from "../../src/formats/problem-file.js";
import { readProfiles } from "../../src/formats/profiles-csv.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";

export type UploadKind =
  "orders" | "fleet" | "network" | "addresses" | "speeds" | "tolls" | "measurements" | "situations";
export type Kind = UploadKind | "arrays";

const traffic = (...sources: Source[]): Promise<unknown> => readMeasurements(sources, async () => new Map());

/** Only measurements take more than one file. */
export const READ_AS: Record<Kind, (...sources: Source[]) => Promise<unknown>> = {
  orders: (source) => readProblemFrom(source, { depot: "Gouda" }),
  fleet: (source) => readFleetFile(source, () => undefined),
  network: (source) => readNetworkFile(source),
  addresses: async (source) => [...new PageWriter((await readAddresses(source)).entries).pages()],
  speeds: (source) => readProfiles(source, "speeds"),
  tolls: (source) => readProfiles(source, "tolls"),
  measurements: traffic,
  situations: traffic,
  arrays: ({ path }) => readArrayFile(path),
};
