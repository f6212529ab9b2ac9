// Compares the star-tracker rule, the orbit and the anomaly with SPIKE's answers and flown visits.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { arcsOf, fromDegrees, separation } from "../src/domain/angles.ts";
import { contains } from "../src/domain/intervals.ts";
import { Random } from "../src/domain/random.ts";
import type { ElementSet } from "../src/domain/sky/observatory.ts";
import { orbitOf } from "../src/domain/sky/orbit.ts";
import { HST } from "../src/domain/sky/presets/hst.ts";
import { type Sky, skyOver } from "../src/domain/sky/sky.ts";
import type { OrbitNeeds, Position } from "../src/domain/sky/target.ts";
import { noonOf } from "../src/domain/sky/track.ts";
import { TURN } from "../src/domain/sky/vector.ts";
import type { Submission } from "../src/domain/submission.ts";
import { DAY, type Day, dayOf, isoDay } from "../src/domain/time.ts";
import { finish } from "../src/domain/work.ts";
import { readSubmission } from "../src/formats/read-file.ts";

/** So many of so many. */
export interface Share {
  readonly count: number;
  readonly of: number;
}

export const fractionOf = ({ count, of }: Share): number => count / of;

const shareOf = <Item>(items: readonly Item[], holds: (item: Item) => boolean): Share => ({
  count: items.filter(holds).length,
  of: items.length,
});

const textOf = (folder: string, name: string): string => readFileSync(join(folder, name), "utf8");
const dayAt = (iso: string): Day => dayOf(Date.parse(`${iso.slice(0, 10)}Z`) / 1000);
const daysFrom = (first: Day, last: Day): Day[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

function submissionOf(folder: string, name: string): Submission {
  const read = finish(readSubmission({ name, content: readFileSync(join(folder, name)) }));
  if (!read.ok) throw new Error(read.errors[0].message);
  return read.value;
}

function openDaysOf(sky: Sky, position: Position, needs?: OrbitNeeds): (day: Day) => boolean {
  const [clear, tracked] = [sky.clearOfSun(position), sky.trackedRoll(position, needs)];
  return (day) => contains(clear, noonOf(day)) && (tracked?.hasOpen(day) ?? true);
}

interface ReducedGyroAnswer {
  readonly ra: number;
  readonly dec: number;
  readonly span: readonly [string, string];
  readonly orbitNeeds: OrbitNeeds;
  readonly orient: Readonly<Record<string, readonly (readonly [number, number])[]>>;
}

/** Days that are open or closed in both; and of those open in both, the ones with the same ranges. */
export function compareWithReducedGyro(
  folder: string,
): Record<"days" | "openOnlyHere" | "rolls", Share> {
  const answer: ReducedGyroAnswer = JSON.parse(textOf(folder, "hst/spike-reduced-gyro.json"));
  const [firstDay, lastDay] = answer.span.map(dayAt);
  const sky = skyOver(HST, { firstDay, lastDay });
  const position = { ra: answer.ra, dec: answer.dec };
  const isOpen = openDaysOf(sky, position, answer.orbitNeeds);
  const tracked = sky.trackedRoll(position, answer.orbitNeeds);
  const days = daysFrom(firstDay, lastDay);
  const isOpenThere = (day: Day): boolean => isoDay(day) in answer.orient;
  function hasSameRolls(day: Day): boolean {
    const ours = arcsOf(tracked?.open(day) ?? []).flatMap(({ from, to }) => [from, to]);
    const theirs = answer.orient[isoDay(day)].flat().map(fromDegrees);
    const isAmong = (ends: number[]) => (end: number) =>
      ends.some((other) => separation(end, other) <= 250);
    return ours.every(isAmong(theirs)) && theirs.every(isAmong(ours));
  }
  return {
    days: shareOf(days, (day) => isOpen(day) === isOpenThere(day)),
    openOnlyHere: shareOf(days, (day) => isOpen(day) && !isOpenThere(day)),
    rolls: shareOf(
      days.filter((day) => isOpen(day) && isOpenThere(day)),
      hasSameRolls,
    ),
  };
}

/** Flown visits that the rule admits. The control applies it to those flown with three gyros. */
export function compareWithSmallBodies(
  folder: string,
): Record<"twoGyros" | "oneGyro" | "control", Share> {
  const rows: Record<string, string>[] = parse(textOf(folder, "hst/flown-small-bodies.csv"), {
    columns: true,
  });
  const always = HST.starTrackers && { ...HST.starTrackers, periods: [{ from: 0, needed: true }] };
  const admittedIn = (from: string, until: string): Share =>
    shareOf(
      rows.filter(({ time }) => time >= from && time < until),
      ({ time, ra, dec }) => {
        const day = dayAt(time);
        const sky = skyOver({ ...HST, starTrackers: always }, { firstDay: day, lastDay: day });
        return openDaysOf(sky, { ra: Number(ra), dec: Number(dec) })(day);
      },
    );
  return {
    twoGyros: admittedIn("2005-08-29", "2009-05-12"),
    oneGyro: admittedIn("2024-06-14", "2200"),
    control: admittedIn("2009-05-12", "2024-06-14"),
  };
}

/** The days of 2027 that the Sun and the star trackers close, for seeded targets all over the sky. */
export function closedSky(): Share {
  const [firstDay, lastDay] = ["2027-01-01", "2027-12-31"].map(dayAt);
  const sky = skyOver(HST, { firstDay, lastDay });
  const random = new Random(1);
  const samples = Array.from({ length: 500 }, () => {
    const dec = (Math.asin(2 * random.next() - 1) * 360) / TURN;
    return daysFrom(firstDay, lastDay).map(openDaysOf(sky, { ra: 360 * random.next(), dec }));
  });
  return shareOf(samples.flat(), (isOpen) => !isOpen);
}

/** The days within one orbit of SPIKE's count, of those on which it gives one. */
export function compareUsableOrbits(folder: string): Record<"model" | "bestConstant", Share> {
  const steps: Record<string, [string, number][]> = JSON.parse(
    textOf(folder, "hst/spike-usable-orbits.json"),
  );
  const { proposals, likelyHorizon } = submissionOf(folder, "15189.apt");
  const sky = skyOver(HST, likelyHorizon ?? { firstDay: 0, lastDay: 0 });
  const pairs = proposals[0].visits.flatMap(({ number, details }) => {
    const { target, orbitNeeds, saaModel } = details;
    const usable = target && sky.usableOrbits(target.position, orbitNeeds, saaModel);
    return steps[number].flatMap(([from, theirs], i, all) => {
      const lastDay = i + 1 < all.length ? dayAt(all[i + 1][0]) - 1 : sky.days.lastDay;
      const days = theirs > 0 ? daysFrom(dayAt(from), lastDay) : [];
      return days.map((day) => ({ theirs, ours: usable?.on(day) ?? 0 }));
    });
  });
  const constants = daysFrom(1, 15).map((count) =>
    shareOf(pairs, ({ theirs }) => Math.abs(theirs - count) <= 1),
  );
  return {
    model: shareOf(pairs, ({ theirs, ours }) => Math.abs(theirs - ours) <= 1),
    bestConstant: constants.reduce((a, b) => (b.count > a.count ? b : a)),
  };
}

function nodeMiss(sets: readonly ElementSet[], drag: typeof HST.drag, truth: ElementSet): number {
  const turns = (orbitOf(sets, drag)(truth.epoch).node - orbitOf([truth])(truth.epoch).node) / TURN;
  return 360 * Math.abs(turns - Math.round(turns));
}

/** In degrees of node: the preset's worst miss, and the median miss of a year's forecast since 2022. */
export function compareWithElementSets(
  folder: string,
): Record<"sets" | "worst" | "forecast" | "forecastWithoutDrag", number> {
  const { tles = [] } = submissionOf(folder, "hst/element-sets.tle");
  const sets = tles.flatMap(({ elementSet }) => (elementSet.ok ? elementSet.value : []));
  const forecast = (drag: typeof HST.drag): number => {
    const misses = sets
      .filter(({ epoch }) => dayOf(epoch) >= dayAt("2023-01-01"))
      .map((truth) => {
        const known = sets.filter(({ epoch }) => epoch <= truth.epoch - 365 * DAY);
        return nodeMiss(known, drag, truth);
      });
    return misses.sort((a, b) => a - b)[misses.length >> 1];
  };
  return {
    sets: sets.length,
    worst: Math.max(...sets.map((truth) => nodeMiss(HST.elementSets, HST.drag, truth))),
    forecast: forecast(HST.drag),
    forecastWithoutDrag: forecast(undefined),
  };
}

const say = (share: Share): string =>
  `${share.count} of ${share.of} (${(100 * fractionOf(share)).toFixed(1)}%)`;

export function sayAccuracyToday(folder: string): string {
  const { days, openOnlyHere, rolls } = compareWithReducedGyro(folder);
  const { twoGyros, oneGyro, control } = compareWithSmallBodies(folder);
  const { model, bestConstant } = compareUsableOrbits(folder);
  const { sets, worst, forecast, forecastWithoutDrag } = compareWithElementSets(folder);
  return `Star trackers
  SPIKE's days that agree   ${say(days)}; open only here ${say(openOnlyHere)}
  Open days with its rolls  ${say(rolls)}
  Flown visits admitted     2005 to 2009 ${say(twoGyros)}; from 2024 ${say(oneGyro)}
  With three gyros          ${say(control)}
  Sky closed in 2027        ${say(closedSky())}
The anomaly
  Within one orbit of SPIKE ${say(model)}; the best constant ${say(bestConstant)}
The orbit's node
  Worst miss of ${sets} sets    ${worst.toFixed(2)}°
  A year or more ahead      ${forecast.toFixed(1)}° in the median; ${forecastWithoutDrag.toFixed(1)}° with no drag`;
}
