import { messageOf } from "../../model/errors.js";
import type { Log } from "../log.js";
import type { PlanRunner } from "./plan-runner.js";

/** Gets waiting plans to a runner. Neo4j is the record, so a dispatcher may forget anything. */
export interface Dispatcher {
  /** A hint that this plan has just been stored. */
  announce(id: string): void;
  close(): Promise<void>;
}

/** Does something at once, whenever it is nudged, and at a steady pace besides; never twice at a time. */
export class Rounds {
  private readonly timer: NodeJS.Timeout;
  private readonly round: () => Promise<void>;
  private underWay: Promise<void> | undefined;
  private isNudged: boolean = false;

  constructor(milliseconds: number, log: Log, round: () => Promise<void>) {
    this.round = () =>
      round().catch((error: unknown) => log.warn({ reason: messageOf(error) }, "could not look for waiting plans"));
    this.timer = setInterval(() => this.nudge(), milliseconds);
    this.nudge();
  }

  nudge(): void {
    this.isNudged = true;
    this.underWay ??= this.catchUp();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.underWay;
  }

  private async catchUp(): Promise<void> {
    while (this.isNudged) {
      this.isNudged = false;
      await this.round();
    }
    this.underWay = undefined;
  }
}

const LOOK_MILLISECONDS: number = 1000;

/** Runs plans in this process. Its regular look finds those of other servers and of servers that died. */
export function localDispatcher(runner: PlanRunner, log: Log): Dispatcher {
  const rounds = new Rounds(LOOK_MILLISECONDS, log, async () => {
    while (await runner.start());
  });
  const announce = (): void => rounds.nudge();
  runner.events.on("ended", announce);
  return {
    announce,
    close: () => {
      runner.events.off("ended", announce);
      return rounds.close();
    },
  };
}
