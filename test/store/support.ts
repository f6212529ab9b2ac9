import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { restore } from "../../src/store/backup.ts";
import { checksumOf } from "../../src/store/checksum.ts";
import type {
  EventLog,
  EventStore,
  SealedRecord,
  StoredRecord,
} from "../../src/store/event-store.ts";
import { MemoryStore } from "../../src/store/memory.ts";
import { openStore } from "../../src/store/open-store.ts";
import type { StoreOptions } from "../../src/store/options.ts";
import { Connection } from "../../src/store/sqlite/connection.ts";

export const record = (revision: number, by = "a"): StoredRecord => ({
  revision,
  payload: JSON.stringify({ by, revision }),
});

export const records = (count: number): StoredRecord[] =>
  Array.from({ length: count }, (_, index) => record(index + 1));

/** No two stretches are alike, and characters of several bytes straddle any cut. */
export function largeRecord(revision: number, megabytes: number, by = "a"): StoredRecord {
  const words = Array.from({ length: megabytes * 1000 }, (_, n) => `${by}${n}${"🔭".repeat(250)}`);
  return { revision, payload: JSON.stringify(words) };
}

/** `toEqual` would print megabytes on a failure. */
export function expectSame(found: readonly StoredRecord[], wanted: readonly StoredRecord[]): void {
  expect(found.map(({ revision }) => revision)).toEqual(wanted.map(({ revision }) => revision));
  expect(found.findIndex(({ payload }, index) => payload !== wanted[index].payload)).toBe(-1);
}

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "longrange-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const temporaryFile = (): string => join(temporaryFolder(), "plan.db");

export function fileOf(text: string) {
  const path = temporaryFile();
  writeFileSync(path, text);
  return path;
}

/** Opens a store that is closed when the test ends. */
export async function open(location: string, options?: Partial<StoreOptions>): Promise<EventStore> {
  const store = await openStore(location, options);
  onTestFinished(() => store.close());
  return store;
}

export async function fill<Log extends EventLog>(
  store: Log,
  all: readonly StoredRecord[],
): Promise<Log> {
  for (const next of all) expect(await store.append(next)).toBe("appended");
  return store;
}

/** SQLite answers this limit on a store's connection with the same code as a full disk. */
export async function limitPages(store: EventStore, pages: number): Promise<void> {
  const spy = vi.spyOn(Connection.prototype, "transaction");
  await store.ping();
  spy.mock.contexts[0].exec(`PRAGMA store.max_page_count = ${pages}`);
  spy.mockRestore();
}

/** As it was appended. The checksum that came with it must be its own. */
export function unsealed({ checksum, ...record }: SealedRecord): StoredRecord {
  if (checksum !== checksumOf(record)) expect.fail(`Revision ${record.revision} has ${checksum}.`);
  return record;
}

export async function readAll(store: EventLog, after = 0): Promise<StoredRecord[]> {
  const found: StoredRecord[] = [];
  for await (const page of store.read(after)) found.push(...page.map(unsealed));
  return found;
}

/** What a store has saved, once it has found its database to be another. */
export async function rescued(store: EventStore): Promise<EventStore> {
  const { rescueFile } = await store.forked;
  const copy = new MemoryStore();
  await restore(copy, () => createReadStream(rescueFile));
  return copy;
}

export interface Follower {
  readonly seen: StoredRecord[];
  readonly ended: Promise<void>;
  reaches(revision: number): Promise<void>;
  abort(): void;
}

export function follower(store: EventLog, after = 0): Follower {
  const controller = new AbortController();
  const seen: StoredRecord[] = [];
  const follow = async (): Promise<void> => {
    for await (const page of store.follow(after, controller.signal))
      seen.push(...page.map(unsealed));
  };
  onTestFinished(() => controller.abort());
  return {
    seen,
    ended: follow(),
    reaches: async (revision) => await expect.poll(() => seen.at(-1)?.revision).toBe(revision),
    abort: () => controller.abort(),
  };
}
