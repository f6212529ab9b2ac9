// An observation's `SpecialRequirements`, each of which applies to every one of its visits.
import { CIRCLE, type Millidegrees, wrap } from "../../domain/angles.ts";
import { observationReference } from "../../domain/constraints/references.ts";
import type { Requirement } from "../../domain/constraints/requirement.ts";
import { quote } from "../../domain/problems.ts";
import { MAX_DURATION } from "../../domain/time.ts";
import type { Field } from "../shared/field.ts";
import { atLine, type Source } from "../shared/reading.ts";
import {
  all,
  attribute,
  descendants,
  type Element,
  fieldOf,
  first,
  isTrue,
} from "../shared/syntax/xml.ts";
import { type Observation, offsetOf, state } from "./observation.ts";
import * as read from "./values.ts";

interface Context {
  readonly observation: Observation;
  readonly source: Source;
  /** The element's text, or one of its attributes. */
  field(name?: string): Field;
  /** The offset that the Visit Planner gave an aperture range, where its rolls are used. */
  plannersOffset(from: Millidegrees, expected: Millidegrees): Millidegrees | undefined;
}

/** A reason in place of requirements says why the element is not applied. */
type Reader = (element: Element, context: Context) => Requirement[] | string;

/** APT saves a requirement that its author has only begun. */
const UNFINISHED = "it is not filled in";

const orientRange: Reader = (element, { observation, field, plannersOffset }) => {
  const ends = [field("OrientMin"), field("OrientMax")];
  if (!ends.some((end) => end.given)) return UNFINISHED;
  const [low, high] = ends.map(read.angle);
  if (low === undefined || high === undefined) return [];
  const [from, to] =
    high - low >= CIRCLE ? [0, CIRCLE] : [low, high].map((end) => (end < 0 ? wrap(end) : end));
  const range = { kind: "orient", angleAxis: "V3", from, to } as const;
  if (/^V3/i.test(attribute(element, "Mode"))) return [range];
  const usual = offsetOf(observation);
  return [{ ...range, aperture: plannersOffset(from, usual) ?? usual }];
};

/** A GROUP or SEQ of some observations, from an element whose child may give the time. */
export function listedLink(
  element: Element,
  observations: readonly number[],
  time: Field | undefined,
  isSequence: boolean,
): Requirement[] | string {
  const kind = isSequence ? "sequence" : "group";
  const visits = observations.map(observationReference);
  if (isTrue(element, "NonInterruptible")) return [{ kind, visits }];
  if (!time?.given) {
    return isSequence ? [{ kind, visits, within: MAX_DURATION }] : "it gives no time";
  }
  const within = read.duration(time);
  return within === undefined ? [] : [{ kind, visits, within }];
}

const groupVisits: Reader = (element, { observation, source }) => {
  if (observation.visits.length < 2) return [];
  const interval = first(element, "Interval");
  const tileOrder = descendants(observation.element, "MosaicTileOrder")[0]?.text.trim();
  const isSequence = isTrue(element, "Sequence") || (tileOrder || "DEFAULT") !== "DEFAULT";
  const time = interval && fieldOf(source, interval);
  return listedLink(element, [observation.number], time, isSequence);
};

const between: Reader = (_, { field }) => {
  const [after, before] = [field("After").given, field("Before").given];
  if (!after && !before) return UNFINISHED;
  const [start, end] = [field("After").instant(), field("Before").instant()];
  return start === undefined || end === undefined ? [] : [{ kind: "between", start, end }];
};

const dated =
  (kind: "afterDate" | "beforeDate"): Reader =>
  (_, { field }) => {
    if (!field().given) return UNFINISHED;
    const time = field().instant();
    return time === undefined ? [] : [{ kind, time }];
  };

/** APT allows phases from −1, so that a range can pass through 0. */
const fraction = (phase: number): number => (phase < 0 ? Number((phase + 1).toFixed(12)) : phase);

const periodAndPhase: Reader = (_, { field }) => {
  if (!["Period", "ZeroPhase"].some((name) => field(name).given)) return UNFINISHED;
  const days = read.days(field("Period"));
  const zeroPhaseHjd = field("ZeroPhase").number(2_000_000, 3_000_000, "a Julian date");
  const [from, to] = ["PhaseStart", "PhaseEnd"].map((name) => field(name).number(-1, 1, "a phase"));
  if (days === undefined || zeroPhaseHjd === undefined) return [];
  if (from === undefined || to === undefined) return [];
  const range = to - from >= 1 ? { from: 0, to: 1 } : { from: fraction(from), to: fraction(to) };
  return [
    { kind: "period", days, zeroPhaseHjd },
    { kind: "phase", ...range },
  ];
};

const backgroundLimit: Reader = (_, { source }) =>
  source.options.useSpikeWindows
    ? "the background is not modelled. It closes only the days that the Visit Planner's answer has it close"
    : "the background is not modelled. It may close half of the days";

const READERS = new Map<string, Reader>([
  ["OrientRange", orientRange],
  ["GroupVisitsWithin", groupVisits],
  [
    "SamePAVisits",
    (_, { observation: { number, visits } }) =>
      visits.length > 1
        ? [{ kind: "sameOrient", angleAxis: "V3", visit: observationReference(number) }]
        : [],
  ],
  ["Between", between],
  ["After", dated("afterDate")],
  ["Before", dated("beforeDate")],
  ["PeriodZeroPhase", periodAndPhase],
  ["OnHold", () => [{ kind: "onHold", visits: [] }]],
  ["BackgroundLimited", backgroundLimit],
]);

/** These ask nothing of the day or the angle. The first is read with the aperture. */
const NO_EFFECT = new Set([
  ...["FiducialPointOverride", "NoParallel", "NoParallelAttachments", "Parallel", "Offset"],
  ...["GuideStarID", "GuideStarLimits", "SegmentGuideStar", "PcsMode", "NoSlew"],
  ...["WavefrontSensing", "DmsPriority", "Realtime", "TimeSeriesObservation", "Required"],
  ...["SpecialCommanding", "SplittingDistance"],
]);

export function readSpecialRequirements(
  observation: Observation,
  plannersOffset: Context["plannersOffset"],
  source: Source,
): void {
  for (const element of all(observation.element, "SpecialRequirements").flatMap(
    (e) => e.children,
  )) {
    if (NO_EFFECT.has(element.name) || source.findings.isFull) continue;
    const place = atLine(source, element.line);
    const field = (name?: string): Field =>
      fieldOf(source, element, name).about(`observation ${observation.number}`);
    const context = { observation, source, field, plannersOffset };
    const found = READERS.get(element.name)?.(element, context) ?? "it is not known";
    if (typeof found === "string") {
      const message = `The requirement ${quote(element.name)} is not applied, as ${found}.`;
      observation.warn(place, message, "NOT_READ");
    } else for (const requirement of found) state(observation, requirement, place);
  }
}
