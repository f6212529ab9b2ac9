// The kinds of program in a Webb cycle, whose links are between observations.
import { observationOf } from "../../domain/ids.ts";
import type { Random } from "../../domain/random.ts";
import { around, dated, free, inTransit, single, slotsOf } from "../designs.ts";
import type { Design, ProgramKind, Slot } from "../program-kind.ts";

const linked = (
  slots: readonly Slot[],
  links: (index: number, observations: readonly (number | undefined)[]) => string[],
): Design => ({
  slots,
  requirements: (index, { numbers }) => links(index, numbers.map(observationOf)),
});

/** Two rolls of the target and a reference, with nothing between them. */
function coronagraphy(random: Random): Design {
  const turn = random.int(7, 10);
  const slots = [{ days: 0, turn: 0 }, { days: 0, turn }, { days: 0 }];
  const design = linked(slots, (index, all) => [
    `SEQ OBS ${all.join(",")} NON-INTERRUPTIBLE`,
    ...(index === 1 ? [`APA ${turn}D TO 14D FROM OBS ${all[0]}`] : []),
  ]);
  return { ...design, isOnEnd: true };
}

function withBackground(): Design {
  const slots = slotsOf(2, () => ({ days: 0 }));
  const design = linked(slots, (_, all) => [`GROUP OBS ${all.join(",")} NON-INTERRUPTIBLE`]);
  return { ...design, isOnEnd: true };
}

function mosaic(random: Random): Design {
  const slots = slotsOf(random.int(2, 8), () => ({ days: 0, turn: 0 }));
  const design = linked(slots, (_, [own]) => [
    `GROUP OBS ${own} WITHIN 53D`,
    `SAME V3PA AS OBS ${own}`,
  ]);
  return { ...design, isOneObservation: true };
}

function epochs(random: Random): Design {
  const days = random.int(8, 24);
  return linked(
    slotsOf(random.int(2, 3), (index) => ({ days: index * days })),
    (index, all) =>
      index === 0 ? [] : [`AFTER OBS ${all[index - 1]} BY ${days - 5}D TO ${days + 5}D`],
  );
}

/** Spectra wait until the images that choose their targets have been reduced. */
const preImaged = (): Design =>
  linked([{ days: 0 }, { days: 180 }], (index, all) =>
    index === 0 ? [] : [`AFTER OBS ${all[0]} BY AT LEAST 60D`],
  );

/** What the angle of NIRSpec's shutter array is more than V3PA. */
const SHUTTERS_DEGREES = 138.575;

function throughShutters(random: Random): Design {
  const reach = random.int(2, 15);
  const range = (middle: number): string =>
    [-reach, reach].map((by) => `${Number(((middle + by + 360) % 360).toFixed(3))}D`).join(" TO ");
  return single(({ orient }) => [
    `APA ${range(orient + SHUTTERS_DEGREES)} (V3PA ${range(orient)})`,
  ]);
}

export const LINKED_KINDS: readonly ProgramKind[] = [
  {
    weight: 4,
    title: "Coronagraphy of",
    subject: { one: "Star", many: "young planetary systems" },
    mostTargets: 4,
    design: coronagraphy,
  },
  { weight: 5, title: "Mid-infrared spectra of", mostTargets: 6, design: withBackground },
  { weight: 5, title: "Mosaics of", mostTargets: 3, design: mosaic },
  { weight: 3, title: "Monitoring", mostTargets: 3, design: epochs },
  { weight: 2, title: "Imaging, then spectra, of", mostTargets: 3, design: preImaged },
];

export const SINGLE_KINDS: readonly ProgramKind[] = [
  { weight: 16, title: "An infrared census of", mostTargets: 20, design: free },
  { weight: 8, title: "Multi-object spectra of", mostTargets: 6, design: throughShutters },
  { weight: 3, title: "Coordinated observations of", mostTargets: 6, design: dated },
  {
    weight: 6,
    title: "The atmospheres of",
    subject: { one: "Transit host", many: "transiting planets" },
    mostTargets: 6,
    design: inTransit,
  },
  {
    weight: 1,
    title: "Weather on",
    field: "planets",
    subject: { one: "Planet", many: "the giant planets" },
    mostTargets: 5,
    design: free,
  },
  {
    weight: 1,
    title: "Awaiting the light of",
    subject: { one: "Kilonova", many: "neutron star mergers" },
    mostTargets: 4,
    design: () => single(() => ["ON HOLD"]),
  },
  {
    weight: 3,
    title: "Calibration of",
    field: "internal",
    subject: { one: "Lamp", many: "darks and flat fields" },
    mostTargets: 12,
    design: () => single(({ day }) => [around(day, 14)]),
  },
];
