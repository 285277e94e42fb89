import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileError } from "../../formats/files.js";
import { UnavailableError } from "../../model/errors.js";
import { packagePath } from "../../package-path.js";
import type { Connection } from "../database.js";
import { Home } from "./home.js";
import { chooseRuntime } from "./runtime.js";

export interface PrivateServer extends Connection {
  /** The last one to leave stops the server, and waits until it has. */
  leave(): Promise<void>;
}

const POLL_MILLISECONDS: number = 100;
/** Long enough for Docker to pull the image. */
const START_MILLISECONDS: number = 20 * 60_000;

/** Starts the Neo4j that is kept under a data folder, or joins the commands that already use it. */
export async function joinPrivateServer(dataDir: string, notify: (message: string) => void): Promise<PrivateServer> {
  const home = openHome(dataDir);
  const membership = home.join();
  const leave = async (): Promise<void> => {
    home.remove(membership);
    while (!home.hasUsers() && (await home.hasKeeper())) await sleep(POLL_MILLISECONDS);
  };
  try {
    const port = await waitForPort(home, notify);
    return { uri: `bolt://127.0.0.1:${port}`, username: "neo4j", password: home.read("password") as string, leave };
  } catch (error) {
    await leave();
    throw error;
  }
}

function openHome(dataDir: string): Home {
  try {
    return new Home(join(dataDir, "neo4j"));
  } catch (error) {
    throw fileError(error, "write", `${dataDir} (SPITS_DATA_DIR)`);
  }
}

async function waitForPort(home: Home, notify: (message: string) => void): Promise<number> {
  let keeper: ChildProcess | undefined;
  for (const deadline = Date.now() + START_MILLISECONDS; Date.now() < deadline; await sleep(POLL_MILLISECONDS)) {
    const { address } = home;
    if (await home.hasKeeper()) {
      if (address) return address.port;
    } else if (keeper?.exitCode !== null || keeper.signalCode !== null) {
      const failure = keeper && (home.read("failure") ?? (keeper.exitCode ? "its keeper failed" : undefined));
      if (failure) throw new UnavailableError(`Neo4j did not start: ${failure}`);
      home.write("runtime.json", JSON.stringify(await chooseRuntime(home, notify)));
      home.remove("failure");
      if (!keeper) notify(`Starting Neo4j in ${home.path}`);
      keeper = spawn(process.execPath, [packagePath("dist", "store", "private-server", "keeper.js"), home.path], {
        detached: true,
        stdio: "ignore",
      });
      keeper.unref();
    }
  }
  throw new UnavailableError(`Neo4j did not start in time. See ${home.file("server.log")}`);
}
