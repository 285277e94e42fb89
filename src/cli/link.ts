import { type Command, InvalidArgumentError, Option } from "commander";
import { formatLineString, parseWkt } from "../formats/network/wkt.js";
import { textTable } from "../formats/text-table.js";
import { messageOf } from "../model/errors.js";
import { pointsOf } from "../roads/link.js";
import { ROAD_CLASSES } from "../roads/road-class.js";
import {
  addLink,
  changeLink,
  type Edited,
  findStoredLink,
  type LinkJson,
  linkJson,
  removeLink,
} from "../upkeep/edit-link.js";
import { numberFrom, wholeFrom } from "./flags.js";
import { type OutputFlags, yields } from "./output.js";
import { withStore } from "./resources.js";

type LinkFlags = Partial<LinkJson> & OutputFlags;

export function registerLink(network: Command): void {
  const link = network.command("link").description("show, add, edit or remove one link; edits outlive imports");
  const about = (name: string, description: string): Command =>
    link.command(name).description(description).argument("<id>", "the link's id");
  const writers = {
    txt: ({ revision, link, warnings = [] }: Edited) =>
      `${link ? `${linkText(link)}\n` : ""}${warnings.map((warning) => `Warning: ${warning}\n`).join("")}Network revision ${revision} is in use.\n`,
  };

  yields(about("show", "show a link"), { txt: linkText }, (id: string) =>
    withStore(async (store) => linkJson(await findStoredLink(store, (await store.revisions.state()).network, id))),
  );
  yields(
    withFields(about("add", "add a link between two junctions, or along a line")),
    writers,
    (id: string, { json, out, ...fields }: LinkFlags) => withStore((store) => addLink(store, { id, ...fields })),
  );
  yields(
    withFields(about("edit", "change some fields of a link")),
    writers,
    (id: string, { json, out, ...fields }: LinkFlags) => withStore((store) => changeLink(store, id, fields)),
  );
  yields(about("remove", "remove a link"), writers, (id: string) => withStore((store) => removeLink(store, id)));
}

function withFields(command: Command): Command {
  return command
    .option("--from <junction>", "where it starts")
    .option("--to <junction>", "where it ends")
    .option("--geometry <wkt>", 'in metres, such as "LINESTRING (92000 434000, 92100 434050)"', parseGeometry)
    .addOption(new Option("--road-class <class>", "as in OpenStreetMap").choices(ROAD_CLASSES))
    .option("--oneway <way>", "1 along the geometry, -1 against it, 0 both ways", wholeFrom(-1, 1))
    .option("--max-speed-kmh <kmh>", "the limit", numberFrom(1))
    .option("--speed-kmh <kmh>", "the off-peak speed", numberFrom(0.1))
    .option("--length-meters <meters>", "default: that of the geometry", numberFrom(0))
    .option("--name <name>", "of the road")
    .option("--road-rules <rules>", 'all of its rules, such as "no lorry; no height>3.8m", or "" for none');
}

function parseGeometry(text: string): number[][] {
  try {
    return pointsOf(parseWkt(text).flat()).map(({ x, y }) => [x, y]);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

function linkText({ geometry, ...fields }: LinkJson): string {
  return textTable([
    ...Object.entries(fields).map(([key, value]) => [key, String(value)]),
    ["geometry", formatLineString(geometry.flat())],
  ]);
}
