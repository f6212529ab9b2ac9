// Programs whose visits form link sets.
import type { Random } from "../../domain/random.ts";
import { slotsOf } from "../designs.ts";
import type { Design, ProgramKind, Slot } from "../program-kind.ts";

/** Every visit but the first has links. */
const linked = (
  slots: readonly Slot[],
  links: (previous: string, all: readonly string[], index: number) => string[],
): Design => ({
  slots,
  requirements: (index, { numbers }) =>
    index === 0 ? [] : links(numbers[index - 1], numbers, index),
});

const after = (visit: string, days: number, slack: number): string =>
  `AFTER ${visit} BY ${days - slack}D TO ${days + slack}D`;

function chain(count: number, days: number): Design {
  return linked(
    slotsOf(count, (index) => ({ days: index * days })),
    (previous) => [after(previous, days, Math.ceil(days / 3))],
  );
}

function mosaic(random: Random): Design {
  return linked(
    slotsOf(random.int(2, 6), () => ({ days: 0, turn: 0 })),
    (_, [first]) => [`SAME ORIENT AS ${first}`],
  );
}

/** A chain of AFTERs and a star of SAME ORIENTs, which close cycles. */
function chainAtOneAngle(random: Random): Design {
  const days = random.int(4, 8);
  return linked(
    slotsOf(random.int(3, 5), (index) => ({ days: index * days, turn: 0 })),
    (previous, [first]) => [after(previous, days, 3), `SAME ORIENT AS ${first}`],
  );
}

function rolled(random: Random): Design {
  const turn = random.int(12, 30);
  return linked(
    slotsOf(random.int(2, 3), (index) => ({ days: 0, turn: index * turn })),
    (previous) => [`ORIENT ${turn - 5}D TO ${turn + 5}D FROM ${previous}`],
  );
}

function flipped(): Design {
  return linked(
    slotsOf(2, (index) => ({ days: index * 182, turn: index * 180 })),
    (previous) => [after(previous, 182, 20), `ORIENT 175D TO 180D FROM ${previous}`],
  );
}

const together =
  (keyword: "GROUP" | "SEQ") =>
  (random: Random): Design => {
    const within = random.pick([7, 14, 30]);
    return linked(
      slotsOf(random.int(2, 5), (index) => ({ days: index })),
      (_, all, index) => (index === 1 ? [`${keyword} ${all.join(",")} WITHIN ${within}D`] : []),
    );
  };

function followUp(): Design {
  return linked([{ days: 0 }, { days: 30 }], (previous) => [`AFTER ${previous}`]);
}

export const LINKED_KINDS: readonly ProgramKind[] = [
  {
    weight: 6,
    title: "A second look at",
    mostTargets: 5,
    design: (random) => chain(2, random.int(10, 90)),
  },
  {
    weight: 4,
    title: "Monitoring",
    mostTargets: 2,
    design: (random) => chain(random.int(3, 8), random.int(7, 21)),
  },
  { weight: 6, title: "Mosaics of", mostTargets: 3, design: mosaic },
  { weight: 3, title: "Difference imaging of", mostTargets: 2, design: chainAtOneAngle },
  { weight: 3, title: "Grism spectra of", mostTargets: 4, design: rolled },
  { weight: 1, title: "Astrometry of", mostTargets: 4, design: flipped },
  { weight: 2, title: "Panchromatic views of", mostTargets: 3, design: together("GROUP") },
  { weight: 2, title: "Time series of", mostTargets: 3, design: together("SEQ") },
  { weight: 2, title: "Imaging, then spectra, of", mostTargets: 4, design: followUp },
];
