import { randomBytes, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../model/errors.js";
import type { RuntimeChoice } from "../../settings.js";
import { DOCKER } from "./docker.js";
import { type Attempt, type Home, POLL_MILLISECONDS } from "./home.js";
import { JAVA, LEAST_JAVA } from "./java.js";
import { logIn } from "./login.js";
import { quoteDatabaseError, quoteServerLog, saysStarted } from "./logs.js";
import { choosePort, rememberedPort } from "./port.js";
import { MissingError, type Preparation, type Runtime, type Server } from "./runtime.js";

/** A server that answers. */
export interface ReadyServer extends Server {
  port: number;
}

const RUNTIMES: Record<RuntimeChoice, Runtime[]> = { auto: [DOCKER, JAVA], docker: [DOCKER], java: [JAVA] };
/** A server that is killed while starting is simply started again, unless that happens this often in a row. */
const MOST_KILLS: number = 5;
/** How often a server that says it has started may fail to answer. Questions are counted, since a pause upsets a clock. */
const MOST_QUESTIONS: number = 30;
const WHAT_TO_INSTALL: string =
  `Install Docker, or Java ${LEAST_JAVA} or later and Maven (Debian and Ubuntu: apt install default-jre-headless maven; ` +
  "macOS: brew install maven), or set NEO4J_URI to a Neo4j 5.26 of your own.";

/** The fault lies in the data, so another runtime would do no better. */
class DataError extends Error {}

/** The server was ended from outside while it was starting. */
class KilledError extends Error {}

/** Gets the keeper a server that answers. Whatever fails, it leaves no other server running. */
export class Starter {
  private readonly home: Home;
  private readonly choice: RuntimeChoice;
  /** In the order in which they are tried. */
  private runtimes: Runtime[];

  constructor(home: Home, choice: RuntimeChoice) {
    this.home = home;
    this.choice = choice;
    this.runtimes = RUNTIMES[choice];
  }

  /** The server that a killed keeper left, if it answers or comes to. If not, it is stopped. */
  async adopt(signal: AbortSignal): Promise<ReadyServer | undefined> {
    const runtime = this.home.read("runtime") === DOCKER.name ? DOCKER : JAVA;
    const server = await runtime.findLeftover(this.home);
    if (!server) return undefined;
    const port = rememberedPort(this.home);
    if (port) return this.whenReady(server, port, signal).catch(() => undefined);
    await server.stop();
    return undefined;
  }

  /** Tries each runtime in turn, and tells in `attempt.json` how that goes. Undefined if none works. */
  async start(signal: AbortSignal): Promise<ReadyServer | undefined> {
    const attempt: Attempt = { id: randomUUID(), news: [] };
    const tell = (news: string): void => {
      attempt.news.push(news);
      this.home.write("attempt.json", JSON.stringify(attempt));
    };
    tell(`Starting Neo4j in ${this.home.path}`);
    const faults: string[] = [];
    let lastError: unknown;
    for (const [at, runtime] of this.runtimes.entries()) {
      try {
        const server = await this.startOn(runtime, { tell, signal });
        this.runtimes = [...new Set([runtime, ...this.runtimes])];
        return server;
      } catch (error) {
        if (signal.aborted) return undefined;
        faults.push(`With ${runtime.name}: ${messageOf(error)}`);
        lastError = error;
        if (error instanceof DataError) break;
        const next = this.runtimes[at + 1];
        if (next && !(error instanceof MissingError))
          tell(`Neo4j did not start. ${faults.at(-1)}\nTrying ${next.name} instead`);
      }
    }
    const failure = ["Neo4j did not start.", ...faults, ...this.adviceAfter(lastError)].join("\n");
    this.home.write("attempt.json", JSON.stringify({ ...attempt, failure }));
    return undefined;
  }

  private adviceAfter(lastError: unknown): string[] {
    const advice = lastError instanceof MissingError ? [WHAT_TO_INSTALL] : [];
    if (this.choice !== "auto" && !(lastError instanceof DataError))
      advice.push(`SPITS_NEO4J_RUNTIME is ${this.choice}, so no other way was tried.`);
    return advice;
  }

  private async startOn(runtime: Runtime, preparation: Preparation): Promise<ReadyServer> {
    const launch = await runtime.prepare(this.home, preparation);
    for (let tries = 1; ; tries++) {
      const port = await choosePort(this.home);
      preparation.signal.throwIfAborted();
      this.home.write("runtime", runtime.name);
      const server = await launch(port);
      try {
        return await this.whenReady(server, port, preparation.signal);
      } catch (error) {
        if (!(error instanceof KilledError) || tries === MOST_KILLS) throw error;
      }
    }
  }

  /** Stops a server that does not get ready. */
  private async whenReady(server: Server, port: number, signal: AbortSignal): Promise<ReadyServer> {
    try {
      this.home.write("pid", String(server.pid));
      await this.waitForAnswer(server, port, signal);
      return { ...server, port };
    } catch (error) {
      await server.stop();
      this.home.remove("pid");
      throw error;
    }
  }

  private async waitForAnswer(server: Server, port: number, signal: AbortSignal): Promise<void> {
    const { home } = this;
    if (!home.read("password")) home.write("password", randomBytes(24).toString("base64url"));
    for (let questions = 0; server.isRunning(); await sleep(2 * POLL_MILLISECONDS)) {
      signal.throwIfAborted();
      const hasStarted = saysStarted(home);
      const reply = await logIn(port, home.read("password") as string);
      if (reply === "ready") return;
      if (reply === "wrong password") throw new DataError(`its password is not the one in ${home.file("password")}.`);
      if (!hasStarted) continue;
      if (reply === "no database") throw new DataError(`it cannot open its database. ${quoteDatabaseError(home)}`);
      if (++questions === MOST_QUESTIONS)
        throw new Error(`it runs, but does not answer at 127.0.0.1:${port}. ${quoteServerLog(home)}`);
    }
    if (server.wasKilled()) throw new KilledError("it was killed while starting, perhaps for want of memory.");
    throw new Error(`it ended while starting. ${quoteServerLog(home)}`);
  }
}
