// Link sets of any size.
import { finish } from "../../src/domain/work.ts";
import { serviceWith } from "../support/harness.ts";

export const number = (i: number) => (i + 1).toString(36).toUpperCase().padStart(2, "0");
/** A mosaic: each tile has a slightly different roll. */
export const tiles = (count: number, requirementsOf: (i: number) => string[]) =>
  Array.from({ length: count }, (_, i) => ({
    id: number(i),
    target: { ra: 150 + i / 100, dec: 40 },
    requirements: requirementsOf(i),
  }));
export const chain = (count: number, by: string, orient = "SAME ORIENT AS 01") =>
  tiles(count, (i) => (i > 0 ? [`AFTER ${number(i - 1)} ${by}`, orient] : []));

export async function suitabilityOf(visits: object[], rest = {}) {
  const { service } = await serviceWith(visits, { orbitsPerDay: 100, ...rest });
  const plan = service.history.present;
  return { service, suitability: finish(plan.suitabilityOf(plan.linkSets()[0])) };
}
