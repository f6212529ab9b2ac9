import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import type { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { BackupRefused, BackupWriter, backupRecords, type Counts } from "./backup-format.ts";
import type { EventLog, EventStore, LogName, SealedRecord } from "./event-store.ts";
import { linesOf } from "./lines.ts";
import { sayRevisions } from "./log.ts";

type Source = Pick<EventLog, "read">;
type Sources = Source & { readonly scenarios: Source };

async function isEmpty(log: Source): Promise<boolean> {
  for await (const _ of log.read(0)) return false;
  return true;
}

const logOf = <Log>(store: Log & { readonly scenarios: Log }, name: LogName): Log =>
  name === "plan" ? store : store.scenarios;

/** Writes both logs, ends `output`, and returns their counts of revisions. */
export async function backup(store: Sources, output: Writable): Promise<Counts> {
  const writer = new BackupWriter();
  async function* text(): AsyncIterable<string> {
    const hasScenarios = !(await isEmpty(store.scenarios));
    yield writer.header(hasScenarios);
    // The plan is read again, since a scenario may rest on a revision that came meanwhile.
    const turns: LogName[] = hasScenarios ? ["plan", "scenarios", "plan"] : ["plan"];
    for (const name of turns) {
      for await (const page of logOf<Source>(store, name).read(writer.counts[name])) {
        yield writer.lines(name, page);
      }
    }
    yield writer.closing();
  }
  await pipeline(text(), output);
  return writer.counts;
}

/** Only a whole backup gets the name, so a failure leaves an older one as it was. */
export async function backupToFile(store: Sources, file: string, mode?: number): Promise<Counts> {
  const partial = `${file}.${randomUUID().slice(0, 8)}.partial`;
  try {
    const counts = await backup(store, createWriteStream(partial, { flush: true, mode }));
    await rename(partial, file);
    return counts;
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw error;
  }
}

/** How many of the backup's records the store has already. */
async function prefixHeld(store: EventStore, log: LogName, checksums: string[]): Promise<number> {
  let held = 0;
  for await (const page of logOf<EventLog>(store, log).read(0)) {
    for (const record of page) {
      if (record.checksum === checksums[held++]) continue;
      throw new BackupRefused(
        `The store ${store.description} holds a ${sayRevisions(log, held)} that is not in the backup. Restore into an empty store.`,
      );
    }
  }
  return held;
}

/**
 * Reads the backup twice: to check all of it, then to write what the store lacks. `check` sees each
 * record, and may throw to refuse it. Returns the backup's counts of revisions.
 */
export async function restore(
  store: EventStore,
  open: () => Readable,
  check?: (record: SealedRecord, log: LogName) => void,
): Promise<Counts> {
  const checksums: Record<LogName, string[]> = { plan: [], scenarios: [] };
  for await (const { log, revision, payload, checksum } of backupRecords(linesOf(open()))) {
    check?.({ revision, payload, checksum }, log);
    // A copy: a slice of the line would keep the whole line in memory.
    checksums[log].push(Buffer.from(checksum).toString());
  }
  const held: Counts = {
    plan: await prefixHeld(store, "plan", checksums.plan),
    scenarios: await prefixHeld(store, "scenarios", checksums.scenarios),
  };

  const changed = new BackupRefused("The backup changed while it was being restored.");
  const counts: Counts = { plan: 0, scenarios: 0 };
  for await (const { log, revision, payload, checksum } of backupRecords(linesOf(open()))) {
    if (checksum !== checksums[log][counts[log]++]) throw changed;
    if (revision <= held[log]) continue;
    if ((await logOf<EventLog>(store, log).append({ revision, payload })) === "conflict") {
      throw new BackupRefused(
        `Another writer took ${sayRevisions(log, revision)} of the store ${store.description} during the restore.`,
      );
    }
  }
  if (counts.plan < checksums.plan.length || counts.scenarios < checksums.scenarios.length) {
    throw changed;
  }
  return counts;
}
