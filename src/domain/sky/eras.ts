import type { Day, DayRange } from "../time.ts";

/** A dated rule, and the days that it governs. */
export interface Era<Rule> extends DayRange {
  readonly rule: Rule;
}

/** Shares some days among rules that are in order of date. The first reaches back for ever. */
export const erasOf = <Rule extends { readonly from: Day }>(
  rules: readonly Rule[],
  days: DayRange,
): Era<Rule>[] =>
  rules
    .map((rule, i) => ({
      rule,
      firstDay: i === 0 ? days.firstDay : Math.max(days.firstDay, rule.from),
      lastDay: i + 1 < rules.length ? Math.min(days.lastDay, rules[i + 1].from - 1) : days.lastDay,
    }))
    .filter(({ firstDay, lastDay }) => firstDay <= lastDay);
