import { speedLines } from "../../formats/speeds-csv.js";
import { storedSpeeds } from "../../upkeep/stored-speeds.js";
import { inBackground } from "../background/in-background.js";
import { download, type Endpoint, endpoint } from "../endpoint.js";
import { speedsReportSchema } from "../schemas.js";
import { FILE, FILE_NAME } from "./network.js";
import { revisionEndpoints } from "./revisions.js";

export const SPEED_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "post",
    path: "/v1/speeds/imports",
    name: "importSpeeds",
    summary: "Make the speeds CSV in the body the next revision of the speeds",
    access: "full",
    query: { name: FILE_NAME },
    body: [FILE],
    responses: { 200: [speedsReportSchema] },
    handle: ({ store, upload, query }) => upload(query.name, (source) => inBackground(store, "importSpeeds", { source })),
  }),
  endpoint({
    method: "get",
    path: "/v1/speeds/export",
    name: "exportSpeeds",
    summary: "The speeds in use, as a speeds CSV",
    access: "planning",
    isCostly: true,
    responses: { 200: ["text/csv"] },
    handle: async ({ store, response }) => download(response, "speeds.csv", speedLines(await storedSpeeds(store))),
  }),
  ...revisionEndpoints("speeds"),
];
