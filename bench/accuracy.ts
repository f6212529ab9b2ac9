// Compares the sky model with SPIKE's answers and with flown visits. The tests hold these figures
// to their limits; docs/accuracy.md reports them.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { arcsOf, fromDegrees, hasAngle, separation, wrap } from "../src/domain/angles.ts";
import { contains, type Intervals, spanOfDays } from "../src/domain/intervals.ts";
import type { Observatory } from "../src/domain/sky/observatory.ts";
import { HST } from "../src/domain/sky/presets/hst.ts";
import { type Sky, skyOver } from "../src/domain/sky/sky.ts";
import type { OrbitNeeds, Position } from "../src/domain/sky/target.ts";
import { DAY, dayOf, HOUR, type Instant, type Seconds } from "../src/domain/time.ts";
import { sayAccuracyToday } from "./accuracy-today.ts";
import { webbAccuracy } from "./accuracy-webb.ts";

/** Null where SPIKE closes nothing. */
type Windows = readonly (readonly [string, string])[] | null;

interface SpikeVisit {
  readonly ra: number;
  readonly dec: number;
  readonly span: readonly [string, string];
  readonly orbitNeeds: OrbitNeeds;
  readonly sun: Windows;
  readonly moon: Windows;
  readonly visibility: Windows;
  readonly roll: Record<string, readonly [number, number]>;
}

interface FlownCycle {
  readonly proposals: { id: string; visits: { id: string; target: Position }[] }[];
}

/** Counts of samples: all of them, those that SPIKE closes, and the two kinds of difference. */
export interface WindowTally {
  samples: number;
  closedBySpike: number;
  wronglyOpen: number;
  wronglyClosed: number;
}

/** Counts of days. One with an edge off on each side is both too wide and too narrow. */
export interface RollTally {
  days: number;
  agreeing: number;
  tooWide: number;
  tooNarrow: number;
}

export interface FlownTally {
  starts: number;
  nearSun: number;
  nearMoon: number;
  legalAngles: number;
}

const ROLL_TOLERANCE = fromDegrees(0.25);

const instantOf = (iso: string): Instant => Date.parse(iso) / 1000;
const textOf = (folder: string, name: string): string => readFileSync(join(folder, name), "utf8");
const rowsOf = (folder: string, name: string): Record<string, string>[] =>
  parse(textOf(folder, name), { columns: true });

export const agreementOf = ({ samples, wronglyOpen, wronglyClosed }: WindowTally): number =>
  1 - (wronglyOpen + wronglyClosed) / samples;

type Case = SpikeVisit & { readonly sky: Sky };

/** Samples the middle of each step. */
function tallyWindows(
  cases: readonly Case[],
  constraint: "sun" | "moon" | "visibility",
  step: Seconds,
  model: (visit: Case) => Intervals,
): WindowTally {
  const tally = { samples: 0, closedBySpike: 0, wronglyOpen: 0, wronglyClosed: 0 };
  for (const visit of cases) {
    const span = spanOfDays(visit.sky.days);
    const ours = model(visit);
    const theirs = visit[constraint]?.map(([start, end]) => ({
      start: instantOf(start),
      end: instantOf(end),
    })) ?? [span];
    for (let time = span.start + step / 2; time < span.end; time += step) {
      const open = contains(theirs, time);
      tally.samples++;
      if (!open) tally.closedBySpike++;
      if (contains(ours, time) !== open) tally[open ? "wronglyClosed" : "wronglyOpen"]++;
    }
  }
  return tally;
}

function tallyRoll(cases: readonly Case[]): RollTally {
  const tally = { days: 0, agreeing: 0, tooWide: 0, tooNarrow: 0 };
  for (const visit of cases) {
    // SPIKE also gives a range for the day on whose first second its span ends.
    const roll = skyOver(HST, { ...visit.sky.days, lastDay: visit.sky.days.lastDay + 1 }).roll(
      visit,
    );
    for (const [date, range] of Object.entries(visit.roll)) {
      const legal = roll.legal(dayOf(instantOf(date)));
      const [{ from, to }] = arcsOf(legal);
      const missed = range
        .map((degrees) => wrap(fromDegrees(degrees)))
        .filter((edge, i) => separation(edge, i === 0 ? from : to) > ROLL_TOLERANCE);
      tally.days++;
      if (missed.length === 0) tally.agreeing++;
      if (missed.some((edge) => hasAngle(legal, edge))) tally.tooWide++;
      if (missed.some((edge) => !hasAngle(legal, edge))) tally.tooNarrow++;
    }
  }
  return tally;
}

export function compareWithSpike(
  folder: string,
  observatory: Observatory = HST,
): Record<"sun" | "moon" | "visibility", WindowTally> & { roll: RollTally } {
  const visits: SpikeVisit[] = JSON.parse(textOf(folder, "spike-answers.json"));
  const cases = visits.map((visit) => {
    const [start, end] = visit.span.map(instantOf);
    return {
      ...visit,
      sky: skyOver(observatory, { firstDay: dayOf(start), lastDay: dayOf(end - 1) }),
    };
  });
  return {
    sun: tallyWindows(cases, "sun", HOUR, (visit) => visit.sky.clearOfSun(visit)),
    moon: tallyWindows(cases, "moon", HOUR, (visit) => visit.sky.clearOfMoon(visit)),
    visibility: tallyWindows(cases, "visibility", DAY, (visit) =>
      visit.sky.visibility(visit, visit.orbitNeeds),
    ),
    roll: tallyRoll(cases),
  };
}

function tallyFlown(
  rows: readonly Record<string, string>[],
  positionOf: (row: Record<string, string>) => Position,
): FlownTally {
  const tally = { starts: 0, nearSun: 0, nearMoon: 0, legalAngles: 0 };
  for (const row of rows) {
    const position = positionOf(row);
    const start = instantOf(row.start);
    const day = dayOf(start);
    const sky = skyOver(HST, { firstDay: day, lastDay: day });
    const orient = wrap(fromDegrees(Number(row.orient)));
    tally.starts++;
    if (!contains(sky.clearOfSun(position), start)) tally.nearSun++;
    if (!contains(sky.clearOfMoon(position), start)) tally.nearMoon++;
    if (hasAngle(sky.roll(position).legal(day), orient)) tally.legalAngles++;
  }
  return tally;
}

export const compareWithPointings = (folder: string): FlownTally =>
  tallyFlown(rowsOf(folder, "flown-pointings.csv"), ({ ra, dec }) => ({
    ra: Number(ra),
    dec: Number(dec),
  }));

export function compareWithExecutions(folder: string): FlownTally {
  const { proposals }: FlownCycle = JSON.parse(textOf(folder, "flown-cycle.json"));
  const targets = Object.fromEntries(
    proposals.flatMap(({ id, visits }) =>
      visits.map((visit) => [`${id}/${visit.id}`, visit.target]),
    ),
  );
  return tallyFlown(rowsOf(folder, "flown-cycle-executions.csv"), ({ visit }) => targets[visit]);
}

const percent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`;

const sayWindows = (tally: WindowTally, unit: string): string =>
  `${percent(agreementOf(tally))} of ${tally.samples} ${unit} agree; SPIKE closes ${tally.closedBySpike}; ` +
  `${tally.wronglyOpen} are open only here, ${tally.wronglyClosed} closed only here`;

const sayRoll = ({ days, agreeing, tooWide, tooNarrow }: RollTally): string =>
  `${percent(agreeing / days)} of ${days} days have both edges within 0.25°; ` +
  `${tooWide} are wider here, ${tooNarrow} narrower`;

const sayFlown = ({ starts, nearSun, nearMoon, legalAngles }: FlownTally): string =>
  `of ${starts} starts the Sun rules out ${nearSun} and the Moon ${nearMoon}; ` +
  `${legalAngles} angles are legal (${percent(legalAngles / starts)})`;

export async function accuracy(): Promise<void> {
  const folder = "../shared/data";
  if (!existsSync(folder)) {
    console.log(`Skipped the accuracy of the sky model: there is no ${folder}.`);
    return;
  }
  const { sun, moon, roll, visibility } = compareWithSpike(folder);
  console.log(`Against SPIKE
  Sun         ${sayWindows(sun, "hours")}
  Moon        ${sayWindows(moon, "hours")}
  Roll        ${sayRoll(roll)}
  Visibility  ${sayWindows(visibility, "days")}
Against flown visits
  Pointings   ${sayFlown(compareWithPointings(folder))}
  Executions  ${sayFlown(compareWithExecutions(folder))}
${sayAccuracyToday(folder)}`);
  await webbAccuracy(`${folder}/jwst`);
}
