import { randomBytes } from "node:crypto";
import { keyOf, type StopName } from "../model/checked-problem.js";
import type { DriverReport } from "../model/driver-report.js";
import type { Database } from "./database.js";

/** What the drivers of one day have been given, and what they have said. */
export interface Dispatch {
  /** The plan that their pages show. */
  planId: string | null;
  drivers: { vehicle: string; token: string }[];
  reports: DriverReport[];
}

const TOKEN_BYTES: number = 24;

/** A day is named by the id of its first plan. */
export class Dispatches {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  async get(day: string): Promise<Dispatch> {
    type Row = Omit<Dispatch, "reports"> & { reports: (Omit<DriverReport, "part"> & { part: number | null })[] };
    const [{ reports, ...dispatch } = { planId: null, drivers: [], reports: [] }] = await this.database.read<Row>(
      "dispatches/get",
      { day },
    );
    return {
      ...dispatch,
      reports: reports.map(({ part, ...report }) => ({ ...report, ...(part !== null && { part: { number: part } }) })),
    };
  }

  /** `expiresAt` is in seconds since 1970. */
  async send(day: string, planId: string, vehicles: string[], expiresAt: number): Promise<void> {
    const tokens = vehicles.map(() => randomBytes(TOKEN_BYTES).toString("base64url"));
    await this.database.query("dispatches/send", { day, planId, vehicles, tokens, expiresAt });
  }

  /** No token opens anything after this. The reports stay. */
  async withdraw(day: string): Promise<void> {
    await this.database.query("dispatches/withdraw", { day });
  }

  async driverOf(token: string): Promise<{ day: string; planId: string; vehicle: string } | undefined> {
    return (
      await this.database.read<{ day: string; planId: string; vehicle: string }>("dispatches/driver", { token })
    )[0];
  }

  async report(day: string, report: DriverReport): Promise<void> {
    await this.database.query("dispatches/report", {
      day,
      ...report,
      key: keyOf(report),
      part: report.part?.number ?? null,
    });
  }

  async takeBack(day: string, vehicle: string, stop: StopName): Promise<void> {
    await this.database.query("dispatches/take-back", { day, vehicle, key: keyOf(stop) });
  }
}
