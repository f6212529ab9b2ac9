// What APT's Visit Planner has stored for a visit, as XML within the XML.
import { DEGREE, fromDegrees, type Millidegrees } from "../../domain/angles.ts";
import { signed } from "../../domain/constraints/frame.ts";
import { numberWithin, type ProposalId, type VisitNumber } from "../../domain/ids.ts";
import { type Intervals, spanOfDays, subtract, unite } from "../../domain/intervals.ts";
import { type VisitDetails, withValues } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import { Findings } from "../shared/findings.ts";
import { atLine, type Source } from "../shared/reading.ts";
import { all, attribute, type Element, first, isTrue, parseXml } from "../shared/syntax/xml.ts";
import { dailyRolls, parseStepFunction, type StepFunction } from "./step-function.ts";

export interface Answer {
  /** When the visit can start, given its links too. */
  readonly total: StepFunction;
  /** The windows of each constraint, and some totals of them. */
  readonly parts: readonly Element[];
  readonly place: string;
}

const NAME = /^Visit Planner:(\d+):(\d{1,3}):(\d{1,3})$/;

/** Most answers are left over from earlier numberings. Only those of this very visit count. */
function storedFor(observation: Element, program: ProposalId): Map<VisitNumber, Element> {
  const stored = new Map<VisitNumber, Element>();
  for (const value of all(observation, "ToolData/ToolValue")) {
    const [, id, number, visit] = (NAME.exec(attribute(value, "Name")) ?? []).map(Number);
    if (String(id) === program) stored.set(numberWithin(number, visit), value);
  }
  return stored;
}

const functionOf = (windows: Element | undefined): StepFunction | undefined =>
  parseStepFunction(attribute(windows, "StSchedulingPCF"));

const DAMAGED = "The Visit Planner's answer is damaged. Run the Visit Planner again.";

/** The up-to-date answers for some visits. A damaged one is an error only if it was to be used. */
export function* answersOf(
  observation: Element,
  visits: readonly VisitNumber[],
  program: ProposalId,
  source: Source,
): Work<Map<VisitNumber, Answer>> {
  const answers = new Map<VisitNumber, Answer>();
  for (const [visit, { text, line }] of storedFor(observation, program)) {
    if (!visits.includes(visit) || text.trim() === "") continue;
    const place = atLine(source, line);
    const root = yield* parseXml({ ...source, text, findings: new Findings() });
    const windows = first(root, "StVisitSchedulingWindows");
    if (root && !isTrue(windows, "UpToDate")) continue;
    const total = functionOf(windows);
    if (windows && total) answers.set(visit, { total, parts: windows.children, place });
    else if (source.options.useSpikeWindows) source.findings.error(place, DAMAGED);
  }
  return answers;
}

const partOf = ({ parts }: Answer, type: string): Element | undefined =>
  parts.find((part) => attribute(part, "Type") === type);

export const functionOfType = (answer: Answer, type: string): StepFunction | undefined =>
  functionOf(partOf(answer, type));

const closedIn = ({ days, steps }: StepFunction): Intervals =>
  subtract([spanOfDays(days)], unite(steps));

export const closedBy = ({ total }: Answer): Intervals => closedIn(total);

/** What the visit's own constraints close, one by one. Their total leaves out the background limit. */
const closedByOwnConstraints = ({ parts }: Answer): Intervals =>
  unite(
    parts
      .filter((part) => !attribute(part, "Type").startsWith("rel-"))
      .flatMap((part) => functionOf(part) ?? [])
      .flatMap(closedIn),
  );

/** The visit's own windows and rolls, in place of the sky model. Its links are left to be solved. */
export function detailsOfAnswer(
  answer: Answer,
  { findings }: Source,
): Pick<VisitDetails, "windows" | "rollRanges" | "windowsReplaceSky"> {
  const [own, rolls] = ["abs-total", "roll-total"].map((type) => {
    const part = partOf(answer, type);
    return part && (functionOf(part) ?? findings.error(answer.place, DAMAGED));
  });
  const { steps } = own ?? answer.total;
  return {
    windows: withValues(subtract(unite(steps), closedByOwnConstraints(answer)), steps),
    rollRanges: rolls && dailyRolls(rolls.steps),
    windowsReplaceSky: true,
  };
}

/**
 * The offset by which the planner turned an aperture range into V3PA, which it names as
 * `V3 PA RANGE (84.72 98.72)`. The apertures have been measured again since older files were saved,
 * and a narrow range at today's offset could miss the planner's rolls altogether.
 */
export function offsetInAnswer(
  { parts }: Answer,
  from: Millidegrees,
  expected: Millidegrees,
): Millidegrees | undefined {
  const error = (offset: Millidegrees): number => Math.abs(offset - expected);
  return parts
    .map((part) => attribute(part, "Name"))
    .filter((name) => /^(?:V3 PA RANGE|ABSOLUTE ORIENT)/.test(name))
    .flatMap((name) => [...name.matchAll(/\((\d{1,3}\.\d+) /g)])
    .filter(([, low]) => Number(low) > 0)
    .map(([, low]) => signed(from - fromDegrees(Number(low))))
    .filter((offset) => error(offset) < DEGREE)
    .sort((a, b) => error(a) - error(b))[0];
}
