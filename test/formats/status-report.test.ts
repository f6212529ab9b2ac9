import { describe, expect, it } from "vitest";
import { at, errorsOf, read, sample, warningsOf, withoutPlaces } from "./reading.ts";

const days = (first: string, last: string) => ({ start: at(first), end: at(`${last}T23:59:59Z`) });
const report = (...visits: string[]) =>
  `<visitStatusReport id="7">${visits.map((v) => `\n<visit visit="1">${v}</visit>`).join("")}</visitStatusReport>`;
const WINDOW = "<planWindow>Aug 5, 2027 -\n Aug 6, 2027 (2027.217 - 2027.218)</planWindow>";
const START = "<startTime>Jul 6, 2027 16:30:40</startTime>";
const start = at("2027-07-06T16:30:40Z");

describe("a visit status report", () => {
  it("gives executions, failures, withdrawals and plan windows", () => {
    expect(withoutPlaces(read(sample("status.xml")).reports)).toEqual([
      { visit: "90210/01", execution: { start: at("2027-09-14T04:30:00Z") } },
      {
        visit: "90210/02",
        planWindows: [days("2027-08-05", "2027-09-24"), days("2027-11-01", "2027-11-03")],
      },
      { visit: "90210/03", execution: { start: at("2027-09-15T01:00:00Z"), failed: true } },
      { visit: "90210/04", withdrawn: true },
      { visit: "90210/05", planWindows: [days("2027-09-30", "2027-09-30")] },
    ]);
  });

  it("keeps the try that succeeded, in either order", () => {
    const tries = [
      "<status>Failed - Archived</status><startTime>Jul 1, 2027 00:00:00</startTime>",
      "<status>EXECUTED</status><startTime>Jul 6, 2027 16:30:40</startTime>",
    ];
    for (const order of [tries, tries.toReversed()]) {
      expect(withoutPlaces(read(report(...order)).reports)).toEqual([
        { visit: "7/01", execution: { start: at("2027-07-06T16:30:40Z") } },
      ]);
    }
  });

  it.each([
    ["Pending Submission", WINDOW, { planWindows: [days("2027-08-05", "2027-08-06")] }],
    ["Flight  ready", WINDOW, { planWindows: [days("2027-08-05", "2027-08-06")] }],
    ["Inactive", WINDOW, { inactive: true }],
    ["On Hold (Inactive)", "", { inactive: true }],
    ["Collecting", START, { execution: { start } }],
    ["Failed", START, { execution: { start, failed: true } }],
    ["Failed - Data Loss", START, { execution: { start, failed: true } }],
    ["Failed - Archived", "", { failed: true }],
    ["Skipped", START, { skipped: { start } }],
    ["Skipped", "", { skipped: {} }],
  ])("knows %s (%#)", (status, rest, news) => {
    const { reports, warnings } = read(report(`<status>${status}</status>${rest}`));
    expect([withoutPlaces(reports), warnings]).toEqual([[{ visit: "7/01", ...news }], []]);
  });

  it("does not let another entry erase a failed flight", () => {
    const tries = [
      `<status>Failed</status>${START}`,
      "<status>Skipped</status>",
      `<status>Scheduling</status>${WINDOW}`,
    ];
    for (const order of [tries, tries.toReversed()]) {
      expect(read(report(...order)).reports[0].execution).toEqual({ start, failed: true });
    }
  });

  it("names a status that it does not know", () => {
    expect(warningsOf(report("<status>Archivd</status>"))).toEqual([
      'NOT_READ f, line 2 (visit 7/01): The status "Archivd" is not known, so nothing is recorded. Did you mean "Archived"?',
    ]);
  });

  it("refuses an execution with no time, and a window that runs backward", () => {
    const window = "<planWindow>Aug 5, 2027 - Aug 1, 2027</planWindow>";
    expect(
      errorsOf(report("<status>Executed</status>", `<status>Scheduling</status>${window}`)),
    ).toEqual([
      "INVALID_FILE f, line 2 (visit 7/01): The status is Executed, but there is no startTime.",
      'INVALID_DATE f, line 3, planWindow (visit 7/01): "Aug 5, 2027 - Aug 1, 2027" ends before it starts.',
    ]);
  });
});
