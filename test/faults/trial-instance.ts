// An instance in this process, on a real database, whose appends go wrong when it is told.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Service } from "../../src/commands/runner/service.ts";
import { StoreForked } from "../../src/store/event-store.ts";
import { Receipt } from "../../src/store/fork/receipt.ts";
import { type Database, type Log, ReplyLost } from "../../src/store/log.ts";
import { LogStore } from "../../src/store/log-store.ts";
import { openDatabase } from "../../src/store/open-store.ts";
import { withDefaults } from "../../src/store/options.ts";
import { PLANNER } from "../support/harness.ts";
import { capacity } from "../support/server-client.ts";

export const FAULTS = ["lost request", "lost reply", "killed before", "killed after"] as const;
export type Fault = (typeof FAULTS)[number];

const never = new Promise<never>(() => {});

/** One run of a process. Once killed it does nothing more, not even what it would on stopping. */
class Run {
  fault: Fault | undefined;
  service: Service;
  isKilled = false;
  kill: () => void;
  readonly killed = new Promise<void>((resolve) => {
    this.kill = () => {
      this.isKilled = true;
      resolve();
    };
  });

  faulty(log: Log): Log {
    const alive = <T>(call: () => Promise<T>): Promise<T> =>
      this.isKilled ? never : call().finally(() => this.isKilled && never);
    const strike = (fault: Fault | undefined, lost: Fault, killed: Fault) => {
      if (fault === killed) this.kill();
      if (fault === lost) throw new ReplyLost("The connection was cut.");
    };
    return {
      pollMs: log.pollMs,
      checksumAt: (revision) => alive(() => log.checksumAt(revision)),
      page: (after) => alive(() => log.page(after)),
      insert: async (record, follows) => {
        const { fault } = this;
        this.fault = undefined;
        strike(fault, "lost request", "killed before");
        return alive(async () => {
          const isWritten = await log.insert(record, follows);
          strike(fault, "lost reply", "killed after");
          return isWritten;
        });
      },
    };
  }
}

export class TrialInstance {
  /** Why it stopped taking commands, or would not start. */
  alarm: StoreForked | undefined;
  private run: Run | undefined;
  private release = async (): Promise<void> => {};
  private readonly location: string;
  private readonly folder: string;

  constructor(location: string, folder: string) {
    this.location = location;
    this.folder = folder;
  }

  /** Undefined while it is down. */
  get service(): Service | undefined {
    return this.run?.isKilled ? undefined : this.run?.service;
  }

  async start(): Promise<void> {
    await this.kill();
    const options = withDefaults({ rescueFolder: this.folder });
    const real = await openDatabase(this.location, options);
    const run = new Run();
    const database: Database = {
      ...real,
      plan: run.faulty(real.plan),
      scenarios: run.faulty(real.scenarios),
    };
    let receipt: Receipt | undefined;
    this.release = async () => {
      receipt?.close();
      await real.close();
    };
    this.alarm = undefined;
    try {
      receipt = await Receipt.open(this.folder, database);
      run.service = await Service.open(new LogStore(database, options, receipt));
      this.run = run;
    } catch (error) {
      if (!(error instanceof StoreForked)) throw error;
      this.alarm = error;
    }
  }

  async kill(): Promise<void> {
    this.run?.kill();
    this.run = undefined;
    await this.release();
    this.release = async () => {};
  }

  /** As an operator who has read the alarm, and goes on without what was lost. */
  async startAnew(): Promise<void> {
    await this.kill();
    const receipt = readdirSync(this.folder).find((name) => name.includes("receipt"));
    rmSync(join(this.folder, receipt));
    await this.start();
  }

  /** The revision at which the command numbered `n` was acknowledged, if it was. */
  async send(n: number, fault?: Fault): Promise<number | undefined> {
    const { run } = this;
    if (!run || run.isKilled) return undefined;
    run.fault = fault;
    const input = { ...capacity(n), reason: `command ${n}` };
    const executed = run.service.execute("setCapacity", input, PLANNER);
    const outcome = await Promise.race([this.unlessForked(executed), run.killed]);
    return outcome?.commit?.revision;
  }

  /** What a follower does at each poll. It says whether the instance then passes for sound. */
  async poll(): Promise<boolean> {
    const caughtUp = this.service?.replica.catchUp().then(() => true);
    return (await this.unlessForked(caughtUp)) ?? false;
  }

  private async unlessForked<T>(work: Promise<T> | undefined): Promise<T | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof StoreForked)) throw error;
      this.alarm = error;
      return undefined;
    }
  }
}
