// Which angles of a roll restriction to try (5.2).
import {
  type AngleSet,
  arcsOf,
  DEGREE,
  hasAngle,
  type Millidegrees,
  widthOf,
  wrap,
} from "../../angles.ts";
import type { Settings } from "../../settings.ts";
import type { Work } from "../../work.ts";

/** Five degrees for each 90° of roll restriction. */
export const gridStep = (restriction: AngleSet): Millidegrees =>
  5 * DEGREE * Math.max(1, Math.ceil(widthOf(restriction) / (90 * DEGREE)));

/** Whole degrees, a step apart and centred in each arc. An arc with none gives its middle. */
export function samplesOf(restriction: AngleSet, step: Millidegrees): Millidegrees[] {
  return arcsOf(restriction).flatMap(({ from, to }) => {
    const [low, high] = [Math.ceil(from / DEGREE) * DEGREE, Math.floor(to / DEGREE) * DEGREE];
    if (low > high) return [wrap((from + to) >> 1)];
    const count = Math.max(1, Math.round((high - low + DEGREE) / step));
    const first = low + Math.floor((high - low - (count - 1) * step) / 2 / DEGREE) * DEGREE;
    return Array.from({ length: count }, (_, i) => wrap(first + i * step));
  });
}

/**
 * Calls `scoreAt` for the angles worth trying, each once. The grid search samples the restriction
 * coarsely, then walks out from the two best samples a degree at a time, until it has gone half a
 * grid step or the score falls.
 */
export function* searchAngles(
  restriction: AngleSet,
  method: Settings["angleSearch"],
  scoreAt: (angle: Millidegrees) => Work<number>,
): Work<void> {
  const step = method === "GRID" ? gridStep(restriction) : DEGREE;
  const samples: { angle: Millidegrees; score: number }[] = [];
  for (const angle of samplesOf(restriction, step)) {
    samples.push({ angle, score: yield* scoreAt(angle) });
    yield;
  }
  const tried = new Set(samples.map(({ angle }) => angle));
  const best = samples.filter(({ score }) => score > -Infinity).sort((a, b) => b.score - a.score);

  for (const sample of best.slice(0, 2)) {
    for (const direction of [-1, 1]) {
      let reached = sample.score;
      for (let distance = DEGREE; distance <= step / 2; distance += DEGREE) {
        const angle = wrap(sample.angle + direction * distance);
        if (tried.has(angle) || !hasAngle(restriction, angle)) break;
        tried.add(angle);
        const score = yield* scoreAt(angle);
        yield;
        if (score < reached) break;
        reached = score;
      }
    }
  }
}
