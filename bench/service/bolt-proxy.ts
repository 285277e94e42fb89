import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";

/** Neo4j never gets the commit; or it does, and the connection breaks before the answer; or no answer ever comes. */
export const MISHAPS = ["commit lost", "answer lost", "answer withheld"] as const;
export type Mishap = (typeof MISHAPS)[number];

/** A Bolt message of two bytes, with no fields and the tag 0x12. */
const COMMIT: Buffer = Buffer.from("0002b0120000", "hex");

/** Stands between Spits and a Neo4j on this machine, as a bad network would. */
export class BoltProxy {
  /** Asked at each commit. */
  nextMishap: () => Mishap | undefined = () => undefined;
  readonly counts: Record<Mishap | "commits", number> = {
    commits: 0,
    "commit lost": 0,
    "answer lost": 0,
    "answer withheld": 0,
  };
  private readonly server: Server;
  private readonly sockets: Set<Socket> = new Set();
  private isFrozen: boolean = false;

  private constructor(target: URL) {
    this.server = createServer((client) => this.relay(client, connect(Number(target.port), target.hostname)));
  }

  static async before(uri: string): Promise<BoltProxy> {
    const proxy = new BoltProxy(new URL(uri));
    await once(proxy.server.listen(0, "127.0.0.1"), "listening");
    return proxy;
  }

  get uri(): string {
    return `bolt://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** While it is frozen, connections are taken and stay open, and nothing passes. */
  setFrozen(isFrozen: boolean): void {
    this.isFrozen = isFrozen;
    for (const socket of this.sockets) socket[isFrozen ? "pause" : "resume"]();
  }

  close(): void {
    for (const socket of this.sockets) socket.destroy();
    this.server.close();
  }

  private relay(client: Socket, neo4j: Socket): void {
    let mishap: Mishap | undefined;
    const cut = (): void => {
      for (const socket of [client, neo4j]) this.sockets.delete(socket.destroy());
    };
    client.on("data", (bytes: Buffer) => {
      if (bytes.subarray(-COMMIT.length).equals(COMMIT)) {
        this.counts.commits++;
        mishap = this.nextMishap();
        if (mishap) this.counts[mishap]++;
      }
      if (mishap === "commit lost") cut();
      else neo4j.write(bytes);
    });
    neo4j.on("data", (bytes: Buffer) => {
      if (mishap === "answer lost") cut();
      else if (!mishap) client.write(bytes);
    });
    for (const socket of [client, neo4j]) {
      this.sockets.add(socket.setNoDelay().on("error", cut).on("close", cut));
      if (this.isFrozen) socket.pause();
    }
  }
}
