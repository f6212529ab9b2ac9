import { describe, expect, it } from "vitest";
import { defaultSettings } from "../../src/domain/settings.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import type { Submission } from "../../src/domain/submission.ts";
import { readProposal } from "../../src/formats/plan-file/parts.ts";
import { writePlanFile } from "../../src/formats/plan-file/write.ts";
import {
  accepted,
  at,
  errorsOf,
  on,
  read,
  refusals,
  sample,
  visitsOf,
  withoutPlaces,
} from "./reading.ts";

const fileOf = (...visits: object[]) => JSON.stringify({ proposals: [{ id: 7, visits }] });
const days = (first: string, last: string) => ({ firstDay: on(first), lastDay: on(last) });

function planOf({ settings, planningDate = 0, capacity = [], proposals, reports }: Submission) {
  const defaults = defaultSettings(days("2027-01-01", "2027-12-31"));
  return {
    settings: { ...defaults, ...settings, weights: { ...defaults.weights, ...settings.weights } },
    planningDate,
    capacity,
    proposals: proposals.map(({ id, title = null, priority = 0, visits }) => ({
      proposal: { id, title, priority, visits: visits.map(({ number }) => `${id}/${number}`) },
      visits: visits.map(({ number, details, requirements }) => {
        const news = reports.find(({ visit }) => visit === `${id}/${number}`);
        const { execution = null, fixedOrient = null, pin = null } = news ?? {};
        const {
          held = false,
          withdrawn = false,
          planWindows = [],
          assignedOrient = null,
        } = news ?? {};
        const constraints = requirements.map((requirement, i) => ({ id: `${i}`, requirement }));
        const state = { execution, fixedOrient, pin, held, withdrawn, constraintsIssued: 9 };
        const visit = { id: `${id}/${number}`, details, constraints, ...state };
        return { visit, planWindows, assignedOrient };
      }),
    })),
  };
}

describe("the plan file", () => {
  it("gives the settings that it states, and no others", () => {
    const { settings, capacity, planningDate, likelyHorizon } = read(sample("plan.json"));
    expect(settings).toStrictEqual({
      horizon: days("2027-07-01", "2028-06-30"),
      observatory: { ...HST, moonLimitDegrees: 12 },
      orbitsPerDay: 9.5,
      windowDays: 42,
      angleSearch: "EXHAUSTIVE",
      weights: { load: 8 },
    });
    expect(capacity).toEqual([{ ...days("2027-12-24", "2027-12-26"), orbitsPerDay: 0 }]);
    expect([planningDate, likelyHorizon]).toEqual([on("2027-09-15"), undefined]);
  });

  it("gives each visit's state as a report", () => {
    expect(withoutPlaces(read(sample("plan.json")).reports)).toEqual([
      { visit: "90210/01", execution: { start: at("2027-09-14T04:30:00Z"), orient: 0 } },
      {
        visit: "90210/02",
        fixedOrient: 10_125,
        pin: days("2027-09-20", "2027-09-22"),
        planWindows: [{ start: at("2027-09-20"), end: at("2027-09-22T23:59:59Z") }],
        assignedOrient: 10_125,
      },
      { visit: "90210/03", held: true },
      { visit: "90210/04", withdrawn: true },
    ]);
  });

  it("reads back what it writes", () => {
    const first = read(sample("plan.json"));
    const plan = planOf(first);
    expect(withoutPlaces(read(writePlanFile(plan)))).toEqual(
      withoutPlaces({ ...first, settings: plan.settings }),
    );
  });

  it("needs only ids and orbits", () => {
    const submission = read(fileOf({ id: 1, orbits: 1 }));
    expect(visitsOf(submission)).toEqual({ "7/01": { orbits: 1, requirements: [] } });
    expect([submission.settings, submission.likelyHorizon]).toStrictEqual([{}, undefined]);
  });

  it.each([
    [["BETWEEN 2027-03-01 AND 2027-04-01"], "2027-03-01", "2028-02-28"],
    [["BEFORE 2027-12-31"], "2027-01-01", "2027-12-31"],
    [["AFTER 2027-01-01", "AFTER 01 BY 100D TO 200D"], "2026-06-15", "2027-12-31"],
    [["BETWEEN 2027-01-01 AND 2199-01-01"], "2027-01-01", "2037-01-07"],
  ])("suggests a horizon for %j", (requirements, first, last) => {
    const file = fileOf({ id: 1, orbits: 1 }, { id: 2, orbits: 1, requirements });
    expect(read(file).likelyHorizon).toEqual(days(first, last));
  });

  it("puts windows in order, and joins those of one value that overlap", () => {
    const windows = [
      { start: "2027-03-05", end: "2027-03-09", value: 0.5 },
      { start: "2027-03-01", end: "2027-03-03" },
      { start: "2027-03-02", end: "2027-03-05" },
    ];
    expect(visitsOf(read(fileOf({ id: 1, orbits: 1, windows })))["7/01"].windows).toEqual([
      { start: at("2027-03-01"), end: at("2027-03-04T23:59:59Z"), value: 1 },
      { start: at("2027-03-05"), end: at("2027-03-09"), value: 0.5 },
    ]);
  });

  it("gives every error at once, each with its path and visit", () => {
    const windows = [
      { start: "2027-03-01", end: "2027-03-03" },
      { start: "2027-03-02", end: "2027-03-05", value: 0.5 },
    ];
    const file = fileOf(
      { id: "01", orbit: 1, target: { body: "Jupitor" } },
      { id: "02", orbits: 1, windows, requirements: ["AFTER 03"] },
      { id: 2, orbits: 1001, pin: { firstDay: "2027-02-01", lastDay: "2027-01-01" } },
    );
    const visits = "f, proposals[0].visits";
    expect(errorsOf(file)).toEqual([
      `INVALID_FILE ${visits}[0] (visit 7/01): The key "orbit" is not known. Did you mean "orbits"?`,
      `INVALID_FILE ${visits}[0].orbits (visit 7/01): Expected a number of orbits above 0 and up to 1000, but it is missing.`,
      `INVALID_FILE ${visits}[0].target.body (visit 7/01): Expected a planet, Pluto or one of their moons, but found "Jupitor". Did you mean "JUPITER"?`,
      `INVALID_FILE ${visits}[1].windows[1] (visit 7/02): It overlaps another window, so 2 Mar 2027 has the values 1 and 0.5.`,
      `INVALID_FILE ${visits}[2].orbits (visit 7/02): Expected a number of orbits above 0 and up to 1000, but found 1001.`,
      `INVALID_DATE ${visits}[2].pin (visit 7/02): It ends before it starts.`,
      `UNKNOWN_VISIT ${visits}[1] (visit 7/02): "AFTER 03" names visit 03, which the proposal does not have. Did you mean "01"?`,
      `INVALID_FILE ${visits}[2]: Visit 7/02 is given twice. The first is at ${visits}[1].`,
    ]);
  });

  it.each([
    [
      '{"proposals": [{"id": 1, "visits": []}, {"id": "1", "visits": []}]}',
      "f, proposals[1]: Proposal 1 is given twice. The first is at f, proposals[0].",
    ],
    ['{"seed": 1,\n "seed": 2}', 'f, line 2, column 2: The key "seed" is given twice.'],
    [
      '{"proposals": []\n"capacity": []}',
      "f, line 2, column 1: The file is not valid JSON: a comma is expected here.",
    ],
    [
      '{"proposals": [{"id": "9',
      "f, line 1, column 23: The file is not valid JSON: it ends before all its brackets are closed, so it may have been cut off.",
    ],
    [
      '{"settings": {"windowDays": 1.5}}',
      "f, settings.windowDays: Expected a whole number from 1 to 366, but found 1.5.",
    ],
    ["[]", 'f: Expected a plan file, which is an object with "proposals", but found a list.'],
    ["{}", 'f: The file has no "proposals".'],
  ])("refuses %s", (file, message) => {
    expect(errorsOf(file)).toEqual([`INVALID_FILE ${message}`]);
  });
});

describe("one proposal", () => {
  it("takes null as left out", () => {
    const value = { id: "7", title: null, visits: [{ id: "1", orbits: 2, target: null }] };
    expect(accepted(readProposal(value, "input"))).toStrictEqual({
      id: "7",
      place: "input",
      visits: [
        { number: "01", place: "input.visits[0]", details: { orbits: 2 }, requirements: [] },
      ],
    });
  });

  it("refuses a priority out of range", () => {
    expect(refusals(readProposal({ id: 7, priority: 11, visits: [] }, "input"))).toEqual([
      "INVALID_INPUT input.priority: Expected a priority from 0 to 10, but found 11.",
    ]);
  });
});
