import {
  copyFileSync,
  createReadStream,
  existsSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { restore } from "../../src/store/backup.ts";
import { StoreForked } from "../../src/store/event-store.ts";
import {
  fill,
  follower,
  largeRecord,
  open,
  readAll,
  record,
  records,
  rescued,
  temporaryFile,
  temporaryFolder,
} from "./support.ts";

async function closedStore(all = records(2)): Promise<string> {
  const path = temporaryFile();
  await (await fill(await open(path), all)).close();
  return path;
}

/** Four records, of which the last two are only in the write-ahead log. */
async function inUse(path?: string) {
  const at = path ?? (await closedStore());
  const store = await open(at);
  await readAll(store);
  return { path: at, store: await fill(store, records(4).slice(2)) };
}

const others = (count: number) => records(count).map(({ revision }) => record(revision, "other"));

describe("a SQLite store that is in use", () => {
  it.each([
    ["is removed", (path) => rmSync(path), "its file has been removed"],
    ["is renamed", (path) => renameSync(path, `${path}.old`), "its file has been removed"],
    [
      "loses its folder",
      (path) => rmSync(dirname(path), { recursive: true }),
      "its file has been removed",
    ],
    ["loses its -wal file", (path) => rmSync(`${path}-wal`), "its -wal or -shm file"],
    ["loses its -shm file", (path) => rmSync(`${path}-shm`), "its -wal or -shm file"],
    ["is emptied", (path) => truncateSync(path), "its file has been written over"],
    [
      "has another moved over it",
      async (path) => renameSync(await closedStore(others(4)), path),
      "another file has taken its place",
    ],
    [
      "has text moved over it",
      (path) => {
        writeFileSync(`${path}.new`, "Notes");
        renameSync(`${path}.new`, path);
      },
      "another file has taken its place",
    ],
  ])("acknowledges nothing once it %s, and saves what it holds", async (_, fault, cause) => {
    const { path, store } = await inUse();
    await fault(path);
    await expect(store.append(record(5))).rejects.toThrow(cause);
    await expect(store.ping()).rejects.toThrow(StoreForked);
    expect(await readAll(await rescued(store))).toEqual(records(4));
  });

  it("notices by following, and makes no new store in the place of one that is removed", async () => {
    const { path, store } = await inUse();
    const following = follower(store, 4);
    rmSync(path);
    await expect(following.ended).rejects.toThrow(/It lacks revisions 1 to 4, /);
    expect(dirname((await store.forked).rescueFile)).toBe(dirname(path));
    await store.close();
    expect(existsSync(path)).toBe(false);
  });

  it("leaves whole an older copy that is moved over it, which the rescue then completes", async () => {
    const { path, store } = await inUse();
    renameSync(await closedStore(), path);
    await expect(store.ping()).rejects.toThrow(/It lacks revisions 3 to 4, /);
    const { rescueFile } = await store.forked;
    const next = await open(path);
    expect(await readAll(next)).toEqual(records(2));
    await restore(next, () => createReadStream(rescueFile));
    await store.close();
    await next.close();
    expect(await readAll(await open(path))).toEqual(records(4));
  });

  it("leaves whole a store that is moved over it, though it is closed before it has looked", async () => {
    const { path, store } = await inUse();
    renameSync(await closedStore(others(3)), path);
    await store.close();
    expect(await readAll(await open(path))).toEqual(others(3));
  });

  it("saves what it holds if it is closed before it has looked", async () => {
    const { path, store } = await inUse();
    rmSync(path);
    await store.close();
    expect(readdirSync(dirname(path)).join()).toContain("longrange-rescue-");
    expect(await readAll(await rescued(store))).toEqual(records(4));
  });

  it.each([
    ["a smaller store", () => others(2)],
    ["a larger store", () => [1, 2, 3].map((revision) => largeRecord(revision, 0.1, "other"))],
  ])("notices that %s has been copied over it", async (_, make) => {
    const all = [largeRecord(1, 0.05), largeRecord(2, 0.05)];
    const { path, store } = await inUse(await closedStore(all));
    copyFileSync(await closedStore(make()), path);
    await expect(store.append(record(5))).rejects.toThrow("its file has been written over");
    expect(await readAll(await rescued(store))).toEqual([...all, record(3), record(4)]);
  });

  it("notices that its link now leads to another store", async () => {
    const link = temporaryFile();
    symlinkSync(await closedStore(), link);
    const { store } = await inUse(link);
    rmSync(link);
    symlinkSync(await closedStore(), link);
    await expect(store.append(record(5))).rejects.toThrow("another file has taken its place");
  });

  it("takes no alarm at the checkpoints of another writer", async () => {
    const { path, store } = await inUse();
    const other = await open(path);
    for (let revision = 5; revision < 9; revision += 2) {
      await fill(other, [largeRecord(revision, 4.5)]);
      await readAll(store, revision - 1);
      await fill(store, [record(revision + 1)]);
    }
    await other.close();
    expect(await store.ping()).toEqual([]);
  });

  it("saves beside the store if its rescue folder is gone for good", async () => {
    const [path, rescueFolder] = [temporaryFile(), join(temporaryFolder(), "rescue")];
    const store = await fill(await open(path, { rescueFolder }), records(1));
    rmSync(rescueFolder, { recursive: true });
    writeFileSync(rescueFolder, "A file in its place");
    rmSync(path);
    await expect(store.ping()).rejects.toThrow(`is saved in ${dirname(path)}/longrange-rescue-`);
  });
});
