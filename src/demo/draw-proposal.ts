import {
  ALL_ANGLES,
  arc,
  fromDegrees,
  intersectAngles,
  offsetAngles,
  toDegrees,
} from "../domain/angles.ts";
import { contains, type Intervals, intersect } from "../domain/intervals.ts";
import type { Random } from "../domain/random.ts";
import type { Sky } from "../domain/sky/sky.ts";
import type { Position } from "../domain/sky/target.ts";
import { noonOf } from "../domain/sky/track.ts";
import type { Day } from "../domain/time.ts";
import type { FileProposal, FileVisit } from "./plan-file.ts";
import type { Design, ProgramKind, Subject } from "./program-kind.ts";
import { drawTarget, SUBJECTS } from "./targets.ts";

/** The shares of visits that take 1, 2, ... orbits. The mean is 1.4. */
const ORBIT_SHARES = [72, 19, 6, 2, 1];
const MOST_DRAWS = 200;

function openTimes(sky: Sky, position: Position, kind: ProgramKind, design: Design): Intervals {
  const clear = intersect(sky.clearOfSun(position), sky.clearOfMoon(position));
  if (kind.field === "continuousViewing") return intersect(clear, sky.continuousViewing(position));
  return design.orbitNeeds ? intersect(clear, sky.visibility(position, design.orbitNeeds)) : clear;
}

function rollAllows(sky: Sky, position: Position, { slots }: Design, day: Day): boolean {
  const roll = sky.roll(position);
  let angles = ALL_ANGLES;
  for (const { days, turn } of slots) {
    if (turn === undefined) continue;
    const back = fromDegrees(-turn);
    angles = intersectAngles(angles, offsetAngles(roll.legal(day + days), arc(back, back)));
  }
  return angles.length > 0;
}

/** The visits of one target. Targets and days are drawn until the sky allows the design. */
function drawVisits(
  random: Random,
  sky: Sky,
  kind: ProgramKind,
  subject: Subject,
  design: Design,
  firstNumber: number,
): FileVisit[] {
  const { slots, orbitNeeds } = design;
  const lastStart = sky.days.lastDay - slots[slots.length - 1].days;
  if (lastStart < sky.days.firstDay) return [];
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const day = random.int(sky.days.firstDay, lastStart);
    const drawn =
      kind.field === "internal" ? undefined : drawTarget(random, subject.one, kind.field);
    if (drawn) {
      const open = openTimes(sky, drawn.position, kind, design);
      const isOpen = slots.every(({ days }) => contains(open, noonOf(day + days)));
      if (!isOpen || !rollAllows(sky, drawn.position, design, day)) continue;
    }
    const nominal = drawn ? Math.round(toDegrees(sky.roll(drawn.position).nominal(day))) : 0;
    const numbers = slots.map((_, index) => String(firstNumber + index).padStart(2, "0"));
    const orbits = 1 + (random.weighted(ORBIT_SHARES) ?? 0);
    return numbers.map((id, index) => ({
      id,
      orbits,
      ...(drawn && { target: drawn.target }),
      ...(orbitNeeds && { orbitNeeds }),
      requirements: design.requirements(index, { day, nominal, numbers }),
    }));
  }
  return [];
}

/** A proposal that can be scheduled, of at most `room` visits. It has none if none would fit. */
export function drawProposal(
  random: Random,
  sky: Sky,
  kind: ProgramKind,
  room: number,
): Omit<FileProposal, "id"> {
  const subject = kind.subject ?? random.pick(SUBJECTS);
  const visits: FileVisit[] = [];
  for (let targets = random.int(1, kind.mostTargets); targets > 0; targets--) {
    const design = kind.design(random);
    if (visits.length + design.slots.length > room) break;
    visits.push(...drawVisits(random, sky, kind, subject, design, visits.length + 1));
  }
  return { title: `${kind.title} ${subject.many}`, visits };
}
