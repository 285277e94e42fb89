import type { ChildProcess } from "node:child_process";
import { packagePath } from "../../package-path.js";
import type { RuntimeChoice } from "../../settings.js";
import type { Home } from "./home.js";
import { logFile, quote } from "./logs.js";
import { type Command, isRunning, startLogged } from "./programs.js";

/** What a keeper prints, which is nothing unless it crashes. */
const KEEPER_LOG: string = "keeper.log";

export function scriptCommand(name: "keeper" | "deputy", home: Home, choice: RuntimeChoice): Command {
  return [process.execPath, packagePath("dist", "store", "private-server", `${name}.js`), home.path, choice];
}

/** Starts a keeper when there is none. Any number of processes may do so at once. */
export class Summoner {
  private readonly home: Home;
  private readonly choice: RuntimeChoice;
  /** The last keeper that was started from here. */
  private keeper?: ChildProcess;

  constructor(home: Home, choice: RuntimeChoice) {
    this.home = home;
    this.choice = choice;
  }

  /** Whether there is a keeper, or one is on its way. */
  async hasKeeper(): Promise<boolean> {
    return (await this.home.hasKeeper()) || isRunning(this.keeper);
  }

  /** It forgets a `failure`, so a caller who wants to know of that must look first. */
  async ensureKeeper(): Promise<void> {
    if (isRunning(this.keeper)) return;
    this.keeper = undefined;
    if (await this.home.hasKeeper()) return;
    const command = scriptCommand("keeper", this.home, this.choice);
    // The folder that a command runs in may be deleted later, and Java does not start in a folder that is gone.
    const options = { detached: true, cwd: packagePath() };
    // An error in starting it also shows in its exit code.
    this.keeper = startLogged(command, logFile(this.home, KEEPER_LOG), options).on("error", () => undefined);
    this.keeper.unref();
  }

  /** Why the last keeper that was started from here crashed, if it did. */
  get failure(): string | undefined {
    if (!this.keeper?.exitCode) return undefined;
    return `Neo4j's keeper failed. ${quote(this.home.file(KEEPER_LOG), this.home.read(KEEPER_LOG) ?? "")}`;
  }
}
