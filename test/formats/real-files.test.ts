import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { isoDay } from "../../src/domain/time.ts";
import type { ReadOptions } from "../../src/formats/shared/reading.ts";
import { sharedPath, sharedText, withSharedData } from "../support/shared-data.ts";
import { errorsOf, read, visitsOf } from "./reading.ts";

const real = (name: string, options?: ReadOptions) => read(readFileSync(sharedPath(name)), options);

withSharedData("real files", () => {
  it("15189.apt has the 12 visits, needs and rolls that SPIKE was given and gave", () => {
    const visits = visitsOf(real("data/15189.apt", { useSpikeWindows: true }));
    const answers = JSON.parse(sharedText("data/spike-answers.json"));
    expect([Object.keys(visits).length, answers.length]).toEqual([12, 12]);
    for (const { visit, ra, dec, orbitNeeds, roll } of answers) {
      const { target, rollRanges = [], ...found } = visits[`15189/${visit}`];
      expect(found.orbitNeeds).toEqual(orbitNeeds);
      expect(target?.position).toEqual({ ra: expect.closeTo(ra, 5), dec: expect.closeTo(dec, 5) });
      const daily = rollRanges.map(({ day, from, to }) => [isoDay(day), [from / 1000, to / 1000]]);
      expect(Object.fromEntries(daily)).toEqual(roll);
    }
  });

  it("13012.apt and 13012.pro give the same visits and requirements", () => {
    const [apt, listing] = ["apt", "pro"].map((ending) =>
      Object.entries(visitsOf(real(`data/13012.${ending}`))).map(([id, visit]) => ({
        id,
        ...visit,
        orbitNeeds: undefined,
        saaModel: undefined,
      })),
    );
    expect(apt).toHaveLength(12);
    expect(apt.flatMap(({ requirements }) => requirements)).toHaveLength(26);
    expect(listing).toEqual(apt);
  });

  it("13012.apt reports its 11 flown visits", () => {
    const { reports } = real("data/13012.apt");
    expect(reports.map(({ execution }) => typeof execution?.orient)).toEqual(
      Array(11).fill("number"),
    );
  });

  it("half of 13012.pro is refused", () => {
    const text = sharedText("data/13012.pro");
    expect(errorsOf(text.slice(0, text.length / 2))).toHaveLength(1);
  });

  it("the contract's plan file reads without a warning", () => {
    const submission = real("contract/plan-file.json");
    expect(Object.keys(visitsOf(submission))).toHaveLength(3);
    expect(submission.warnings).toEqual([]);
  });

  it("the flown cycle has an execution for each of its 2,444 visits", () => {
    const ids = Object.keys(visitsOf(real("data/flown-cycle.json")));
    const { reports } = real("data/flown-cycle-executions.csv");
    expect(ids).toHaveLength(2444);
    expect(reports.map(({ visit }) => visit).sort()).toEqual(ids.sort());
  });
});
