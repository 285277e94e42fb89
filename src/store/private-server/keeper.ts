/**
 * The process that looks after a private Neo4j. It outlives the command that started it, so that commands can share
 * one server; it starts the server again if that dies, and stops it when the last command has gone, even by a kill.
 */
import type { ChildProcess } from "node:child_process";
import type { RuntimeChoice } from "../../settings.js";
import { Home } from "./home.js";
import { type Command, start } from "./programs.js";
import { scriptCommand } from "./summoner.js";

const DEPUTY_PAUSE_MILLISECONDS: number = 1000;

const home: Home = new Home(process.argv[2]);
const choice: RuntimeChoice = process.argv[3] as RuntimeChoice;
let deputy: ChildProcess | undefined;

function appointDeputy(): void {
  const command: Command = [...scriptCommand("deputy", home, choice), String(process.pid)];
  deputy = start(command, { detached: true, stdio: ["pipe", "ignore", "inherit"] })
    .on("error", console.error)
    .on("close", () => setTimeout(appointDeputy, DEPUTY_PAUSE_MILLISECONDS));
}

// The lock is held until this process ends. Of keepers that start together, all but one end here.
if (await home.becomeKeeper()) {
  process.on("exit", () => deputy?.kill("SIGKILL"));
  appointDeputy();
  home.write("keeper.pid", String(process.pid));
  const { keep } = await import("./keeping.js");
  await keep(home, choice);
  home.remove("keeper.pid");
  process.exit();
}
