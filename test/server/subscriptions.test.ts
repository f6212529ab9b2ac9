import { describe, expect, it, vi } from "vitest";
import { servePair } from "../support/server.ts";
import { capacity } from "../support/server-client.ts";

const CHANGES = "subscription ($after: Int) { changes(afterRevision: $after) { revision } }";
const codeOf = (event) => event.errors[0].extensions.code;

describe("a subscription", () => {
  it("resumes with no gap and no repeat while commands keep coming", async () => {
    const { send, subscribe } = await servePair();
    const writing = (async () => {
      for (let n = 1; n < 60; n++) await send("setCapacity", capacity(n));
    })();
    const seen: number[] = [];
    while (seen.length < 60) {
      const changes = await subscribe(CHANGES, { after: seen.at(-1) ?? 0 });
      seen.push(...(await changes.take(6)).map(({ data }) => data.changes.revision));
      changes.leave();
    }
    await writing;
    expect(seen).toEqual(Array.from({ length: 60 }, (_, n) => n + 1));
  });

  it("gives each move as it is made", async () => {
    const { send, subscribe } = await servePair();
    const moves = await subscribe("subscription { moves { visit { id } cause { revision } } }");
    await send("addConstraint", { visit: "1/01", requirement: "AFTER 01-NOV-2027" });
    expect((await moves.take(2)).map(({ data }) => data.moves)).toEqual([
      { visit: { id: "1/01" }, cause: { revision: 2 } },
      { visit: { id: "1/02" }, cause: { revision: 2 } },
    ]);
  });

  it("is told of a revision that there cannot be", async () => {
    const changes = await (await servePair()).subscribe(CHANGES, { after: -1 });
    expect((await changes.take()).map(codeOf)).toEqual(["UNKNOWN_REVISION"]);
  });

  it("is refused while there are too many, and frees its place and its wait when it leaves", async () => {
    const { subscribe, metric, post, service } = await servePair({ limits: { subscribers: 1 } });
    const reach = vi.spyOn(service, "reach");
    const first = await subscribe(CHANGES);
    const second = await subscribe(CHANGES);
    expect([second.status, ...(await second.take()).map(codeOf)]).toEqual([429, "LIMIT_EXCEEDED"]);
    expect((await post(CHANGES)).message).toContain("1 subscribers already");
    first.leave();
    await expect.poll(() => metric("longrange_subscribers")).toBe(0);
    expect(reach.mock.calls.map(([, signal]) => signal.aborted)).toEqual([true]);
    expect((await subscribe(CHANGES)).status).toBe(200);
  });

  describe("that is not read", () => {
    /** Each event is of 1 MB, so that the buffers on the way fill up. */
    async function flood(limits: object) {
      const served = await servePair({ limits });
      const copies = Array.from({ length: 500 }, (_, n) => `a${n}: reason`).join(" ");
      const changes = await served.subscribe(`subscription { changes { revision ${copies} } }`);
      for (let n = 0; n < 40; n++) {
        await served.send("setCapacity", { ...capacity(n), reason: "x".repeat(2000) });
      }
      return { ...served, changes };
    }

    it("is cut off past its backlog, and told where to resume", async () => {
      const events = await (await flood({ backlog: 3 })).changes.take();
      const [{ message }] = events.pop().errors;
      const last = events.at(-1).data.changes.revision;
      expect(message).toBe(
        `This subscriber is over 3 revisions behind. Subscribe again with afterRevision: ${last}.`,
      );
      expect(events).toHaveLength(last - 1);
    });

    it("loses its place once it has stalled", async () => {
      const { metric } = await flood({ stalledSeconds: 0.5 });
      await expect.poll(() => metric("longrange_subscribers")).toBe(0);
    });

    it("does not keep the server from stopping", async () => {
      const { server, changes } = await flood({});
      await server.close();
      await expect(changes.take()).rejects.toThrow("aborted");
    });
  });
});
