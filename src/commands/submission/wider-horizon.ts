// A horizon that was only guessed must not be the reason that a link set has no schedule.
import { LIMITS } from "../../domain/limits.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import { isImpossible } from "../../domain/links/suitability.ts";
import { CALENDAR, type DayRange, dayCount } from "../../domain/time.ts";
import { isPending, type Visit } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import { Draft } from "../../projections/draft.ts";
import type { Plan } from "../../projections/plan.ts";
import { checkSizes } from "../shared/check-sizes.ts";

const YEAR_DAYS = 365;

/** A visit that asks for nothing fits in any year. */
const isDemanding = (visit: Visit): boolean =>
  isPending(visit) && (visit.constraints.length > 0 || visit.details.orbitNeeds !== undefined);

/** Those of the link sets that have no schedule, in the plan's horizon or in another. */
function* stuck(sets: readonly LinkSet[], plan: Plan, horizon?: DayRange): Work<LinkSet[]> {
  const trial = new Draft(plan);
  if (horizon) {
    trial.apply({ type: "SettingsChanged", settings: { ...plan.settings, horizon } });
    if (yield* checkSizes(trial, trial.events)) return [...sets];
  }
  const found: LinkSet[] = [];
  for (const set of sets) if (isImpossible(yield* trial.suitabilityOf(set))) found.push(set);
  return found;
}

/**
 * The plan's horizon with the fewest whole years added that give a schedule to every link set that
 * more time can help. Undefined if there is none such. Later years are tried before earlier ones.
 */
export function* widerHorizon(plan: Draft, mayStartEarlier: boolean): Work<DayRange | undefined> {
  if (yield* checkSizes(plan, plan.events)) return undefined;
  const { horizon } = plan.settings;
  const sets = yield* plan.linkSetsWithPauses(
    plan
      .visits()
      .filter(isDemanding)
      .map(({ id }) => id),
  );
  const room = Math.floor((LIMITS.horizonDays - dayCount(horizon)) / YEAR_DAYS);
  const widened = (earlier: number, later: number): DayRange => ({
    firstDay: Math.max(horizon.firstDay - earlier * YEAR_DAYS, 0),
    lastDay: Math.min(horizon.lastDay + later * YEAR_DAYS, CALENDAR.lastDay),
  });
  const failing = room > 0 ? yield* stuck(sets, plan) : [];
  if (failing.length === 0) return undefined;

  const mostEarlier = mayStartEarlier ? room >> 1 : 0;
  const widest = widened(mostEarlier, room - mostEarlier);
  const hopeless = new Set(yield* stuck(failing, plan, widest));
  const wanting = failing.filter((set) => !hopeless.has(set));
  if (wanting.length === 0) return undefined;
  for (let years = 1; years < room; years++) {
    for (let earlier = 0; earlier <= Math.min(years, mostEarlier); earlier++) {
      const wider = widened(earlier, years - earlier);
      if ((yield* stuck(wanting, plan, wider)).length === 0) return wider;
    }
  }
  return widest;
}
