import { FILE_LIMITS } from "../../../model/limits.js";
import type { Source } from "../../files.js";
import { readXml } from "../../xml.js";
import { checkPointCount, type FeatureSink, numberIn } from "./container.js";

const MEMBERS: string[] = ["member", "featureMember", "featureMembers"];
const LINES: string[] = ["LineString", "Curve"];

/** Reads flat features, as a WFS serves them, in GML 2 or 3. */
export async function readGml(source: Source, sink: FeatureSink): Promise<void> {
  const trail: string[] = [];
  let feature: { depth: number; attributes: Record<string, string>; lines: number[][] } | undefined;
  let line: number[] | undefined;
  let dimensions = 2;
  const isGeometry = (name: string): boolean => LINES.includes(name) || (name === "Point" && sink.wantsPoints === true);
  /** Those of the open feature. Past the limit they are only counted, to be reported with it. */
  let pointCount = 0;
  const addPoints = (count: number, pointAt: (index: number) => string[]): void => {
    pointCount += count;
    for (let index = 0; index < count && pointCount <= FILE_LIMITS.linePoints; index++) {
      const [x, y] = pointAt(index);
      line?.push(numberIn(x), numberIn(y));
    }
  };

  await readXml(source, {
    hasLongTexts: true,
    beginsRecord: () => MEMBERS.includes(trail[trail.length - 1]),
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
      const words = line && pointCount <= FILE_LIMITS.linePoints ? text.trim().split(/\s+/) : [];
      if (name === "posList")
        addPoints(Math.ceil(words.length / dimensions), (at) => words.slice(at * dimensions, at * dimensions + 2));
      else if (name === "pos") addPoints(Math.min(1, words.length), () => words);
      else if (name === "coordinates") addPoints(words.length, (at) => words[at].split(",", 2));
      else if (line && isGeometry(name)) {
        feature.lines.push(line);
        line = undefined;
      } else if (trail.length === feature.depth + 1) feature.attributes[name] = text;
      else if (trail.length === feature.depth) {
        const { attributes, lines } = feature;
        sink.add(attributes, () => {
          checkPointCount(pointCount);
          return lines;
        });
        [feature, pointCount] = [undefined, 0];
      }
    },
  });
}
