/** Small OpenStreetMap files, drawn in metres east and north of some place. */
import { loadNetwork } from "../../src/index.js";
import { file } from "./files.js";

export const UTRECHT = { lon: 5, lat: 52 };

export function placeAt(east, north, { lon, lat } = UTRECHT) {
  const round = (degrees) => Number(degrees.toFixed(7));
  return { lon: round(lon + east / 111_550 / Math.cos((lat * Math.PI) / 180)), lat: round(lat + north / 111_267) };
}

/** A node is `[east, north, tags]` and a way `[nodes, tags]`, each by its id. A way is a residential street by default. */
export function drawMap({ nodes, ways, turns = [] }, origin = UTRECHT) {
  return {
    nodes: Object.entries(nodes).map(([id, [east, north, tags]]) => ({
      id: Number(id),
      ...placeAt(east, north, origin),
      tags,
    })),
    ways: Object.entries(ways).map(([id, [refs, tags]]) => ({
      id: Number(id),
      refs,
      tags: { ...(!tags?.route && { highway: "residential" }), ...tags },
    })),
    relations: turns.map(([from, via, to, tags], at) => ({
      id: at + 1,
      members: [
        { type: "way", ref: from, role: "from" },
        ...[via].flat().map((ref) => ({ type: Array.isArray(via) ? "way" : "node", ref, role: "via" })),
        { type: "way", ref: to, role: "to" },
      ],
      tags: { type: "restriction", ...tags },
    })),
  };
}

export function osmXml({ nodes, ways, relations = [] }) {
  const element = (name, attributes, children = []) => {
    const pairs = Object.entries(attributes).map(
      ([key, value]) =>
        ` ${key}="${String(value).replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;")}"`,
    );
    return `<${name}${pairs.join("")}${children.length > 0 ? `>${children.join("")}</${name}>` : "/>"}`;
  };
  const tagsOf = (tags = {}) => Object.entries(tags).map(([k, v]) => element("tag", { k, v }));
  return element("osm", {}, [
    ...nodes.map(({ tags, ...node }) => element("node", node, tagsOf(tags))),
    ...ways.map(({ id, refs, tags }) =>
      element("way", { id }, [...refs.map((ref) => element("nd", { ref })), ...tagsOf(tags)]),
    ),
    ...relations.map(({ id, members, tags }) =>
      element("relation", { id }, [...members.map((member) => element("member", member)), ...tagsOf(tags)]),
    ),
  ]);
}

export const osmFile = (drawing, origin?) => file("map.osm", osmXml(drawMap(drawing, origin)));

export const osmNetwork = (drawing, origin?, options?) => loadNetwork(osmFile(drawing, origin), options);

/** From node 1 to node 3 lead way 10, of 200 m over node 2, and way 20, of 1,600 m. */
export const shortCut = (wayTags?, nodeTags?) => ({
  nodes: { 1: [0, 0], 2: [0, 100, nodeTags], 3: [0, 200], 4: [700, 0], 5: [700, 200] },
  ways: { 10: [[1, 2, 3], wayTags], 20: [[1, 4, 5, 3]] },
});

const WAY_TAGS = [
  { oneway: "yes" },
  { oneway: "-1" },
  { hgv: "no" },
  { access: "private" },
  { "motor_vehicle:forward": "no" },
  { "hgv:backward": "no" },
  { maxheight: "3.2" },
  { maxweight: "7.5" },
  { maxaxleload: "8" },
  { "maxspeed:backward": "10" },
  { "hgv:conditional": "no @ (07:00-12:00)" },
];
const ZONE_TAGS = [
  { "hgv:conditional": "destination @ (13:00-19:00)" },
  { hgv: "destination" },
  { access: "destination" },
  { highway: "pedestrian", motor_vehicle: "delivery" },
];
const NODE_TAGS = [
  { barrier: "bollard" },
  { barrier: "gate" },
  { barrier: "bollard", motor_vehicle: "yes" },
  { barrier: "height_restrictor", maxheight: "3" },
  { barrier: "gate", access: "private" },
];

/** A bent grid of streets, with every kind of rule strewn over it. */
export function randomTown({ between, chance, pick }, { hasZones = true, size = 6 } = {}) {
  const [nodes, ways, turns] = [{}, {}, []];
  const streetsAt = {};
  for (let id = 1; id <= size * size; id++) {
    const [column, row] = [(id - 1) % size, Math.floor((id - 1) / size)];
    nodes[id] = [200 * column + between(0, 60), 200 * row + between(0, 60)];
    streetsAt[id] = [];
    for (const other of [column > 0 && id - 1, row > 0 && id - size].filter((each) => each && chance(0.9))) {
      const way = 100 + Object.keys(ways).length;
      const middle = [0, 1].map((axis) => (nodes[id][axis] + nodes[other][axis]) / 2 + between(-20, 20));
      nodes[1000 + way] = [...middle, chance(0.08) ? pick(NODE_TAGS) : undefined];
      const highway = pick(["residential", "residential", "tertiary", "primary"]);
      ways[way] = [
        [other, 1000 + way, id],
        { highway, ...(chance(0.3) && pick([...WAY_TAGS, ...(hasZones ? ZONE_TAGS : [])])) },
      ];
      streetsAt[id].push([way, other]);
      streetsAt[other].push([way, id]);
    }
  }
  for (let count = between(0, 14); count > 0; count--) {
    const via = between(1, size * size);
    const [[from] = [], [next, beyond] = []] = [pick(streetsAt[via]), pick(streetsAt[via])];
    if (from === next) continue;
    const [last] = pick(streetsAt[beyond]);
    const tags = {
      [pick(["restriction", "restriction", "restriction:hgv"])]: pick([
        "no_left_turn",
        "no_u_turn",
        "only_straight_on",
      ]),
      ...(chance(0.2) && { except: pick(["hgv", "psv;motorcar", "bicycle"]) }),
    };
    const isOverWay = chance(0.4) && last !== next && ways[next][1].access !== "private";
    turns.push(isOverWay ? [from, [next], last, tags] : [from, via, next, tags]);
  }
  return { nodes, ways, turns };
}
