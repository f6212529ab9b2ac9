// "Why not sooner?": what speaks against a day that is outside a visit's plan window.
import { overlaps, wholeDay } from "../../domain/intervals.ts";
import { type Explanation, explainDay, sayClauses } from "../../domain/links/explain.ts";
import type { Day } from "../../domain/time.ts";
import { isOnHold, type Visit } from "../../domain/visit.ts";
import { sayDay, sayDays, sayInstant, sayList, sayWindow } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import type { Plan } from "../plan.ts";
import { type Alternative, alternativeOn } from "./alternative.ts";
import { conflictAround } from "./conflicts.ts";

export type Obstacle =
  | "UNSUITABLE"
  | "EXECUTED"
  | "ON_HOLD"
  | "PASSED"
  | "UNSCHEDULABLE"
  | "PINNED"
  | "UNDECIDED"
  | "OUTWEIGHED"
  | "STABILITY";

export interface WhyNotPlanned {
  readonly obstacle: Obstacle;
  readonly sentence: string;
  readonly whyNot?: Explanation;
  readonly alternative?: Alternative;
}

/** `windowLength` as "window length" */
const sayCriterion = (name: string): string => name.replace(/[A-Z]/g, " $&").toLowerCase();

function objectionsTo({ isWorse, losses, fullWeeks, partners }: Alternative): string[] {
  const lost = losses.map(
    ({ criterion, value, present }) => `${sayCriterion(criterion)} (${value} against ${present})`,
  );
  const weeks = fullWeeks.map(({ firstDay }) => sayDay(firstDay));
  const moving = partners.map(({ visit, windows }) => `${visit} to ${sayWindow(windows)}`);
  return [
    ...(isWorse ? [`it scores less on ${sayList(lost)}`] : []),
    ...(weeks.length > 0
      ? [`it would overfill the week${weeks.length > 1 ? "s" : ""} of ${sayList(weeks, 4)}`]
      : []),
    ...(moving.length > 0 ? [`it would move ${sayList(moving, 4)}`] : []),
  ];
}

/** Null if the day is in the visit's window. */
export function* whyNotPlanned(plan: Plan, visit: Visit, day: Day): Work<WhyNotPlanned | null> {
  const { id, execution, pin } = visit;
  const { windows } = plan.placement(id);
  if (overlaps(windows, wholeDay(day))) return null;
  const opening = `${id} is not planned for ${sayDay(day)}`;
  const because = (obstacle: Obstacle, why: string): WhyNotPlanned => ({
    obstacle,
    sentence: `${opening}: ${why}.`,
  });
  if (execution) {
    const flew = execution.failed ? "flew and failed" : "flew";
    return because("EXECUTED", `it ${flew} on ${sayInstant(execution.start)}`);
  }

  const { suitability, index } = yield* plan.suitabilityOfVisit(visit);
  const whyNot = yield* explainDay(suitability, index, day);
  if (whyNot) return { obstacle: "UNSUITABLE", sentence: whyNot.sentence, whyNot };
  if (isOnHold(visit)) return because("ON_HOLD", "it is on hold");
  const planningDate = sayDay(plan.planningDate);
  if (day < plan.planningDate) return because("PASSED", `the planning date is ${planningDate}`);
  if (pin && (day < pin.firstDay || day > pin.lastDay))
    return because("PINNED", `it is pinned to ${sayDays(pin)}`);
  const conflict = windows.length === 0 && (yield* conflictAround(plan, visit));
  if (conflict) return { obstacle: "UNSCHEDULABLE", sentence: conflict.sentence, whyNot: conflict };

  const alternative = yield* alternativeOn(plan, suitability, index, day);
  if (alternative === "UNDECIDED")
    return because("UNDECIDED", "the search budget ran out before a window was found for that day");
  if (alternative === "PASSED")
    return because("PASSED", `a visit linked to it would have to start before ${planningDate}`);
  if (alternative === "PINNED") {
    const pinned = suitability.problem.visits.flatMap((each) =>
      each.pin && each.id !== id ? each.id : [],
    );
    return because("PINNED", `it would break the pin of ${sayList(pinned, 4)}`);
  }

  const isClosed = plan.load().capacity.on(day) === 0;
  const objections = [
    ...(isClosed ? ["the day itself has no capacity"] : []),
    ...objectionsTo(alternative),
  ];
  const best = `The best window that holds that day is ${sayWindow(alternative.windows)}`;
  const verdict =
    objections.length > 0
      ? `${best}, but ${sayClauses(objections)}.`
      : `${best}, and nothing now speaks against it. The window stays where it is for stability.`;
  const obstacle = objections.length > 0 ? "OUTWEIGHED" : "STABILITY";
  return { obstacle, sentence: `${opening}, though the day is suitable. ${verdict}`, alternative };
}
