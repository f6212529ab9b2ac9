// What observers ask of any telescope.
import type { Random } from "../domain/random.ts";
import { type Day, isoDay } from "../domain/time.ts";
import type { Anchor, Design, Slot } from "./program-kind.ts";

export const slotsOf = (count: number, slot: (index: number) => Slot): Slot[] =>
  Array.from({ length: count }, (_, index) => slot(index));

/** The Julian date of noon on day 0. */
const JD_OF_FIRST_NOON = 2_440_588;

export const single = (requirements: (anchor: Anchor) => string[]): Design => ({
  slots: [{ days: 0 }],
  requirements: (_, anchor) => requirements(anchor),
});

export const around = (day: Day, days: number): string =>
  `BETWEEN ${isoDay(day - days)} AND ${isoDay(day + days + 1)}`;

export const free = (): Design => single(() => []);

export function dated(random: Random): Design {
  return single(({ day }) => [
    random.pick([
      around(day, random.int(5, 15)),
      around(day, random.int(15, 45)),
      `AFTER ${isoDay(day - random.int(20, 90))}`,
      `BEFORE ${isoDay(day + random.int(20, 90))}`,
    ]),
  ]);
}

export function inTransit(random: Random): Design {
  return single(({ day }) => [
    `PERIOD ${random.int(800, 9000) / 1000}D AND ZERO-PHASE (HJD) ${day + JD_OF_FIRST_NOON}`,
    "PHASE 0.98 TO 0.02",
  ]);
}
