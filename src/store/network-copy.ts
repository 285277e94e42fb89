import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { readArrayFile, writeArrayFile } from "../formats/array-file.js";
import { PROFILE_KINDS } from "../roads/profile.js";
import type { PulledRoads } from "./pulled-roads.js";
import type { Revisions } from "./revisions.js";

/** Raise it with any change to what a graph or a profile table holds. A file with another number is not used. */
export const COPY_FORMAT: number = 1;
const FILE_NAME: string = "network.bin";

interface Copy {
  format: number;
  stamp: string;
  roads: PulledRoads;
}

/** The whole network in a file, which a server reads far sooner than it could pull it. Neo4j stays the system of record. */
export class NetworkCopy {
  private readonly folder: string;
  private readonly revisions: Revisions;

  constructor(dataDir: string, revisions: Revisions) {
    this.folder = join(dataDir, "cache");
    this.revisions = revisions;
  }

  /** Undefined unless the file is whole, and holds revisions that this store has. They need not be the current ones. */
  async read(): Promise<PulledRoads | undefined> {
    const copy = (await readArrayFile(join(this.folder, FILE_NAME)).catch(() => undefined)) as Copy | undefined;
    return copy?.format === COPY_FORMAT && copy.stamp === (await this.stampOf(copy.roads)) ? copy.roads : undefined;
  }

  /** It first clears away what a write that was cut short has left. */
  async write(roads: PulledRoads): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => []))
      if (name.startsWith(`${FILE_NAME}.`)) await rm(join(this.folder, name), { force: true });
    const copy: Copy = { format: COPY_FORMAT, stamp: await this.stampOf(roads), roads };
    await writeArrayFile(join(this.folder, FILE_NAME), copy);
  }

  /** A store that was restored from a backup uses revision numbers again, so each also goes by when it was made. */
  private async stampOf({ revisions }: PulledRoads): Promise<string> {
    const times = await Promise.all(
      (["network", ...PROFILE_KINDS] as const).map(
        async (kind) =>
          (await this.revisions.history(kind)).find(({ number }) => number === revisions[kind])?.createdAt,
      ),
    );
    return JSON.stringify([(await this.revisions.state()).id, ...times]);
  }
}
