import { describe, expect, it } from "vitest";
import { Chain } from "../../src/store/chain.ts";
import { checksumOf } from "../../src/store/checksum.ts";
import { MemoryStore } from "../../src/store/memory.ts";
import { serviceWith, startService } from "../support/harness.ts";
import { fill, readAll, record } from "./support.ts";

const LRPS = "{ lrps { nodes { checksum } } }";

async function published() {
  const plan = await serviceWith([{}, {}]);
  await plan.send("holdVisit", { visit: "1/01" });
  await plan.send("publishLrp");
  return { plan, all: await readAll(plan.store) };
}

describe("the chain of checksums", () => {
  it("has each record name the one before it", async () => {
    const { all } = await published();
    expect(all.map(({ payload }) => JSON.parse(payload).follows)).toEqual([
      "0".repeat(32),
      ...all.slice(0, -1).map(checksumOf),
    ]);
  });

  it("gives an LRP a checksum that stays, and is the same on another instance", async () => {
    const { plan, all } = await published();
    await plan.send("releaseVisit", { visit: "1/01" });
    const shown = { lrps: { nodes: [{ checksum: checksumOf(all[2]) }] } };
    expect(await plan.query(LRPS)).toEqual(shown);
    expect(await (await startService(plan.store)).query(LRPS)).toEqual(shown);
  });

  it.each([
    ["is rewritten", 1, (payload) => payload.replace('"planner"', '"another"')],
    ["drops its link", 2, (payload) => payload.replace(/"follows":"\w+",/, "")],
  ])("shows up a record that %s, though its own checksum is sound", async (_, index, edit) => {
    const { all } = await published();
    const edited = all.with(index, { ...all[index], payload: edit(all[index].payload) });
    await expect(startService(await fill(new MemoryStore(), edited))).rejects.toThrow(
      "Revision 3 of the store cannot be read: it was written after another history than the one before it.",
    );
  });

  it("covers every record of the last release, which named none", () => {
    const ends = ["aaa", "baa", "aba", "aab"].map((authors) => {
      const chain = new Chain();
      for (const [index, by] of [...authors].entries())
        chain.add(checksumOf(record(index + 1, by)), undefined);
      return chain.end;
    });
    expect(new Set(ends).size).toBe(4);
  });
});
