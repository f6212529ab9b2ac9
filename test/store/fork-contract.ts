import { createReadStream, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { restore } from "../../src/store/backup.ts";
import { type LogName, StoreForked } from "../../src/store/event-store.ts";
import {
  expectSame,
  fill,
  follower,
  largeRecord,
  open,
  readAll,
  record,
  records,
  rescued,
  temporaryFolder,
} from "./support.ts";

/** Takes a log back to a revision, behind the back of those who have it open. */
export type RollBack = (location: string, revision: number, log: LogName) => unknown;

/** What every store must do when its database loses the newest records. */
export function forkContract(newLocation: () => string, rollBack: RollBack): void {
  async function holding(all = records(4)) {
    const [location, rescueFolder] = [newLocation(), temporaryFolder()];
    const store = await fill(await open(location, { rescueFolder }), all);
    return { location, rescueFolder, store };
  }

  it("refuses an append on top of another writer's record of the same revision", async () => {
    const { location, store } = await holding();
    await rollBack(location, 3, "plan");
    const other = await fill(await open(location), [record(4, "other")]);
    await expect(store.append(record(5))).rejects.toThrow(StoreForked);
    expect(await readAll(other)).toEqual([...records(3), record(4, "other")]);
    expect((await store.forked).losses).toEqual([{ log: "plan", first: 4, last: 4 }]);
  });

  it("says which revisions are lost, and saves them for a restore", async () => {
    const all = [record(1), largeRecord(2, 2), record(3), record(4)];
    const { location, rescueFolder, store } = await holding(all);
    await rollBack(location, 2, "plan");
    await expect(store.ping()).rejects.toThrow(StoreForked);
    const { message, rescueFile } = await store.forked;
    expect(message).toBe(
      `The store ${store.description} is no longer the one that this instance read: it has been rolled back or replaced. It lacks revisions 3 to 4, which this instance holds. The history that this instance holds is saved in ${rescueFile}. It takes no commands until it is restarted.`,
    );
    expect(dirname(rescueFile)).toBe(rescueFolder);
    expect(statSync(rescueFile).mode & 0o077).toBe(0);

    await expect(open(location, { rescueFolder })).rejects.toThrow(`Restore ${rescueFile}, or`);
    await restore(await open(location), () => createReadStream(rescueFile));
    await expect(store.append(record(5))).rejects.toThrow(StoreForked);
    await store.close();
    expectSame(await readAll(await open(location, { rescueFolder })), all);
  });

  it("finds a loss by following, though the log has since grown past what it held", async () => {
    const { location, store } = await holding();
    await rollBack(location, 1, "plan");
    const others = [2, 3, 4, 5].map((revision) => record(revision, "other"));
    await fill(await open(location), others);
    const following = follower(store, 4);
    await expect(following.ended).rejects.toThrow(/It lacks revisions 2 to 4, /);
    expect(following.seen).toEqual([]);
    expect(await readAll(await rescued(store))).toEqual(records(4));
  });

  it("stops both logs when the scenarios' log loses a record", async () => {
    const { location, store } = await holding();
    await fill(store.scenarios, records(2));
    await rollBack(location, 1, "scenarios");
    await expect(store.ping()).rejects.toThrow(/It lacks revision 2 of the scenarios' log, /);
    await expect(store.append(record(5))).rejects.toThrow(StoreForked);
    expect(await readAll((await rescued(store)).scenarios)).toEqual(records(2));
  });

  it("goes on if it never held what was lost", async () => {
    const { location, store } = await holding();
    await fill(await open(location), [record(5, "other")]);
    await rollBack(location, 4, "plan");
    await fill(store, [record(5)]);
    expect(await store.ping()).toEqual([]);
  });

  it("knows by its receipt of a loss that came while it was down", async () => {
    const { location, rescueFolder, store } = await holding();
    await store.close();
    await rollBack(location, 3, "plan");
    const receipt = join(rescueFolder, readdirSync(rescueFolder)[0]);
    await expect(open(location, { rescueFolder })).rejects.toThrow(
      `The store ${store.description} lacks revision 4, which this instance held when it last ran. Restore what was lost, or remove ${receipt} to go on without it.`,
    );
    rmSync(receipt);
    expect(await readAll(await open(location, { rescueFolder }))).toEqual(records(3));
  });
}
