import { expect, it } from "vitest";
import { seal } from "../../src/store/checksum.ts";
import { HeldRecords } from "../../src/store/fork/held-records.ts";
import { expectSame, largeRecord, record } from "./support.ts";

it("gives back what it holds from any revision, however it was packed into blocks", async () => {
  const megabytes = [2, 0, 0, 2, 2, 0.6, 0.6, 0];
  const all = megabytes.map((size, i) => seal(size ? largeRecord(i + 1, size) : record(i + 1)));
  const held = new HeldRecords(true, () => {});
  expect(held.add(all)).toBe(true);
  for (const after of [0, 2, 6, 8]) {
    const found = [];
    for await (const page of held.read(after)) found.push(...page);
    expectSame(found, all.slice(after));
  }
});
