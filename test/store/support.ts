import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import type { EventStore, StoredRecord } from "../../src/store/event-store.ts";
import { openStore } from "../../src/store/open-store.ts";
import type { StoreOptions } from "../../src/store/options.ts";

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

export function temporaryFile(): string {
  const folder = mkdtempSync(join(tmpdir(), "longrange-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "plan.db");
}

/** Opens a store that is closed when the test ends. */
export async function open(location: string, options?: Partial<StoreOptions>): Promise<EventStore> {
  const store = await openStore(location, options);
  onTestFinished(() => store.close());
  return store;
}

export async function fill(store: EventStore, all: readonly StoredRecord[]): Promise<EventStore> {
  for (const next of all) expect(await store.append(next)).toBe("appended");
  return store;
}

export async function readAll(store: EventStore, after = 0): Promise<StoredRecord[]> {
  const found: StoredRecord[] = [];
  for await (const page of store.read(after)) found.push(...page);
  return found;
}

export interface Follower {
  readonly seen: StoredRecord[];
  readonly ended: Promise<void>;
  reaches(revision: number): Promise<void>;
  abort(): void;
}

export function follower(store: EventStore, after = 0): Follower {
  const controller = new AbortController();
  const seen: StoredRecord[] = [];
  const follow = async (): Promise<void> => {
    for await (const page of store.follow(after, controller.signal)) seen.push(...page);
  };
  onTestFinished(() => controller.abort());
  return {
    seen,
    ended: follow(),
    reaches: async (revision) => await expect.poll(() => seen.at(-1)?.revision).toBe(revision),
    abort: () => controller.abort(),
  };
}
