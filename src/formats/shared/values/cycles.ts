import { DAY, type DayRange } from "../../../domain/time.ts";

export const firstOf = (year: number, month: number): number =>
  Date.UTC(year, month - 1) / 1000 / DAY;

/**
 * Eighteen months from about when one of Hubble's cycles began, as visits run over. That is October
 * from the 18th on, and July before it. The seventh lasted two years.
 */
export function daysOfCycle(written: string | undefined): DayRange | undefined {
  const cycle = /^\s*\d\d?\s*$/.test(written ?? "") ? Number(written) : 0;
  if (cycle === 0) return undefined;
  const [year, month] = cycle >= 18 ? [1992 + cycle, 10] : [(cycle >= 8 ? 1991 : 1990) + cycle, 7];
  return { firstDay: firstOf(year, month), lastDay: firstOf(year, month + 18) - 1 };
}
