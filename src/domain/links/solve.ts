// Whether a problem has any schedule at all, which is what explanations and remedies ask.
import { ALL_ANGLES, arc, CIRCLE } from "../angles.ts";
import type { Work } from "../work.ts";
import type { Budget } from "./budget.ts";
import { earliestTimes } from "./frontier.ts";
import { buildNetwork, type Network } from "./network.ts";
import type { Problem } from "./problem.ts";
import { propagateAll } from "./propagate.ts";
import { findSchedule, type Schedule } from "./search.ts";
import { solveAngles } from "./solve-angles.ts";
import { firstDailyStep } from "./steps.ts";

/** Whether a cycle of links fails to close, in time or in angle, wherever it is put. */
export function isContradictory({ parts, contradictory }: Network, budget: Budget): boolean {
  return (
    contradictory ||
    parts.some(({ core }) => {
      if (!core) return false;
      const anyTimes = core.arcsFrom.map(() => [{ start: 0, end: Infinity }]);
      const anyAngles = core.arcsFrom
        .map(() => ALL_ANGLES)
        .with(core.nodes[0], arc(CIRCLE / 2, CIRCLE / 2));
      return !earliestTimes(core, anyTimes, budget) || !solveAngles(core, anyAngles, budget);
    })
  );
}

/** Any schedule of a problem, or null if it has none. */
export function* solve(problem: Problem, budget: Budget): Work<Schedule | null> {
  // Any one open day will do for a visit that is linked to no other.
  const { network, domains } = yield* buildNetwork(problem, firstDailyStep);
  budget.spend(domains.reduce((steps, domain) => steps + domain.length, problem.rules.length));
  yield;
  if (isContradictory(network, budget) || !(yield* propagateAll(network.parts, domains, budget)))
    return null;
  return yield* findSchedule(network.parts, domains, budget);
}
