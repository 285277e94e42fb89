/**
 * Stands in for the `docker` command. Its "container" is a process that outlives the client and passes the published port
 * on to a real Neo4j. The first argument is a folder with `engine.json`, in which it also keeps its state and its calls.
 */
import { spawn } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";

const [folder, ...call] = process.argv.slice(2);
const { info, refusals = {}, neo4j } = JSON.parse(readFileSync(join(folder, "engine.json"), "utf8"));
const flag = (name) => call.find((word) => word.startsWith(`--${name}=`))?.split("=")[1];
/** A container is a file, which says "running" or "stopped". */
const container = join(folder, flag("name") ?? call.at(-1).replaceAll("/", "-"));
const isRunning = () => existsSync(container) && readFileSync(container, "utf8") === "running";

function fail(message) {
  console.error(message);
  process.exit(125);
}

async function wait() {
  while (isRunning()) await sleep(20);
}

const COMMANDS = {
  info: () => console.log(JSON.stringify(info)),
  image: () => existsSync(join(folder, "image")) || fail("No such image"),
  pull: () => writeFileSync(join(folder, "image"), ""),
  container: () => (existsSync(container) ? console.log(String(isRunning())) : fail("No such container")),
  run: () => {
    if (existsSync(container)) fail("The container name is already in use");
    writeFileSync(container, "running");
    spawn(process.execPath, [process.argv[1], folder, "inside", ...call], { detached: true, stdio: "ignore" }).unref();
    return wait();
  },
  inside: async () => {
    const { hostname, port } = new URL(neo4j);
    const [host, published] = flag("publish").split(":");
    createServer((socket) => pipeline(socket, connect(port, hostname), socket, () => undefined)).listen(
      published,
      host,
    );
    await wait();
    process.exit();
  },
  wait,
  stop: () => (existsSync(container) ? writeFileSync(container, "stopped") : fail("No such container")),
  rm: () => rmSync(container, { force: true }),
};

if (call[0] !== "inside") appendFileSync(join(folder, "calls"), `${call.join(" ")}\n`);
if (refusals[call[0]]) fail(refusals[call[0]]);
await COMMANDS[call[0]]();
