import { visitId } from "../../domain/ids.ts";
import { countDays, fromDay, subtract } from "../../domain/intervals.ts";
import type { Warning } from "../../domain/problems.ts";
import type { Submission } from "../../domain/submission.ts";
import { sayList } from "../../domain/words.ts";
import type { Plan } from "../../projections/plan.ts";

/** The share of a window's days that SPIKE must close before that is worth a warning. */
const MUCH = 0.25;

/** SPIKE knows of guide stars, so where it closes much of a window, it is likely to be right. */
export function spikeAdvice({ proposals, planner = "SPIKE" }: Submission, plan: Plan): Warning[] {
  return proposals.flatMap(({ id, place, visits }): Warning[] => {
    const doubted = visits.flatMap(({ number, closedBySpike }) => {
      if (!closedBySpike) return [];
      const window = fromDay(plan.placement(visitId(id, number)).windows, plan.planningDate);
      const days = countDays(window);
      const closed = days - countDays(subtract(window, closedBySpike));
      return closed > 0 && closed >= MUCH * days
        ? `${closed} of the ${days} days of ${visitId(id, number)}`
        : [];
    });
    if (doubted.length === 0) return [];
    const message = `${place}: ${planner}'s own windows, which the file holds, exclude much of what was planned: ${sayList(doubted, 4)}. To plan within them, use --use-spike-windows (useSpikeWindows in the API).`;
    return [{ code: "APPROXIMATED", message }];
  });
}
