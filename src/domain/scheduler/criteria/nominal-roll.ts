import { DEGREE } from "../../angles.ts";
import { lengthOf, type Span, sumOf } from "../place/day-table.ts";

/** The furthest from nominal that Hubble can roll, away from the anti-Sun. */
const FAR_OFF = 30 * DEGREE;

/** 1 where the assigned angle (5.2) is the nominal roll, and 0 at a mean of 30° or more from it. */
export function nominalRoll(span: Span): number {
  const { offNominal } = span.table;
  if (!offNominal) return 1;
  return Math.max(0, 1 - sumOf(offNominal, span.first, span.last) / lengthOf(span) / FAR_OFF);
}
