/** Runs the official image, on whatever engine the `docker` command reaches. */
import type { ChildProcess } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import type { Home } from "./home.js";
import { beginLog, quoteServerLog } from "./logs.js";
import { type Command, outputOf, start, startLogged, succeeds } from "./programs.js";
import {
  HEAP,
  type Launch,
  MissingError,
  NEO4J_VERSION,
  type Preparation,
  type Runtime,
  type Server,
  STOP_SECONDS,
  serverOf,
  settingsOf,
  writeConfiguration,
} from "./runtime.js";

/** In full, because Podman may refuse to guess the registry. */
export const NEO4J_IMAGE: string = `docker.io/library/neo4j:${NEO4J_VERSION}-community`;
const ANSWER_SECONDS: number = 20;

export const DOCKER: Runtime = { name: "Docker", findLeftover, prepare };

/** What `docker info` says. Podman has `host` in place of the others. */
interface EngineInfo {
  ServerVersion?: string;
  SecurityOptions?: string[] | null;
  host?: { security?: { rootless?: boolean } };
}

interface Engine {
  isRootless: boolean;
  /** Whether it shifts the ids of a container's users, as Docker's `userns-remap` does. */
  remapsUsers: boolean;
}

/** Undefined if none answers. */
export async function findEngine(): Promise<Engine | undefined> {
  const text = await outputOf(["docker", "info", "--format", "{{json .}}"], ANSWER_SECONDS);
  try {
    const { ServerVersion, SecurityOptions, host }: EngineInfo = JSON.parse(text ?? "{}");
    if (!ServerVersion && !host) return undefined;
    const has = (option: string): boolean => SecurityOptions?.includes(`name=${option}`) ?? false;
    return { isRootless: host?.security?.rootless ?? has("rootless"), remapsUsers: has("userns") };
  } catch {
    return undefined;
  }
}

function containerOf(home: Home): string {
  return `spits-neo4j-${createHash("sha256").update(home.path).digest("hex").slice(0, 12)}`;
}

async function findLeftover(home: Home): Promise<Server | undefined> {
  const name = containerOf(home);
  const inspect: Command = ["docker", "container", "inspect", "--format", "{{.State.Running}}", name];
  if ((await outputOf(inspect, ANSWER_SECONDS))?.trim() !== "true") return undefined;
  return containerBehind(start(["docker", "wait", name], { stdio: "ignore" }), name);
}

async function prepare(home: Home, { tell, signal }: Preparation): Promise<Launch> {
  const engine = await findEngine();
  if (!engine) throw new MissingError("no engine answers.");
  if ((await outputOf(["docker", "image", "inspect", NEO4J_IMAGE], ANSWER_SECONDS)) === undefined) {
    tell(`Pulling the image ${NEO4J_IMAGE}. That is a download of a few hundred MB`);
    const pull = startLogged(["docker", "pull", NEO4J_IMAGE], beginLog(home, "docker pull"));
    if (!(await succeeds(pull, signal))) throw new Error(`the image could not be pulled. ${quoteServerLog(home)}`);
  }
  const name = containerOf(home);
  await stopContainer(name);
  await removeContainer(name);
  return (port) => containerBehind(startLogged(runCommand(home, engine, port), beginLog(home, "docker run")), name);
}

/** A container outlives its client, so it is stopped by its name. */
function containerBehind(client: ChildProcess, name: string): Promise<Server> {
  return serverOf(client, async () => {
    await stopContainer(name);
    client.kill("SIGKILL");
    await removeContainer(name);
  });
}

async function stopContainer(name: string): Promise<void> {
  await outputOf(["docker", "stop", "-t", String(STOP_SECONDS), name], STOP_SECONDS + ANSWER_SECONDS);
}

async function removeContainer(name: string): Promise<void> {
  await outputOf(["docker", "rm", "--force", name], ANSWER_SECONDS);
}

/** The files that Neo4j makes must belong to this user, who may back them up, delete them or run Java on them. */
function runCommand(home: Home, engine: Engine, port: number): Command {
  const settings = {
    ...settingsOf(home),
    "server.default_listen_address": "0.0.0.0",
    "server.memory.heap.max_size": HEAP,
  };
  const run: Command = ["docker", "run", `--name=${containerOf(home)}`, `--publish=127.0.0.1:${port}:7687`];
  run.push(mount(home, "data"), mount(home, "logs"));
  if (engine.isRootless) {
    // Here the container's root is this user. The image's own entry point would give root's files to another, so it is skipped.
    writeConfiguration(home, settings);
    const asRoot = ["--user=0:0", "--entrypoint=neo4j", "--env=NEO4J_CONF=/conf", mount(home, "conf")];
    return [...run, ...asRoot, NEO4J_IMAGE, "console"];
  }
  if (process.getuid) run.push(`--user=${process.getuid()}:${process.getgid?.()}`);
  if (engine.remapsUsers) run.push("--userns=host");
  for (const [key, value] of Object.entries(settings))
    run.push(`--env=NEO4J_${key.replaceAll("_", "__").replaceAll(".", "_")}=${value}`);
  return [...run, NEO4J_IMAGE];
}

/** With `Z`, the folder gets the label without which SELinux keeps a container out. */
function mount(home: Home, folder: string): string {
  mkdirSync(home.file(folder), { recursive: true });
  return `--volume=${home.file(folder)}:/${folder}:Z`;
}
