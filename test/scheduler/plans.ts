// Small plans that the scheduler's tests share.
import { finish } from "../../src/domain/work.ts";
import { qualityOf } from "../../src/projections/optimizing/quality.ts";
import { type Harness, startService, THREE_GYROS } from "../support/harness.ts";

/** 26 whole weeks. */
export const HALF_YEAR = { firstDay: "2027-01-04", lastDay: "2027-07-04" };
export const WITHOUT_PROGRAMS = { completion: 0, cohesion: 0, stagger: 0 };
const M81 = { name: "M81", ra: 148.8882, dec: 69.0653 };

export const program = (id: string, size: number, visit = (_: number): object => ({})) => ({
  id,
  visits: Array.from({ length: size }, (_, i) => ({ id: `${11 + i}`, orbits: 1, ...visit(i) })),
});

/** 77 orbits in eight programs. Program 7 has a timing link, and program 8 shares an angle. */
export const PROGRAMS = [
  ...[20, 14, 12, 10, 8, 5].map((size, i) => program(`${i + 1}`, size)),
  program("7", 4, (i) => (i === 1 ? { requirements: ["AFTER 11 BY 5D TO 30D"] } : {})),
  program("8", 4, (i) => ({ target: M81, requirements: i === 1 ? ["SAME ORIENT AS 11"] : [] })),
];

export async function planOf(proposals: object[], settings: object = {}, orbitsPerDay = 0.55) {
  const harness = await startService();
  await harness.send("changeSettings", { horizon: HALF_YEAR, orbitsPerDay, ...settings });
  await harness.load({ horizon: HALF_YEAR, proposals, ...THREE_GYROS });
  return harness;
}

/** Placed with no regard for programs, which count from then on. */
export async function scatteredPlan(settings: object = {}) {
  const harness = await planOf(PROGRAMS, {
    windowDays: 28,
    weights: WITHOUT_PROGRAMS,
    ...settings,
  });
  await harness.send("changeSettings", { weights: { completion: 3, cohesion: 5, stagger: 3 } });
  return harness;
}

export const qualityIn = ({ service }: Harness) => finish(qualityOf(service.history.present));
