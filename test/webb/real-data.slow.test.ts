import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  compareFlown,
  compareLinks,
  compareRolls,
  planScheduled,
  programsIn,
} from "../../bench/accuracy-webb.ts";
import { offsetOfAperture } from "../../src/formats/webb/apertures.ts";
import { planFiles } from "../../src/index.ts";
import { errorsOf } from "../formats/reading.ts";
import { sharedPath, sharedText, withSharedData } from "../support/shared-data.ts";

withSharedData("Webb against real data", () => {
  const folder = sharedPath("data/jwst");
  const file = (name: string) => ({ name, content: readFileSync(`${folder}/${name}`) });

  test("given the planner's own windows and rolls, every linked visit is within a day", () => {
    expect(compareLinks(programsIn(folder, true))).toMatchObject({ visits: 64, strays: [] });
  });

  test("the sky agrees with the planner's on days and on roll", () => {
    const programs = programsIn(folder, false);
    const { daysInBoth, daysInEither } = compareLinks(programs);
    expect(daysInBoth / daysInEither).toBeGreaterThan(0.97);
    const { days, worst } = compareRolls(programs);
    expect(days).toBeGreaterThan(4900);
    expect(worst).toBeLessThan(0.45);
  });

  test("flown visits are in the field of regard and at a legal roll", () => {
    expect(compareFlown(folder)).toMatchObject({ visits: 2200, inField: 2200, both: 2199 });
  });

  test("the scheduled visits are planned at 89% subscription with no overload", async () => {
    const { percentInZone, ...plan } = await planScheduled(folder);
    expect(plan).toEqual({ visits: 2996, planned: 2996, weeksOver: 0 });
    expect(percentInZone).toBeLessThan(15);
  });

  test("the exported programs, the reports and the tables all read", () => {
    const names = readdirSync(folder).filter((name) => !/aptx$|^aperture/.test(name));
    expect(names).toHaveLength(7);
    for (const name of names) expect(errorsOf(file(name).content), name).toEqual([]);
  });

  test("a report of a later version of a program is applied only where it matches", async () => {
    const { visits, warnings } = await planFiles(["1194.aptx", "1194-status.xml"].map(file));
    const status = (id: string) => visits.find((visit) => visit.id === id)?.status;
    expect(status("1194/007001")).toBe("EXECUTED");
    expect(status("1194/010001")).not.toBe("EXECUTED");
    expect(warnings.map(({ message }) => message).join()).toContain("1194/017001");
  });

  test("the table of apertures is near STScI's for every aperture that it knows", () => {
    const rows = sharedText("data/jwst/aperture-angles.csv").trim().split(/\r?\n/).slice(1);
    const errors = rows.flatMap((row) => {
      const [name, degrees] = row.split(",");
      const offset = offsetOfAperture(name);
      return offset === undefined ? [] : Math.abs(offset / 1000 - Number(degrees));
    });
    expect(errors.length / rows.length).toBeGreaterThan(0.95);
    expect(Math.max(...errors)).toBeLessThan(0.7);
  });
});
