import { profileLines } from "../../formats/profiles-csv.js";
import type { ProfileKind } from "../../roads/profile.js";
import { storedProfiles } from "../../upkeep/stored-profiles.js";
import { inBackground } from "../background/in-background.js";
import { download, type Endpoint, endpoint } from "../endpoint.js";
import { profilesReportSchema } from "../schemas.js";
import { FILE, FILE_NAME } from "./network.js";
import { capitalised, revisionEndpoints } from "./revisions.js";

/** What speeds and tolls have in common. */
export function profileEndpoints(kind: ProfileKind): Endpoint[] {
  return [
    endpoint({
      method: "post",
      path: `/v1/${kind}/imports`,
      name: `import${capitalised(kind)}`,
      summary: `Make the CSV in the body the next revision of the ${kind}`,
      access: "full",
      query: { name: FILE_NAME },
      body: [FILE],
      responses: { 200: [profilesReportSchema] },
      handle: ({ store, upload, query }) =>
        upload(query.name, (source) => inBackground(store, "importProfiles", { kind, source })),
    }),
    endpoint({
      method: "get",
      path: `/v1/${kind}/export`,
      name: `export${capitalised(kind)}`,
      summary: `The ${kind} in use, as CSV`,
      access: "planning",
      isCostly: true,
      responses: { 200: ["text/csv"] },
      handle: async ({ store, response }) =>
        download(response, `${kind}.csv`, profileLines(await storedProfiles(store, kind), kind)),
    }),
    ...revisionEndpoints(kind),
  ];
}
