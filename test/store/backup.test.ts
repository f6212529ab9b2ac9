import { createReadStream, createWriteStream, readFileSync } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { backup, restore } from "../../src/store/backup.ts";
import { BackupRefused } from "../../src/store/backup-format.ts";
import type { StoredRecord } from "../../src/store/event-store.ts";
import { MemoryStore } from "../../src/store/memory.ts";
import { startEventStoreDb } from "../support/eventstoredb/start.ts";
import { withPostgres } from "../support/postgres.ts";
import {
  expectSame,
  fill,
  largeRecord,
  open,
  readAll,
  record,
  records,
  temporaryFile,
  unsealed,
} from "./support.ts";

async function backupOf(all: readonly StoredRecord[]): Promise<string> {
  const output = new PassThrough();
  const written = text(output);
  expect(await backup(await fill(new MemoryStore(), all), output)).toEqual({
    plan: all.length,
    scenarios: 0,
  });
  return written;
}

const from = (content: string | Buffer) => (): Readable => Readable.from([content]);

const whole = await backupOf(records(3));
const [header, one, two, three, closing] = whole.split("\n");
const foreignTwo = (await backupOf([record(1), record(2, "b")])).split("\n")[2];

describe("a backup", () => {
  it("is JSON Lines with a header and a closing line", () => {
    const checksum = expect.stringMatching(/^[\da-f]+$/);
    expect(
      whole
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toEqual([
      { format: "longrange-backup", version: 1 },
      ...[1, 2, 3].map((revision) => ({ revision, checksum, payload: { by: "a", revision } })),
      { revisions: 3, checksum },
    ]);
  });

  it("is read with the line ends, mark and blank lines that an editor may give it", async () => {
    const store = new MemoryStore();
    await restore(store, from(`\uFEFF${whole}\n`.replaceAll("\n", "\r\n")));
    expect(await readAll(store)).toEqual(records(3));
  });

  it("may be empty", async () => {
    expect(await restore(new MemoryStore(), from(await backupOf([])))).toEqual({
      plan: 0,
      scenarios: 0,
    });
  });

  it.each([
    [[], "Line 1 of the backup is missing: the backup was cut off."],
    [['{"visits":[]}'], "Line 1 of the backup is not the header of a Longrange backup."],
    [
      [header.replace("1", "3")],
      "Line 1 of the backup gives version 3, and this release of Longrange reads up to version 2.",
    ],
    [[header, one, two, three], "Line 5 of the backup is missing: the backup was cut off."],
    [[header, one, two.slice(0, -5)], "Line 3 of the backup is not a whole record."],
    [
      [header, one, two.replace('"a"', '"b"'), three, closing],
      "Line 3 of the backup does not match its checksum.",
    ],
    [
      [header, one, three, closing],
      "Line 3 of the backup holds revision 3, where revision 2 belongs.",
    ],
    [[header, one, two, closing], "Line 4 of the backup does not match the records before it."],
    [
      [header, one, foreignTwo, three, closing],
      "Line 5 of the backup does not match the records before it.",
    ],
    [[header, one, two, three, closing, one], "Line 6 of the backup comes after the closing line."],
  ])("is refused before anything is written (%#)", async (lines, message) => {
    const store = new MemoryStore();
    await expect(restore(store, from(lines.join("\n")))).rejects.toEqual(
      new BackupRefused(message),
    );
    expect(await readAll(store)).toEqual([]);
  });

  it("is refused wherever it is cut, and whichever byte is changed", async () => {
    const store = new MemoryStore();
    for (let place = 0; place < whole.length - 1; place++) {
      const changed = Buffer.from(whole);
      changed[place] ^= 1;
      await expect(restore(store, from(changed))).rejects.toThrow(BackupRefused);
      await expect(restore(store, from(whole.slice(0, place)))).rejects.toThrow(BackupRefused);
    }
    expect(await readAll(store)).toEqual([]);
  });
});

describe("a backup with scenarios", () => {
  async function filled() {
    const store = await fill(new MemoryStore(), records(2));
    await fill(store.scenarios, [record(1, "s"), record(2, "s")]);
    return store;
  }
  async function textOf(store): Promise<string> {
    const output = new PassThrough();
    const written = text(output);
    await backup(store, output);
    return written;
  }

  it("is of version 2, and marks their lines", async () => {
    const lines = (await textOf(await filled())).trimEnd().split("\n");
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { version: 2 },
      { revision: 1 },
      { revision: 2 },
      { log: "scenarios", revision: 1, payload: { by: "s" } },
      { log: "scenarios", revision: 2 },
      { revisions: 2, scenarioRevisions: 2 },
    ]);
  });

  it("has every revision of the plan that was there when a scenario was written", async () => {
    const store = await filled();
    let reads = 0;
    async function* read(after: number) {
      if (++reads === 2) await fill(store, [record(3)]);
      yield* store.scenarios.read(after);
    }
    const content = await textOf({ read: (after) => store.read(after), scenarios: { read } });
    expect(await restore(new MemoryStore(), from(content))).toEqual({ plan: 3, scenarios: 2 });
  });

  it("is refused whichever byte is changed, or if the store has other scenarios", async () => {
    const content = await textOf(await filled());
    const store = new MemoryStore();
    for (let place = 0; place < content.length - 1; place++) {
      const changed = Buffer.from(content);
      changed[place] ^= 1;
      await expect(restore(store, from(changed))).rejects.toThrow(BackupRefused);
    }
    await fill(store.scenarios, [record(1, "other")]);
    await expect(restore(store, from(content))).rejects.toThrow(
      "holds a revision 1 of the scenarios' log that is not in the backup",
    );
    expect(await readAll(store)).toEqual([]);
  });
});

describe("a restore", () => {
  it("writes nothing if the caller's check refuses a record", async () => {
    const store = new MemoryStore();
    const checked: StoredRecord[] = [];
    const check = (next): void => {
      if (checked.push(unsealed(next)) === 3) throw new Error("Not an event.");
    };
    await expect(restore(store, from(whole), check)).rejects.toThrow("Not an event.");
    expect(checked).toEqual(records(3));
    expect(await readAll(store)).toEqual([]);
  });

  it.each([0, 2, 3])("resumes in a store that holds the first %i records", async (held) => {
    const store = await fill(new MemoryStore(), records(held));
    expect(await restore(store, from(whole))).toEqual({ plan: 3, scenarios: 0 });
    expect(await readAll(store)).toEqual(records(3));
  });

  it.each([[[record(1), record(2, "b")]], [records(4)]])(
    "refuses a store with other records (%#)",
    async (held) => {
      const store = await fill(new MemoryStore(), held);
      await expect(restore(store, from(whole))).rejects.toThrow(
        `The store memory holds a revision ${held.length} that is not in the backup. Restore into an empty store.`,
      );
      expect(await readAll(store)).toEqual(held);
    },
  );

  it.each([[records(2)], [[record(1, "b")]]])(
    "stops if the file changes after its check (%#)",
    async (next) => {
      const versions = [whole, await backupOf(next)];
      await expect(
        restore(new MemoryStore(), () => Readable.from(versions.splice(0, 1))),
      ).rejects.toThrow("The backup changed while it was being restored.");
    },
  );

  it("stops if another writer gets in", async () => {
    const store = new MemoryStore();
    let passes = 0;
    async function* racing(): AsyncIterable<string> {
      if (++passes === 2) await store.append(record(1, "rival"));
      yield whole;
    }
    await expect(restore(store, () => Readable.from(racing()))).rejects.toThrow(
      "Another writer took revision 1 of the store memory during the restore.",
    );
  });
});

withPostgres("a log moved between stores", (postgres) => {
  it("goes from SQLite to PostgreSQL to EventStoreDB and back, byte for byte", async () => {
    const server = await startEventStoreDb();
    onTestFinished(server.stop);
    const awkward = { revision: 22, payload: ' {"b": 1.0, "a": "\\u00e9 é \u2028 \ufeff"} ' };
    const all = [...records(20), largeRecord(21, 3), awkward];
    let store = await fill(await open(temporaryFile()), all);
    const tried = [record(1, "scenario"), largeRecord(2, 1, "scenario")];
    await fill(store.scenarios, tried);
    const files = new Set<string>();
    for (const location of [postgres().url, server.url, temporaryFile()]) {
      const file = temporaryFile();
      expect(await backup(store, createWriteStream(file))).toEqual({ plan: 22, scenarios: 2 });
      files.add(readFileSync(file, "latin1"));
      store = await open(location);
      expect(await restore(store, () => createReadStream(file))).toEqual({
        plan: 22,
        scenarios: 2,
      });
    }
    expect(files.size).toBe(1);
    expectSame(await readAll(store), all);
    expectSame(await readAll(store.scenarios), tried);
  });
});
