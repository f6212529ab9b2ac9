// What observers send in during the year.

import type { FileProposal } from "../demo/plan-file.ts";
import { drawTarget } from "../demo/targets.ts";
import { type VisitId, visitId } from "../domain/ids.ts";
import { contains, daysOf, fromDay, intersect } from "../domain/intervals.ts";
import { skyOf } from "../domain/links/problem.ts";
import { Random } from "../domain/random.ts";
import { noonOf } from "../domain/sky/track.ts";
import { secondsOnTarget } from "../domain/sky/visit-timing.ts";
import { isoDay } from "../domain/time.ts";
import { finish } from "../domain/work.ts";
import type { Plan } from "../projections/plan.ts";

/** A revised visit is asked for within this many days of a new date. */
const REVISED_REACH = 21;
/** A target of opportunity is to be observed within this many days. */
const RESPONSE_DAYS = 21;
const FIRST_OPPORTUNITY = 80_001;

export class Observers {
  private readonly proposals: FileProposal[];
  private readonly random: Random;
  private opportunities = 0;

  constructor(proposals: readonly FileProposal[], seed: number) {
    this.proposals = [...proposals];
    this.random = new Random(seed);
  }

  /** Asks for a planned visit around another of its suitable days. Null if none is planned. */
  revision(plan: Plan): { visit: VisitId; proposal: FileProposal } | null {
    // One draw each, so that runs with different plans keep in step.
    const random = new Random(this.random.int(0, 2 ** 31 - 1));
    const planned = this.proposals.flatMap(({ id, visits }, at) =>
      plan
        .visits(visits.map((each) => visitId(id, each.id)))
        .filter((visit) => plan.placement(visit.id).windows.length > 0)
        .map((visit) => ({ at, visit })),
    );
    if (planned.length === 0) return null;
    const { at, visit } = random.pick(planned);
    const { suitability, index } = finish(plan.suitabilityOfVisit(visit));
    const day = random.pick(daysOf(fromDay(suitability.times[index], plan.planningDate)));
    const dates = `BETWEEN ${isoDay(day - REVISED_REACH)} AND ${isoDay(day + REVISED_REACH)}`;

    const before = this.proposals[at];
    const visits = before.visits.map((each) => {
      const id = visitId(before.id, each.id);
      const others = each.requirements.filter((text) => !text.startsWith("BETWEEN"));
      const requirements = id === visit.id ? [...others, dates] : each.requirements;
      return { ...each, requirements, withdrawn: plan.visit(id)?.withdrawn };
    });
    this.proposals[at] = { ...before, visits };
    return { visit: visit.id, proposal: this.proposals[at] };
  }

  /** A transient that can be observed in the middle of this week. */
  opportunity({ settings, planningDate }: Plan): FileProposal {
    const sky = skyOf(settings);
    const day = planningDate + 3;
    const orbits = this.random.int(1, 3);
    const seconds = secondsOnTarget(orbits, sky.observatory.visitTiming);
    for (;;) {
      const { target, position } = drawTarget(this.random, "Transient");
      if (sky.trackedRoll(position)?.hasOpen(day) === false) continue;
      const clear = intersect(
        sky.clearOfSun(position, seconds),
        sky.clearOfMoon(position, seconds),
      );
      if (!contains(clear, noonOf(day))) continue;
      const requirements = [`BEFORE ${isoDay(planningDate + RESPONSE_DAYS)}`];
      return {
        id: String(FIRST_OPPORTUNITY + this.opportunities++),
        title: "A target of opportunity",
        priority: 10,
        visits: [{ id: "01", orbits, target, requirements }],
      };
    }
  }
}
