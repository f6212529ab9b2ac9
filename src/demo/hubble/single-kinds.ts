// Programs whose visits are not linked.
import type { Random } from "../../domain/random.ts";
import { around, dated, free, inTransit, single } from "../designs.ts";
import type { Design, ProgramKind } from "../program-kind.ts";

function oriented(random: Random): Design {
  const reach = random.int(5, 30);
  return single(({ orient }) => [
    `ORIENT ${(orient + 360 - reach) % 360}D TO ${(orient + reach) % 360}D`,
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
    design: () =>
      single(({ offNominal }) => [`ORIENT ${offNominal - 4}D TO ${offNominal + 12}D FROM NOMINAL`]),
  },
  {
    weight: 1,
    title: "Guiding tests on",
    mostTargets: 3,
    design: () => ({ ...free(), starTrackersOff: true }),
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
