// Hubble's rules. An edition is never changed once it is released, as plans are compared with it.
import { DAY, type Day } from "../../time.ts";
import { type ElementSet, epochAt, type RollSteps, type Satellite } from "../observatory.ts";
import { ANOMALY_CONTOURS } from "./hst-anomaly.ts";

type Hubble = Satellite & Required<Pick<Satellite, "moonLimitDegrees" | "rollRules">>;

const dayAt = (iso: string): Day => Date.parse(iso) / 1000 / DAY;

const stepsOf = (pairs: readonly (readonly [number, number])[]): RollSteps =>
  pairs.map(([fromSunAngleDegrees, offNominalDegrees]) => ({
    fromSunAngleDegrees,
    offNominalDegrees,
  }));

// biome-ignore format: a table
const ROLL_BELOW_100 = stepsOf([[0, 5], [90, 22.4], [91, 22.5], [96, 22.6], [98, 22.7]]);
// biome-ignore format: a table
const REDUCED_GYRO_ROLL_BELOW_100 = stepsOf([[0, 5], [90, 15]]);
// biome-ignore format: a table
const ROLL_FROM_100 = stepsOf([
  [100, 22.8], [101, 22.9], [102, 23], [104, 23.1], [105, 23.3], [106, 23.4],
  [107, 23.5], [108, 23.6], [109, 23.8], [110, 23.9], [111, 24.1], [112, 24.2],
  [113, 24.4], [114, 24.6], [115, 24.76], [117, 23.63], [120, 22.65], [123, 21.75],
  [126, 20.97], [129, 20.27], [132, 19.64], [135, 19.88], [138, 20.07], [141, 20.66],
  [144, 21.56], [147, 22.77], [150, 24.45], [153, 26.83], [156, 30], [178, 180],
]);

const FIRST_RULES: Day = dayAt("2000-02-21");
/** When reduced-gyro mode is taken to have begun. */
const REDUCED_GYRO: Day = dayAt("2024-06-14");

type SetRow = readonly [year: number, dayOfYear: number, node: number, revolutionsPerDay: number];

const setsOf = (rows: readonly SetRow[]): ElementSet[] =>
  rows.map(([year, dayOfYear, nodeDegrees, revolutionsPerDay]) => ({
    epoch: epochAt(year, dayOfYear),
    inclinationDegrees: 28.47,
    nodeDegrees,
    revolutionsPerDay,
  }));

const FIRST_SETS = setsOf([
  [2017, 324.7234, 53.0516, 15.08924],
  [2019, 321.3871, 288.8102, 15.09299],
  [2021, 281.7642, 35.2711, 15.09769],
  [2024, 225.656, 326.5721, 15.18617],
  [2026, 283.9514, 8.6621, 15.31895],
]);

const FURTHER_SETS = setsOf([
  [2005, 218.5666, 300.5069, 14.99794],
  [2007, 301.5878, 40.1908, 15.00295],
  [2009, 129.0094, 357.977, 15.00481],
  [2009, 300.38, 319.5105, 15.00846],
  [2010, 241.1215, 123.7045, 15.01024],
  [2011, 361.9279, 190.4162, 15.02038],
  [2012, 241.1221, 32.7181, 15.02712],
  [2014, 60.0323, 27.8714, 15.04769],
  [2015, 90.8433, 304.0419, 15.0709],
  [2015, 270.9099, 196.5974, 15.07717],
  [2016, 150.9126, 19.399, 15.08372],
  [2022, 213.4927, 230.3325, 15.10721],
  [2025, 200.9531, 182.7684, 15.25596],
]);

const FIRST_EDITION: Hubble = {
  name: "hst",
  sunLimits: [
    { from: FIRST_RULES, degrees: 50.3 },
    { from: dayAt("2004-01-01"), degrees: 60.3 },
    { from: dayAt("2008-08-11"), degrees: 50.3 },
    { from: dayAt("2018-12-10"), degrees: 55.8 },
    { from: dayAt("2019-03-18"), degrees: 54.3 },
    { from: REDUCED_GYRO, degrees: 60.3 },
  ],
  moonLimitDegrees: 9,
  rollRules: [
    { from: FIRST_RULES, steps: [...ROLL_BELOW_100, ...ROLL_FROM_100] },
    { from: REDUCED_GYRO, steps: [...REDUCED_GYRO_ROLL_BELOW_100, ...ROLL_FROM_100] },
  ],
  elementSets: FIRST_SETS,
  limbLimits: {
    guiding: { litDegrees: 13.5, darkDegrees: 6 },
    instruments: { litDegrees: 20, darkDegrees: 6 },
    lowSky: { litDegrees: 40, darkDegrees: 6 },
  },
  darkLimbDegrees: 104.48,
  visibilityMarginSeconds: 15,
};

export const HST: Hubble = {
  ...FIRST_EDITION,
  edition: 2,
  elementSets: [...FIRST_SETS, ...FURTHER_SETS].sort((a, b) => a.epoch - b.epoch),
  catalogNumber: 20_580,
  drag: { factor: 1.033, leastDays: 180 },
  usualNeedSeconds: 3005,
  starTrackers: {
    periods: [
      { from: FIRST_RULES, needed: false },
      { from: dayAt("2005-08-29"), needed: true },
      { from: dayAt("2009-05-12"), needed: false },
      { from: REDUCED_GYRO, needed: true },
    ],
    directions: [
      { v1: 0, v2: 0, v3: -1 },
      { v1: -0.6547, v2: 0.3779, v3: -0.6546 },
      { v1: -0.6547, v2: -0.3779, v3: -0.6546 },
    ],
    sunDegrees: 47.7,
    moonDegrees: 26.5,
    limbDegrees: 41.375,
    rollStepDegrees: 5,
    secondsBefore: 1100,
    secondsAfter: 100,
    secondsTogether: 300,
  },
  anomaly: { contours: ANOMALY_CONTOURS, usualModel: 5, orbitsLost: 1.65 },
  visitTiming: { shortestOrbitSeconds: 5520, longestOrbitSeconds: 5760, lastOrbitSeconds: 3600 },
  phaseLeadSeconds: 420,
};

/** Oldest first. */
export const HST_EDITIONS: readonly Hubble[] = [FIRST_EDITION, HST];
