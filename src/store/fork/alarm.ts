import { LOG_NAMES, type LogName, type Loss, StoreForked } from "../event-store.ts";
import { type Database, Diverged, type Log, sayRevisions } from "../log.ts";
import type { StoreOptions } from "../options.ts";
import { withWatchdog } from "../watchdog.ts";
import { HeldRecords } from "./held-records.ts";
import type { Receipt } from "./receipt.ts";
import { rescue } from "./rescue.ts";

/** So that a server that hangs does not keep an instance from stopping. */
const LAST_LOOK_MS = 1000;

/** The last revision that the log has as it is held. Histories that part do not meet again. */
async function lastShared(log: Log, held: HeldRecords): Promise<number> {
  let [low, high] = [0, held.revision];
  for (let next = high; low < high; next = Math.ceil((low + high) / 2)) {
    if ((await log.checksumAt(next)) === held.checksumAt(next)) low = next;
    else high = next - 1;
  }
  return low;
}

function sayLosses(losses: readonly Loss[] | undefined): string {
  if (!losses) return "It could not be asked which revisions it lacks.";
  if (losses.length === 0) return "It has every revision that this instance holds.";
  const lost = losses.map(({ log, first, last }) => sayRevisions(log, first, last));
  return `It lacks ${lost.join(" and ")}, which this instance holds.`;
}

/** Stops all use of a store, for good, once its history is found not to be the one that is held. */
export class Alarm {
  readonly held: Readonly<Record<LogName, HeldRecords>>;
  readonly raised: Promise<StoreForked>;
  private raise: ((cause: Diverged) => void) | undefined;
  private readonly database: Database;
  private readonly options: StoreOptions;
  private readonly receipt: Receipt | undefined;

  constructor(database: Database, options: StoreOptions, receipt: Receipt | undefined) {
    const heldOf = (name: LogName): HeldRecords =>
      new HeldRecords(!options.readOnly && !database.isPrivate, (newest) =>
        receipt?.note(name, newest),
      );
    this.database = database;
    this.options = options;
    this.receipt = receipt;
    this.held = { plan: heldOf("plan"), scenarios: heldOf("scenarios") };
    this.raised = new Promise<Diverged>((resolve) => {
      this.raise = resolve;
    }).then((cause) => this.report(cause));
  }

  /** A call that ends after the alarm fails too, so that nothing more is acknowledged. */
  async guard<T>(call: () => Promise<T>): Promise<T> {
    try {
      if (this.raise) {
        const result = await call();
        if (this.raise !== undefined) return result;
      }
    } catch (error) {
      if (!(error instanceof Diverged)) throw error;
      this.raise?.(error);
      this.raise = undefined;
    }
    throw await this.raised;
  }

  /**
   * For when what is held is about to be forgotten. It waits for a rescue that is under way. An
   * instance with a receipt also saves what it cannot confirm: a store that is down may come back short.
   */
  async lastLook(confirm: () => Promise<void>): Promise<void> {
    if (this.options.readOnly) return;
    await this.guard(() => withWatchdog(LAST_LOOK_MS, confirm)).catch(async () => {
      if (!this.raise) await this.raised;
      else if (this.receipt) await this.save();
    });
  }

  private async save(): Promise<string | Error> {
    const saved = await rescue(this.held, this.database.description, this.options.rescueFolder);
    if (typeof saved === "string") this.receipt?.noteRescue(saved);
    return saved;
  }

  private async report(cause: Diverged): Promise<StoreForked> {
    const { description } = this.database;
    const what = `The store ${description} is no longer the one that this instance read: ${cause.message}.`;
    if (this.options.readOnly) return new StoreForked(what);
    const saved = await this.save();
    const losses = await this.losses().catch(() => undefined);
    const file = typeof saved === "string" ? saved : undefined;
    const where =
      typeof saved === "string"
        ? `The history that this instance holds is saved in ${saved}.`
        : `The history that this instance holds could not be saved: ${saved.message}.`;
    const then = "It takes no commands until it is restarted.";
    return new StoreForked([what, sayLosses(losses), where, then].join(" "), losses, file);
  }

  private async losses(): Promise<Loss[]> {
    const losses: Loss[] = [];
    for (const log of LOG_NAMES) {
      const last = this.held[log].revision;
      const shared = await lastShared(this.database[log], this.held[log]);
      if (shared < last) losses.push({ log, first: shared + 1, last });
    }
    return losses;
  }
}
