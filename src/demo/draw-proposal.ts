import {
  type AngleSet,
  arc,
  CIRCLE,
  fromDegrees,
  intersectAngles,
  NO_ANGLES,
  nearestAngle,
  offsetAngles,
  toDegrees,
  wrap,
} from "../domain/angles.ts";
import { contains, type Intervals } from "../domain/intervals.ts";
import type { Random } from "../domain/random.ts";
import { type Sky, skyOver } from "../domain/sky/sky.ts";
import type { Position } from "../domain/sky/target.ts";
import { noonOf } from "../domain/sky/track.ts";
import { secondsOnTarget } from "../domain/sky/visit-timing.ts";
import type { Day } from "../domain/time.ts";
import type { FileProposal, FileTarget, FileVisit } from "./plan-file.ts";
import type { Anchor, Community, Design, ProgramKind, Subject } from "./program-kind.ts";
import { drawTarget, SUBJECTS } from "./targets.ts";

const MOST_DRAWS = 200;

/** The first visit's angles at which every visit has an open roll. Only their days are worked out. */
function openAngles(sky: Sky, position: Position, design: Design, day: Day): AngleSet {
  const tracked = design.starTrackersOff ? undefined : sky.trackedRoll(position, design.orbitNeeds);
  if (tracked && !design.slots.every(({ days }) => tracked.hasOpen(day + days))) return NO_ANGLES;
  const openOn = (on: Day): AngleSet => tracked?.open(on) ?? sky.roll(position).legal(on);
  let angles = openOn(day);
  for (const { days, turn } of design.slots) {
    if (turn === undefined) continue;
    const back = fromDegrees(-turn);
    angles = intersectAngles(angles, offsetAngles(openOn(day + days), arc(back, back)));
  }
  return angles;
}

/** Whether each visit of a design that begins on a day can start at its noon, roll aside. */
function canStart(
  sky: Sky,
  position: Position,
  kind: ProgramKind,
  { slots, orbitNeeds, isOnEnd }: Design,
  orbits: number,
  day: Day,
): boolean {
  const suits = (times: Intervals): boolean =>
    slots.every(({ days }) => contains(times, noonOf(day + days)));
  const { visitTiming, slewSeconds = 0 } = sky.observatory;
  const own = secondsOnTarget(orbits, visitTiming);
  const seconds = isOnEnd ? slots.length * (own + slewSeconds) : own;
  // The Earth's limb is costly, so it gets a sky of the design's own days.
  const lastDay = day + slots[slots.length - 1].days;
  const brief = skyOver(sky.observatory, { firstDay: day, lastDay });
  return (
    suits(sky.clearOfSun(position, seconds)) &&
    suits(sky.clearOfMoon(position, seconds)) &&
    (kind.field !== "continuousViewing" || suits(brief.continuousViewing(position))) &&
    (!orbitNeeds || suits(brief.visibility(position, orbitNeeds)))
  );
}

/** The visits of one target. Targets and days are drawn until the sky allows the design. */
function drawVisits(
  random: Random,
  sky: Sky,
  community: Community,
  kind: ProgramKind,
  subject: Subject,
  design: Design,
  taken: readonly string[],
): FileVisit[] {
  const { slots, orbitNeeds } = design;
  const lastStart = sky.days.lastDay - slots[slots.length - 1].days;
  if (lastStart < sky.days.firstDay) return [];
  const orbits = community.drawSize(random, design);
  const numbers = community.numbersOf(design, taken);
  const visitsAt = (anchor: Anchor, target?: FileTarget): FileVisit[] =>
    numbers.map((id, index) => ({
      id,
      orbits,
      ...(target && { target }),
      ...(orbitNeeds && { orbitNeeds }),
      requirements: [
        ...design.requirements(index, anchor),
        ...(design.starTrackersOff ? ["STAR TRACKERS OFF"] : []),
      ],
    }));

  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const day = random.int(sky.days.firstDay, lastStart);
    if (kind.field === "internal") return visitsAt({ day, orient: 0, offNominal: 0, numbers });
    const { target, position } = drawTarget(random, subject.one, kind.field);
    const angles = openAngles(sky, position, design, day);
    if (angles.length === 0 || !canStart(sky, position, kind, design, orbits, day)) continue;

    const nominal = sky.roll(position).nominal(day);
    const angle = nearestAngle(angles, nominal);
    const orient = Math.round(toDegrees(angle));
    const offNominal = Math.round(toDegrees(wrap(angle - nominal + CIRCLE / 2))) - 180;
    return visitsAt({ day, orient, offNominal, numbers }, target);
  }
  return [];
}

/** A proposal that can be scheduled, of at most `room` visits. It has none if none would fit. */
export function drawProposal(
  random: Random,
  sky: Sky,
  community: Community,
  kind: ProgramKind,
  room: number,
): Omit<FileProposal, "id"> {
  const subject = kind.subject ?? random.pick(SUBJECTS);
  const visits: FileVisit[] = [];
  for (let targets = random.int(1, kind.mostTargets); targets > 0; targets--) {
    const design = kind.design(random);
    if (visits.length + design.slots.length > room) break;
    const taken = visits.map(({ id }) => id);
    visits.push(...drawVisits(random, sky, community, kind, subject, design, taken));
  }
  return { title: `${kind.title} ${subject.many}`, visits };
}
