// Compares Webb's sky and real links with the answers of APT's Visit Planner, and with flown visits.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { intervalsOf } from "../src/cli/output/windows.ts";
import {
  type AngleRange,
  type AngleSet,
  arc,
  arcsOf,
  fromDegrees,
  intersectAngles,
  NO_ANGLES,
  separation,
  toDegrees,
  uniteAngles,
} from "../src/domain/angles.ts";
import { signed } from "../src/domain/constraints/frame.ts";
import { groupBy } from "../src/domain/group-by.ts";
import { numberOf, numberWithin, proposalOf, visitId } from "../src/domain/ids.ts";
import { contains, daysOf, unite } from "../src/domain/intervals.ts";
import { linkSetsOf } from "../src/domain/links/link-set.ts";
import { suitabilityOfVisits } from "../src/domain/links/suitability.ts";
import { defaultSettings } from "../src/domain/settings.ts";
import type { Observatory } from "../src/domain/sky/observatory.ts";
import { JWST } from "../src/domain/sky/presets/jwst.ts";
import { skyOver } from "../src/domain/sky/sky.ts";
import { noonOf } from "../src/domain/sky/track.ts";
import {
  DAY,
  type Day,
  type DayRange,
  dayCount,
  dayOf,
  type Instant,
  isoDay,
} from "../src/domain/time.ts";
import type { Visit } from "../src/domain/visit.ts";
import { finish } from "../src/domain/work.ts";
import { readSubmission } from "../src/formats/read-file.ts";
import type { Source } from "../src/formats/shared/reading.ts";
import { all, descendants, parseXml, textAt } from "../src/formats/shared/syntax/xml.ts";
import { type Answer, answersOf, functionOfType } from "../src/formats/webb/planner-answers.ts";
import { planFiles } from "../src/index.ts";
import { printTable } from "./measure.ts";

/** The preset with the edges that the planner gives the field of regard. */
const PLANNERS_LIMITS: Observatory = {
  ...JWST,
  sunLimits: [{ from: 0, degrees: 85.1 }],
  greatestSunAngleDegrees: 134.4,
};

interface Program {
  readonly visits: readonly Visit[];
  readonly answers: ReadonlyMap<string, Answer>;
}

function answersIn(source: Source, program: string): Map<string, Answer> {
  const observations = all(finish(parseXml(source)), "DataRequests").flatMap((requests) =>
    descendants(requests, "Observation"),
  );
  return new Map(
    observations.flatMap((element) => {
      const number = Number(textAt(element, "Number"));
      const visits = Array.from({ length: 999 }, (_, i) => numberWithin(number, i + 1));
      const answers = finish(answersOf(element, visits, program, source));
      return [...answers].map(([visit, answer]) => [visitId(program, visit), answer] as const);
    }),
  );
}

function programOf(path: string, useSpikeWindows: boolean): Program {
  const file = { name: path, content: readFileSync(path) };
  const read = finish(readSubmission(file, { useSpikeWindows }));
  if (!read.ok) throw new Error(read.errors[0].message);
  const [{ id, visits }] = read.value.proposals;
  let answers = new Map<string, Answer>();
  finish(
    readSubmission(file, {}, undefined, function* (source) {
      answers = answersIn(source, id);
      yield;
      return {};
    }),
  );
  return {
    answers,
    visits: visits.map(({ number, details, requirements }) => ({
      id: visitId(id, number),
      details,
      constraints: requirements.map((requirement, i) => ({ id: `${number}:${i}`, requirement })),
      constraintsIssued: requirements.length,
      ...{ execution: null, fixedOrient: null, pin: null, offered: null },
      ...{ held: false, withdrawn: false },
    })),
  };
}

/** Every `.aptx` in a folder. */
export const programsIn = (folder: string, useSpikeWindows: boolean): Program[] =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".aptx"))
    .map((name) => programOf(join(folder, name), useSpikeWindows));

export interface LinkTally {
  visits: number;
  /** The visits with a day, on either side, that is over a day from any of the other's. */
  readonly strays: string[];
  daysInBoth: number;
  daysInEither: number;
  daysOnlyHere: number;
}

/** The suitable days of each linked visit, against the planner's total. */
export function compareLinks(programs: readonly Program[], observatory = JWST): LinkTally {
  const tally: LinkTally = {
    visits: 0,
    strays: [],
    daysInBoth: 0,
    daysInEither: 0,
    daysOnlyHere: 0,
  };
  const isNear = (days: ReadonlySet<Day>) => (day: Day) =>
    [-1, 0, 1].some((by) => days.has(day + by));
  for (const { visits, answers } of programs) {
    for (const set of linkSetsOf(visits).filter((each) => each.visits.length > 1)) {
      const horizon = set.visits.map(({ id }) => answers.get(id)).find(Boolean)?.total.days;
      if (!horizon) continue;
      const conditions = { ...defaultSettings(horizon), observatory };
      const { times } = finish(suitabilityOfVisits(set.visits, conditions));
      set.visits.forEach(({ id }, i) => {
        const total = answers.get(id)?.total;
        if (!total) return;
        const [here, there] = [new Set(daysOf(times[i])), new Set(daysOf(unite(total.steps)))];
        const shared = [...here].filter((day) => there.has(day)).length;
        tally.visits++;
        tally.daysInBoth += shared;
        tally.daysInEither += here.size + there.size - shared;
        tally.daysOnlyHere += here.size - shared;
        if (![...here].every(isNear(there)) || ![...there].every(isNear(here)))
          tally.strays.push(id);
      });
    }
  }
  return tally;
}

const edgesOf = (set: AngleSet): [number, number] => [arcsOf(set)[0].from, arcsOf(set)[0].to];

const edgeError = (here: readonly number[], there: readonly number[]): number =>
  toDegrees(Math.max(separation(here[0], there[0]), separation(here[1], there[1])));

/**
 * The worst error of a day's roll edges, which are those of its noon. The planner holds one roll for
 * 24 hours about an hour of its own, so its edges at noon lie between those of two such steps.
 * `worstUnaligned` takes the nearer step as it is, and so holds up to 12 hours of the Sun's motion.
 */
export function compareRolls(
  programs: readonly Program[],
): Record<"days" | "worst" | "worstUnaligned" | "unalignedOverLimit", number> {
  const tally = { days: 0, worst: 0, worstUnaligned: 0, unalignedOverLimit: 0 };
  const seen = new Set<string>();
  for (const { visits, answers } of programs) {
    for (const { id, details } of visits) {
      const answer = answers.get(id);
      const theirs = answer && functionOfType(answer, "off-normal");
      const position = details.target?.position;
      if (!theirs || !position || "body" in position || seen.has(JSON.stringify(position)))
        continue;
      seen.add(JSON.stringify(position));
      const roll = skyOver(JWST, theirs.days).roll(position);
      const whole = theirs.steps.filter(({ start, end }) => end - start === DAY - 1);
      whole.slice(1).forEach((next, i) => {
        if (next.start - whole[i].start !== DAY) return;
        const day = dayOf(next.start);
        const share = 0.5 + (noonOf(day) - next.start) / DAY;
        const [before, after] = [whole[i], next].map(({ angles }) => edgesOf(angleSetOf(angles)));
        const atNoon = before.map((edge, k) => edge + Math.round(share * signed(after[k] - edge)));
        const here = edgesOf(roll.legal(day));
        const unaligned = edgeError(here, share < 0.5 ? before : after);
        tally.days++;
        tally.worst = Math.max(tally.worst, edgeError(here, atNoon));
        tally.worstUnaligned = Math.max(tally.worstUnaligned, unaligned);
        tally.unalignedOverLimit += Number(unaligned > ROLL_LIMIT_DEGREES);
      });
    }
  }
  return tally;
}

const ROLL_LIMIT_DEGREES = 0.6;

const angleSetOf = (ranges: readonly AngleRange[]): AngleSet =>
  ranges.reduce((set, { from, to }) => uniteAngles(set, arc(from, to)), NO_ANGLES);

const daysHolding = (times: readonly Instant[]): DayRange => ({
  firstDay: dayOf(Math.min(...times)),
  lastDay: dayOf(Math.max(...times)),
});

/** The recorded V3PA is that at the guide star, which can be this far from that at the target. */
const AT_GUIDE_STAR = fromDegrees(0.3);

export function compareFlown(
  folder: string,
  observatory = JWST,
): Record<"visits" | "inField" | "atLegalRoll" | "both" | "inZone", number> {
  const text = readFileSync(join(folder, "flown-pointings.csv"));
  const rows: Record<string, string>[] = parse(text, { columns: true });
  const starts = rows.map(({ start }) => Date.parse(start) / 1000);
  const sky = skyOver(observatory, daysHolding(starts));
  const tally = { visits: rows.length, inField: 0, atLegalRoll: 0, both: 0, inZone: 0 };
  rows.forEach(({ ra, dec, v3pa }, i) => {
    const [position, day] = [{ ra: Number(ra), dec: Number(dec) }, dayOf(starts[i])];
    const angle = fromDegrees(Number(v3pa));
    const near = arc(angle - AT_GUIDE_STAR, angle + AT_GUIDE_STAR);
    const isInField = contains(sky.clearOfSun(position), starts[i]);
    const isLegal = intersectAngles(sky.roll(position).legal(day), near).length > 0;
    tally.inField += Number(isInField);
    tally.atLegalRoll += Number(isLegal);
    tally.both += Number(isInField && isLegal);
    tally.inZone += Number(sky.micrometeoroidZone(position)?.(day));
  });
  return tally;
}

/** The share of its capacity that the scheduled visits are given to fill. */
const SUBSCRIPTION = 0.89;

const scheduledIn = (folder: string): Record<string, string>[] =>
  parse(readFileSync(join(folder, "scheduled-visits.csv")), { columns: true });

const spanOf = (rows: readonly Record<string, string>[]): DayRange =>
  daysHolding(rows.map(({ scheduled }) => Date.parse(scheduled) / 1000));

/** The scheduled visits as a plan file, with some weight on the micrometeoroid zone or the usual one. */
export function scheduledCycleText(folder: string, micrometeoroids?: number): string {
  const rows = scheduledIn(folder);
  const span = spanOf(rows);
  const hours = rows.reduce((sum, row) => sum + Number(row.hours), 0);
  const proposals = [...groupBy(rows, ({ visit }) => proposalOf(visit))].map(([id, visits]) => ({
    id,
    visits: visits.map(({ visit, hours, ra, dec }) => ({
      id: numberOf(visit),
      hours: Number(hours),
      target: { ra: Number(ra), dec: Number(dec) },
    })),
  }));
  return JSON.stringify({
    observatory: "jwst",
    horizon: { firstDay: isoDay(span.firstDay), lastDay: isoDay(span.lastDay) },
    hoursPerDay: hours / dayCount(span) / SUBSCRIPTION,
    settings: { weights: { micrometeoroids } },
    proposals,
  });
}

export async function planScheduled(
  folder: string,
  micrometeoroids?: number,
): Promise<Record<"visits" | "planned" | "weeksOver" | "percentInZone", number>> {
  const rows = scheduledIn(folder);
  const content = scheduledCycleText(folder, micrometeoroids);
  const { visits, load } = await planFiles([{ name: "scheduled.json", content }]);
  const sky = skyOver(JWST, spanOf(rows));
  const positions = new Map(
    rows.map(({ visit, ra, dec }) => [visit, { ra: Number(ra), dec: Number(dec) }]),
  );
  const shares = visits.flatMap(({ id, planWindows }) => {
    const position = positions.get(id);
    const isInZone = position && sky.micrometeoroidZone(position);
    const days = daysOf(intervalsOf(planWindows));
    return isInZone && days.length > 0 ? days.filter(isInZone).length / days.length : [];
  });
  return {
    visits: visits.length,
    planned: visits.filter(({ status }) => status === "PLANNED").length,
    weeksOver: load.filter(({ orbits, capacity }) => orbits > capacity).length,
    percentInZone: Math.round((100 * shares.reduce((a, b) => a + b)) / shares.length),
  };
}

export async function webbAccuracy(folder: string): Promise<void> {
  const [own, given] = [programsIn(folder, false), programsIn(folder, true)];
  const row = (sky: string, { strays, ...tally }: LinkTally): Record<string, string | number> => ({
    sky,
    ...tally,
    agreement: `${((100 * tally.daysInBoth) / tally.daysInEither).toFixed(1)}%`,
    overADayOut: strays.length > 4 ? strays.length : strays.join(" ") || "none",
  });
  printTable("Webb: linked visits against the Visit Planner's totals", [
    row("the planner's", compareLinks(given)),
    row("the preset", compareLinks(own)),
    row("85.1° to 134.4°", compareLinks(own, PLANNERS_LIMITS)),
    row("85° to 135°", compareLinks(own, { ...JWST, greatestSunAngleDegrees: 135 })),
  ]);
  printTable("Webb: roll edges against the planner's", [compareRolls(own)]);
  printTable("Webb: flown visits", [
    { sky: "the preset", ...compareFlown(folder) },
    { sky: "85.1° to 134.4°", ...compareFlown(folder, PLANNERS_LIMITS) },
  ]);
  printTable("Webb: the scheduled visits, planned afresh", [
    { zoneWeight: "usual", ...(await planScheduled(folder)) },
    { zoneWeight: "0", ...(await planScheduled(folder, 0)) },
  ]);
}
