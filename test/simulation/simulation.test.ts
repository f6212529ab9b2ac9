import { describe, expect, test } from "vitest";
import { scheduleWeek } from "../../src/demo/short-term.ts";
import { Random } from "../../src/domain/random.ts";
import { Ledger } from "../../src/simulation/ledger.ts";
import { runYear, simulate } from "../../src/simulation/simulate.ts";
import { longrange } from "../cli/run.ts";
import { serviceWith, startService } from "../support/harness.ts";

const SMALL = { seed: 1, visits: 400, weeks: 20, subscription: 0.89, windowDays: 56 };
const between = (first: string, last: string) => ({
  requirements: [`BETWEEN ${first} AND ${last}`],
});

describe("a small year", () => {
  test("flies only valid times and angles, within capacity, through every kind of trouble", async () => {
    const { service } = await startService();
    const report = await runYear(service, SMALL);
    const { commits, moves, present } = service.history;
    expect(commits.flatMap((c) => c.warnings).filter(({ code }) => code === "VIOLATION")).toEqual(
      [],
    );
    const weeks = present.load().weeks();
    expect(weeks.filter(({ orbits, capacity }) => orbits > capacity)).toEqual([]);
    expect(weeks.filter(({ capacity }) => capacity === 0)).toHaveLength(1);
    const reasons = ["EXECUTION_RETRACTED", "PROPOSAL_REVISED", "LINKED_VISIT_EXECUTED"];
    expect(moves.map(({ move }) => move.reason)).toEqual(expect.arrayContaining(reasons));
    expect(present.proposal("80001")?.priority).toBe(10);
    expect(report.inFirstWindowPercent).toBeGreaterThan(85);
  });

  test("is the same for the same seed", async () => {
    const tiny = { ...SMALL, visits: 100, weeks: 12 };
    expect(await simulate(tiny)).toEqual(await simulate(tiny));
  });

  test("runs from the command line, with no bar where there is no terminal", async () => {
    const { stdout, stderr } = await longrange(["simulate", "--visits", "100", "--weeks", "12"]);
    expect(stdout).toMatch(
      /56-day windows +7-day windows\n(.*\n)+Visits lost +\d+ +\d+\n(.*\n){3}Mean day.*\d\n$/,
    );
    expect(stderr).toBe("");
  });
});

test("the short-term scheduler takes the earliest deadlines that fit", async () => {
  const until = (day: string) => ({ orbits: 3, ...between("2027-01-01", `2027-01-${day}`) });
  const { service } = await serviceWith([until("30"), until("10"), until("20")], {
    orbitsPerDay: 1,
  });
  const flights = scheduleWeek(service.history.present, new Random(1));
  expect(flights.map(({ visit }) => visit).sort()).toEqual(["1/02", "1/03"]);
});

test("the ledger counts late and lost visits against the plan, and leaves out revised ones", async () => {
  const { service, send } = await serviceWith(Array(6).fill(between("2027-03-01", "2027-03-10")));
  const ledger = new Ledger();
  ledger.published(service.history.present);
  ledger.revised.add("1/06");
  const [inside, late] = ["2027-03-05", "2027-04-05"];
  const attempts = {
    "01": [inside],
    "02": [late],
    "03": [inside, late],
    "04": [inside],
    "06": [late],
  };
  for (const [number, days] of Object.entries(attempts)) {
    const visit = `1/${number}`;
    ledger.flew(
      days.map((day) => ({ visit, orbits: 1, start: Date.parse(day) / 1000, orient: 0 })),
    );
    // The only flight of 04 failed, and 05 never flew.
    if (number !== "04") await send("recordExecutionTime", { visit, start: days.at(-1) });
  }
  expect(ledger.report(service.history.present, [])).toMatchObject({
    unrevisedVisits: 5,
    inFirstWindowPercent: 40,
    succeededInFirstWindowPercent: 20,
    failures: 2,
    visitsLost: 2,
  });
});

test("the ledger notes a small pool only while there is work left to offer", async () => {
  const reportWith = async (later: number) => {
    const { service } = await serviceWith(
      [
        between("2027-01-01", "2027-01-03"),
        ...Array(later).fill(between("2027-06-01", "2027-09-01")),
      ],
      { orbitsPerDay: 1 },
    );
    const ledger = new Ledger();
    ledger.offered(service.history.present);
    return ledger.report(service.history.present, []);
  };
  // The horizon's first week has three days.
  expect(await reportWith(30)).toMatchObject({ smallestPoolWeeks: 0.33, weeksRunDry: 1 });
  expect(await reportWith(3)).toMatchObject({ smallestPoolWeeks: null, weeksRunDry: 0 });
});
