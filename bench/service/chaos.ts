import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "../../src/package-path.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { groupBy, range } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { call, timed } from "../parts.js";
import { freePort, type Started, serve, startRedis, startWorker, succeed, until } from "../processes.js";
import { inSeconds, markdownTable, quantile } from "../table.js";
import { Clients } from "./clients.js";
import { exampleDay } from "./example.js";

const BLOWS: number = 200;
const VICTIMS = ["server", "worker", "keeper", "Neo4j", "Redis"] as const;
type Victim = (typeof VICTIMS)[number];
const PAUSE_SECONDS: Record<"least" | "most", number> = { least: 0.2, most: 15 };
/** So often the next blow falls before the service is back. */
const DOUBLE_BLOW_SHARE: number = 0.15;

/** A process that is started again whenever it ends, as systemd or Docker would do. */
class Supervised {
  private readonly start: () => Promise<Started>;
  private current: Promise<Started>;

  constructor(start: () => Promise<Started>) {
    this.start = start;
    this.current = start();
  }

  async pid(): Promise<number> {
    return (await this.current).child.pid as number;
  }

  async kill(): Promise<void> {
    await this.stop("SIGKILL");
    this.current = until(() => this.start().catch((error: unknown) => void console.log(String(error))), 300);
  }

  async stop(signal?: NodeJS.Signals): Promise<void> {
    const started = await this.current;
    if (started.seconds > 0) throw new Error(`A process ended by itself:\n${started.stderr}`);
    await started.stop(signal);
    if (started.stderr.includes('"level":"error"')) console.log(started.stderr);
  }
}

/** Kills and pauses every part of a busy service at random. The keeper and Neo4j are left for Spits to start again. */
export async function chaos(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "spits-bench-"));
  const [port, redisPort] = [await freePort(), await freePort()];
  const environment = {
    SPITS_DATA_DIR: folder,
    SPITS_LOG_LEVEL: "error",
    SPITS_THREADS: "1",
    SPITS_CRON_REFRESH: "off",
    REDIS_URL: `redis://127.0.0.1:${redisPort}`,
    PORT: String(port),
  };
  const url = `http://127.0.0.1:${port}`;
  const [redis, server] = [new Supervised(() => startRedis(redisPort)), new Supervised(() => serve(environment))];
  await server.pid();
  await succeed(["network", "import", packagePath("examples", "schematic-randstad.csv")], environment);
  const workers = [0, 1].map(() => new Supervised(() => startWorker(environment)));
  const random = new Random(1);

  const strike = async (victim: Victim, isKill: boolean): Promise<void> => {
    const supervised = { server, worker: random.pick(workers), Redis: redis }[victim as string];
    const seconds = PAUSE_SECONDS.least * (PAUSE_SECONDS.most / PAUSE_SECONDS.least) ** random.fraction();
    if (supervised && isKill) return supervised.kill();
    const pid = await (supervised?.pid() ?? until(() => livingPid(folder, victim), 300));
    process.kill(pid, isKill ? "SIGKILL" : "SIGSTOP");
    if (isKill) return;
    await sleep(1000 * seconds);
    signal(pid, "SIGCONT");
  };
  const tiny = { ...exampleDay({}), orders: exampleDay({}).orders.slice(0, 1) };
  const isBack = async (): Promise<boolean> => {
    const record = await call<PlanRecord>(`${url}/v1/plans?wait=60`, tiny).catch(() => undefined);
    return record?.status === "done" && livingPid(folder, "keeper") !== undefined;
  };

  await until(isBack);
  const clients = new Clients(url, 3000);
  const recoveries: { blow: string; seconds: number }[] = [];
  let open: string[] = [];
  for (const number of range(0, BLOWS)) {
    const [victim, isKill] = [random.pick(VICTIMS), random.chance(0.5)];
    await sleep(1000 * random.fraction());
    await strike(victim, isKill);
    open.push(`${victim} ${isKill ? "killed" : "paused"}`);
    if (random.chance(DOUBLE_BLOW_SHARE) && number < BLOWS - 1) continue;
    const [, seconds] = await timed(() => until(isBack, 300));
    console.error(`${number + 1}: ${open.join(", ")}: back in ${inSeconds(seconds)}`);
    recoveries.push(...open.map((blow) => ({ blow, seconds })));
    open = [];
  }
  await clients.stop();

  const rows = [...groupBy(recoveries, ({ blow }) => blow)].sort().map(([blow, own]) => {
    const seconds = own.map((each) => each.seconds);
    return [blow, own.length, ...[0.5, 1].map((share) => inSeconds(quantile(seconds, share)))];
  });
  console.log(markdownTable([["blow", "times", "until a new plan is done: median", "slowest"], ...rows]));
  await clients.check(url);
  console.log("Statuses, with 0 for no answer:", clients.statuses);
  for (const supervised of [...workers, server, redis]) await supervised.stop();
  await until(() => !livingPid(folder, "Neo4j") && !livingPid(folder, "keeper"));
  rmSync(folder, { recursive: true });
}

/** Returns whether the process is there. */
function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}

function livingPid(dataDir: string, victim: Victim): number | undefined {
  try {
    const pid = Number(readFileSync(join(dataDir, "neo4j", victim === "keeper" ? "keeper.pid" : "pid"), "utf8"));
    // An id that was written down a while ago may have gone to another process.
    return readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(dataDir) ? pid : undefined;
  } catch {
    return undefined;
  }
}
