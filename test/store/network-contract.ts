import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { expect, it } from "vitest";
import { StoreUnavailable } from "../../src/store/event-store.ts";
import { proxyTo } from "./proxy.ts";
import { fill, follower, open, readAll, record, records, temporaryFolder } from "./support.ts";

/** What every store on a server must do. The proxy needs one host, and no TLS. */
export function networkContract(newLocation: () => string): void {
  const marked = record(2, "the marked record");

  async function proxied(options: Parameters<typeof open>[1] = {}) {
    const location = newLocation();
    const direct = await fill(await open(location), records(1));
    const proxy = await proxyTo(location);
    return { direct, proxy, store: await open(proxy.url, options) };
  }

  /** An append that the server has made, and whose writer is still waiting to hear so. */
  async function unanswered(options?: Parameters<typeof open>[1]) {
    const { direct, proxy, store } = await proxied(options);
    proxy.dropRepliesAfter("the marked record");
    const outcome = store.append(marked).catch((error: unknown) => error);
    await expect.poll(() => readAll(direct, 1)).toEqual([marked]);
    return { direct, proxy, outcome };
  }

  it("finds that an append landed when its connection is cut before the reply", async () => {
    const { direct, proxy, outcome } = await unanswered();
    await direct.append(record(3));
    proxy.set("up");
    expect(await outcome).toBe("appended");
    expect(await readAll(direct)).toEqual([record(1), marked, record(3)]);
  });

  it("finds that an append landed when its reply never comes", async () => {
    const { outcome } = await unanswered({ timeoutMs: 1000 });
    expect(await outcome).toBe("appended");
  });

  it("says that the outcome is unknown when the server stays out of reach", async () => {
    const { proxy, outcome } = await unanswered({ settleMs: 200 });
    proxy.set("down");
    expect(String(await outcome)).toMatch(
      /^StoreUnavailable: The outcome is unknown: revision 2 may or may not have been stored\./,
    );
  });

  it("sends again an append that was lost on its way", async () => {
    const { direct, proxy, store } = await proxied();
    proxy.dropRequest("the marked record");
    expect(await store.append(marked)).toBe("appended");
    expect(await readAll(direct)).toEqual([record(1), marked]);
  });

  it("fails plainly while the server is down, and goes on when it is back", async () => {
    const { direct, proxy, store } = await proxied();
    const following = follower(store);
    await following.reaches(1);
    proxy.set("down");
    await expect(store.ping()).rejects.toThrow(StoreUnavailable);
    await expect(readAll(store)).rejects.toThrow(StoreUnavailable);
    await expect(store.append(marked)).rejects.toThrow(/^The store \S+ is unavailable: /);
    await direct.append(record(2));
    proxy.set("up");
    await following.reaches(2);
    await fill(store, [record(3)]);
    await following.reaches(3);
    expect(following.seen).toEqual(records(3));
  });

  it("gives up on a server that hangs", async () => {
    const { proxy, store } = await proxied({ timeoutMs: 1000 });
    proxy.set("hung");
    await Promise.all([
      expect(store.ping()).rejects.toThrow(/is unavailable: it gave no answer in 1 s\.$/),
      expect(open(proxy.url, { timeoutMs: 300 })).rejects.toThrow(StoreUnavailable),
    ]);
    proxy.set("up");
    await store.ping();
  });

  it("saves what it holds if it is stopped while the server is down, given a folder", async () => {
    const rescueFolder = temporaryFolder();
    const { proxy, store } = await proxied({ rescueFolder });
    await readAll(store);
    proxy.set("down");
    await store.close();
    const file = readdirSync(rescueFolder).find((name) => name.startsWith("longrange-rescue-"));
    expect(readFileSync(join(rescueFolder, file), "utf8")).toContain(record(1).payload);
  });

  it("keeps the password out of its errors", async () => {
    const proxy = await proxyTo(newLocation());
    proxy.set("down");
    const url = proxy.url.replace(/\/\/([^@]*@)?/, "//planner:open%2Fsesame@");
    const error = await open(url).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(StoreUnavailable);
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain("sesame");
  });
}
