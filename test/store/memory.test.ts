import { describe, expect, it } from "vitest";
import { MemoryStore } from "../../src/store/memory.ts";
import { storeContract } from "./contract.ts";
import { fill, readAll, records } from "./support.ts";

describe("the memory store", () => {
  storeContract(async () => {
    const store = new MemoryStore();
    return async () => store;
  });

  it("can be used again after it is closed", async () => {
    const store = await fill(new MemoryStore(), records(2));
    await store.close();
    expect(await readAll(store)).toEqual(records(2));
  });
});
