// Step 2 of 5.1: a window's score is the weighted sum of the criteria.
import { NO_WEIGHTS, type Weights } from "../settings.ts";
import { anomaly } from "./criteria/anomaly.ts";
import { cohesion } from "./criteria/cohesion.ts";
import { completion } from "./criteria/completion.ts";
import { earliness } from "./criteria/earliness.ts";
import { flexibility } from "./criteria/flexibility.ts";
import { load } from "./criteria/load.ts";
import { micrometeoroids } from "./criteria/micrometeoroids.ts";
import { nominalRoll } from "./criteria/nominal-roll.ts";
import { stability } from "./criteria/stability.ts";
import { stagger } from "./criteria/stagger.ts";
import { suitability } from "./criteria/suitability.ts";
import { windowLength } from "./criteria/window-length.ts";
import type { Span } from "./place/day-table.ts";

/** Each criterion's value for a plan window, before weighting. 1 is the best. */
export type Scores = Weights;

export const scoresOfSpan = (span: Span): Scores => ({
  load: load(span),
  flexibility: flexibility(span),
  windowLength: windowLength(span),
  suitability: suitability(span),
  stability: stability(span),
  nominalRoll: nominalRoll(span),
  earliness: earliness(span),
  anomaly: anomaly(span),
  micrometeoroids: micrometeoroids(span),
  completion: completion(span),
  cohesion: cohesion(span),
  stagger: stagger(span),
});

export const CRITERIA = Object.keys(NO_WEIGHTS) as (keyof Weights)[];

export const weighted = (scores: Scores, weights: Weights): number =>
  CRITERIA.reduce((sum, name) => sum + (scores[name] ?? 0) * (weights[name] ?? 0), 0);

/** The weighted `scoresOfSpan`, with no object made: this is the scheduler's innermost step. */
export function scoreOf(span: Span): number {
  const { weights } = span.table.yardstick;
  return (
    weights.load * load(span) +
    weights.flexibility * flexibility(span) +
    weights.windowLength * windowLength(span) +
    weights.suitability * suitability(span) +
    weights.stability * stability(span) +
    weights.nominalRoll * nominalRoll(span) +
    weights.earliness * earliness(span) +
    weights.anomaly * anomaly(span) +
    weights.micrometeoroids * (micrometeoroids(span) ?? 0) +
    weights.completion * completion(span) +
    weights.cohesion * cohesion(span) +
    weights.stagger * stagger(span)
  );
}

/** Scores closer than this are equal, whatever order their sums were taken in. */
export const SAME_SCORE = 1e-9;
