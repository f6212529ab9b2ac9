import { expect, test } from "vitest";
import { type Observatory, observatory } from "../../src/domain/sky/observatory.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";

test("the preset survives being stored as JSON", () => {
  expect(observatory.parse(JSON.parse(JSON.stringify(HST)))).toEqual(HST);
});

test.each<[string, Partial<Observatory>]>([
  ["sunLimits", { sunLimits: [] }],
  ["sunLimits", { sunLimits: HST.sunLimits.toReversed() }],
  ["rollRules.0.steps", { rollRules: [{ from: 0, steps: HST.rollRules[0].steps.toReversed() }] }],
  ["elementSets", { elementSets: [] }],
  [
    "limbLimits.lowSky",
    { limbLimits: { ...HST.limbLimits, lowSky: { litDegrees: 5, darkDegrees: 6 } } },
  ],
])("rules that the model cannot use are refused at %s", (path, change) => {
  const { error } = observatory.safeParse({ ...HST, ...change });
  expect(error?.issues.map((issue) => issue.path.join("."))).toEqual([path]);
});
