import type { Source } from "../../files.js";
import { readXml } from "../../xml.js";
import type { FeatureSink } from "./container.js";

const MEMBERS: string[] = ["member", "featureMember", "featureMembers"];
const LINES: string[] = ["LineString", "Curve"];

/** Reads flat features, as a WFS serves them, in GML 2 or 3. */
export async function readGml(source: Source, sink: FeatureSink): Promise<void> {
  const trail: string[] = [];
  let feature: { depth: number; attributes: Record<string, string>; lines: number[][] } | undefined;
  let line: number[] | undefined;
  let dimensions = 2;
  const isGeometry = (name: string): boolean => LINES.includes(name) || (name === "Point" && sink.wantsPoints === true);
  const addPoints = (points: string[][]): void => {
    for (const [x, y] of points) line?.push(Number(x), Number(y));
  };

  await readXml(source, {
    open(name: string, { srsName, srsDimension }: Record<string, string>): void {
      if (srsName) sink.declareSystem(srsName);
      if (srsDimension) dimensions = Math.max(2, Number(srsDimension) || 2);
      if (!feature && MEMBERS.includes(trail[trail.length - 1]))
        feature = { depth: trail.length, attributes: {}, lines: [] };
      if (isGeometry(name)) line = [];
      trail.push(name);
    },
    close(name: string, text: string): void {
      trail.pop();
      if (!feature) return;
      const words = line ? text.trim().split(/\s+/) : [];
      if (name === "posList")
        addPoints(
          Array.from({ length: Math.ceil(words.length / dimensions) }, (_, at) =>
            words.slice(at * dimensions, at * dimensions + 2),
          ),
        );
      else if (name === "pos") addPoints([words]);
      else if (name === "coordinates") addPoints(words.map((point) => point.split(",")));
      else if (line && isGeometry(name)) {
        feature.lines.push(line);
        line = undefined;
      } else if (trail.length === feature.depth + 1) feature.attributes[name] = text;
      else if (trail.length === feature.depth) {
        sink.add(feature.attributes, feature.lines);
        feature = undefined;
      }
    },
  });
}
