import { describe, expect, it, vi } from "vitest";
import { HOUR } from "../../src/domain/time.ts";
import { createLog } from "../../src/server/log.ts";
import { Monitor } from "../../src/server/monitor.ts";
import { Nightly } from "../../src/server/nightly.ts";
import { StoreUnavailable } from "../../src/store/event-store.ts";
import { type Harness, serviceWith, startService } from "../support/harness.ts";
import { servePair } from "../support/server.ts";
import { capacity } from "../support/server-client.ts";

/** A publisher for 02:00 that starts at a time. The function sets its clock, and lets it look. */
function nightlyFrom(start: string, { service }: Harness) {
  let now = Date.parse(start);
  const monitor = new Monitor(createLog("silent", undefined));
  const nightly = new Nightly(service, 2 * HOUR, () => now, monitor);
  return (time: string) => {
    now = Date.parse(time);
    return nightly.tick();
  };
}

const PUBLISHED = "{ lrps { nodes { change { actor plan { planningDate } } } } }";
const datesOf = async ({ query }: Pick<Harness, "query">) =>
  (await query(PUBLISHED)).lrps.nodes.map(
    ({ change }) => `${change.actor} ${change.plan.planningDate}`,
  );

describe("the nightly LRP", () => {
  it("comes at its time each day, from that day", async () => {
    const plan = await serviceWith([{}]);
    const at = nightlyFrom("2027-03-01T12:00Z", plan);
    await at("2027-03-01T12:01Z");
    await at("2027-03-02T01:59:59Z");
    expect(await datesOf(plan)).toEqual([]);
    await at("2027-03-02T02:00Z");
    await plan.send("setCapacity", capacity(1));
    await at("2027-03-02T23:00Z");
    await at("2027-03-05T09:00Z");
    expect(await datesOf(plan)).toEqual(["nightly 2027-03-02", "nightly 2027-03-05"]);
  });

  it.each([
    ["2026-06-01", "2027-01-01"],
    ["2028-06-01", "2027-12-31"],
  ])("on %s keeps within the plan", async (today, from) => {
    const plan = await serviceWith([{}]);
    await nightlyFrom(`${today}T01:00Z`, plan)(`${today}T02:00Z`);
    expect(await datesOf(plan)).toEqual([`nightly ${from}`]);
  });

  it("is published once by several instances, though the plan changes between them", async () => {
    const first = await serviceWith([{}]);
    const all = [first, await startService(first.store), await startService(first.store)];
    const [a, b, late] = all.map((each) => nightlyFrom("2027-03-01T01:00Z", each));
    await Promise.all([a("2027-03-01T02:00Z"), b("2027-03-01T02:00Z")]);
    await first.send("setCapacity", capacity(1));
    await late("2027-03-01T02:05Z");
    expect(await datesOf(await startService(first.store))).toEqual(["nightly 2027-03-01"]);
  });

  it("is tried again a minute after the store has failed", async () => {
    const plan = await serviceWith([{}]);
    const at = nightlyFrom("2027-03-01T01:00Z", plan);
    vi.spyOn(plan.store, "append").mockRejectedValueOnce(new StoreUnavailable("It is down."));
    await at("2027-03-01T02:00:00Z");
    await at("2027-03-01T02:00:59Z");
    expect(await datesOf(plan)).toEqual([]);
    await at("2027-03-01T02:01:00Z");
    expect(await datesOf(plan)).toEqual(["nightly 2027-03-01"]);
  });

  it("leaves an empty plan alone", async () => {
    const plan = await startService();
    await nightlyFrom("2027-03-01T01:00Z", plan)("2027-03-01T02:00Z");
    expect(plan.service.history.revision).toBe(0);
  });

  it("is run by the server", async () => {
    let now = Date.parse("2027-03-01T01:00Z");
    const served = await servePair({ publishAt: 2 * HOUR, clock: () => now });
    now += HOUR * 1000;
    await expect.poll(() => datesOf(served)).toEqual(["nightly 2027-03-01"]);
  });
});
