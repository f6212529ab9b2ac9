import type { Weights } from "../settings.ts";
import { earliness } from "./criteria/earliness.ts";
import { flexibility } from "./criteria/flexibility.ts";
import { load } from "./criteria/load.ts";
import { nominalRoll } from "./criteria/nominal-roll.ts";
import { stability } from "./criteria/stability.ts";
import { suitability } from "./criteria/suitability.ts";
import { windowLength } from "./criteria/window-length.ts";
import type { Span } from "./day-table.ts";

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
});

export const weighted = (scores: Scores, weights: Weights): number =>
  scores.load * weights.load +
  scores.flexibility * weights.flexibility +
  scores.windowLength * weights.windowLength +
  scores.suitability * weights.suitability +
  scores.stability * weights.stability +
  scores.nominalRoll * weights.nominalRoll +
  scores.earliness * weights.earliness;

export const scoreOf = (span: Span): number =>
  weighted(scoresOfSpan(span), span.table.task.settings.weights);

/** Scores closer than this are equal, whatever order their sums were taken in. */
export const SAME_SCORE = 1e-9;
