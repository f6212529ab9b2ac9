// Made-up targets, named for their positions as survey catalogues name them.
import type { Random } from "../domain/random.ts";
import type { Position } from "../domain/sky/target.ts";
import type { FileTarget } from "./plan-file.ts";
import type { ProgramKind, Subject } from "./program-kind.ts";

export const SUBJECTS: readonly Subject[] = [
  { one: "Quasar", many: "lensed quasars" },
  { one: "Cluster", many: "merging galaxy clusters" },
  { one: "Dwarf galaxy", many: "ultra-faint dwarf galaxies" },
  { one: "White dwarf", many: "polluted white dwarfs" },
  { one: "Brown dwarf", many: "cold brown dwarfs" },
  { one: "Nebula", many: "young planetary nebulae" },
  { one: "Disk", many: "debris disks" },
  { one: "Globular", many: "metal-poor globular clusters" },
  { one: "Starburst", many: "nearby starbursts" },
  { one: "Remnant", many: "supernova remnants" },
  { one: "Spiral", many: "Cepheid host galaxies" },
  { one: "Protostar", many: "protostellar jets" },
];

const PLANETS = ["JUPITER", "SATURN", "URANUS", "NEPTUNE"] as const;
/** The pole of Hubble's orbit circles the sky at this declination. */
const CVZ_DECLINATION = 61.5;

export interface DrawnTarget {
  readonly target: FileTarget;
  readonly position: Position;
}

/** `0955`, for 9 hours or degrees and 55 minutes. */
const sexagesimal = (value: number): string =>
  String(Math.floor(value) * 100 + Math.floor((value % 1) * 60)).padStart(4, "0");

export function drawTarget(
  random: Random,
  noun: string,
  field?: ProgramKind["field"],
): DrawnTarget {
  if (field === "planets") {
    const body = random.pick(PLANETS);
    return { target: { name: body[0] + body.slice(1).toLowerCase(), body }, position: { body } };
  }
  const latitude =
    field === "continuousViewing"
      ? random.pick([-1, 1]) * (CVZ_DECLINATION + 4 * random.next() - 2)
      : (Math.asin(2 * random.next() - 1) * 180) / Math.PI;
  const [ra, dec] = [360 * random.next(), latitude].map((angle) => Number(angle.toFixed(4)));
  const place = `J${sexagesimal(ra / 15)}${dec < 0 ? "-" : "+"}${sexagesimal(Math.abs(dec))}`;
  return { target: { name: `${noun} ${place}`, ra, dec }, position: { ra, dec } };
}
