// Programs whose visits are not linked.
import type { Random } from "../domain/random.ts";
import { type Day, isoDay } from "../domain/time.ts";
import type { Anchor, Design, ProgramKind } from "./program-kind.ts";

/** The Julian date of noon on day 0. */
const JD_OF_FIRST_NOON = 2_440_588;

const single = (requirements: (anchor: Anchor) => string[]): Design => ({
  slots: [{ days: 0 }],
  requirements: (_, anchor) => requirements(anchor),
});

const around = (day: Day, days: number): string =>
  `BETWEEN ${isoDay(day - days)} AND ${isoDay(day + days + 1)}`;

const free = (): Design => single(() => []);

function oriented(random: Random): Design {
  const reach = random.int(5, 30);
  return single(({ nominal }) => [
    `ORIENT ${(nominal + 360 - reach) % 360}D TO ${(nominal + reach) % 360}D`,
  ]);
}

function dated(random: Random): Design {
  return single(({ day }) => [
    random.pick([
      around(day, random.int(5, 15)),
      around(day, random.int(15, 45)),
      `AFTER ${isoDay(day - random.int(20, 90))}`,
      `BEFORE ${isoDay(day + random.int(20, 90))}`,
    ]),
  ]);
}

function inTransit(random: Random): Design {
  return single(({ day }) => [
    `PERIOD ${random.int(800, 9000) / 1000}D AND ZERO-PHASE (HJD) ${day + JD_OF_FIRST_NOON}`,
    "PHASE 0.98 TO 0.02",
  ]);
}

function fillingTheOrbit(random: Random): Design {
  const siVisUtilization = random.int(2700, 2900);
  const orbitNeeds = { pcsTime: 360, siVisUtilization, pcsVisibility: siVisUtilization + 360 };
  return { ...single(() => ["SCHED 30"]), orbitNeeds };
}

export const SINGLE_KINDS: readonly ProgramKind[] = [
  { weight: 14, title: "A census of", mostTargets: 24, design: free },
  { weight: 14, title: "Ultraviolet spectra of", mostTargets: 12, design: free },
  { weight: 8, title: "Coordinated observations of", mostTargets: 8, design: dated },
  { weight: 8, title: "Long-slit spectra of", mostTargets: 8, design: oriented },
  { weight: 6, title: "Deep exposures of", mostTargets: 10, design: fillingTheOrbit },
  {
    weight: 2,
    title: "Off-nominal imaging of",
    mostTargets: 6,
    design: () => single(() => ["ORIENT -4D TO 12D FROM NOMINAL"]),
  },
  {
    weight: 4,
    title: "The atmospheres of",
    subject: { one: "Transit host", many: "transiting planets" },
    mostTargets: 8,
    design: inTransit,
  },
  {
    weight: 2,
    title: "Unbroken light curves of",
    field: "continuousViewing",
    mostTargets: 3,
    design: () => single(() => ["CVZ"]),
  },
  {
    weight: 2,
    title: "Weather on",
    field: "planets",
    subject: { one: "Planet", many: "the giant planets" },
    mostTargets: 5,
    design: free,
  },
  {
    weight: 2,
    title: "Awaiting outbursts of",
    subject: { one: "Nova", many: "recurrent novae" },
    mostTargets: 4,
    design: () => single(() => ["ON HOLD"]),
  },
  {
    weight: 3,
    title: "Calibration of",
    field: "internal",
    subject: { one: "Lamp", many: "darks and flat fields" },
    mostTargets: 16,
    design: () => single(({ day }) => [around(day, 14)]),
  },
];
