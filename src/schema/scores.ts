import { type Scores, weighted } from "../domain/scheduler/score.ts";
import type { Weights } from "../domain/settings.ts";
import { builder, enumOf } from "./builder.ts";

export const CRITERIA: Record<keyof Weights, string> = {
  load: "How empty the window's weeks are. Below 0 where it overfills them, or is new and takes their reserve.",
  flexibility: "The link set's guaranteed minimum window size, as a share of the longest window.",
  windowLength: "The window's days, as a share of the longest window.",
  suitability: "The mean suitability value of its days.",
  stability: "How much of the previous window it keeps, and how near to it it lies.",
  nominalRoll: "How near the assigned angle is to the nominal roll.",
  earliness: "How early it lies, in proportion to the proposal's priority.",
  anomaly:
    "How many of the orbits through the South Atlantic Anomaly the visit can use on its days.",
  micrometeoroids: "The share of its days on which the target is outside the micrometeoroid zone.",
  completion: "How early the visit's program is complete, with this window.",
  cohesion: "How little the window stretches its program, from first visit to last.",
  stagger: "How few other windows close in the same week.",
};

export const Criterion = enumOf(
  "Criterion",
  "What the scheduler judges a plan window by.",
  CRITERIA,
);

interface Score {
  readonly criterion: keyof Weights;
  readonly value: number;
  readonly weight: number;
}

const ScoreRef = builder.objectRef<Score>("Score").implement({
  description: "One criterion's verdict on a plan window.",
  fields: (t) => ({
    criterion: t.expose("criterion", { type: Criterion, description: "The criterion." }),
    value: t.exposeFloat("value", { description: "1 is the best." }),
    weight: t.exposeFloat("weight", {
      description: "Its weight in the plan's settings at the time.",
    }),
  }),
});

export const ScoresRef = builder
  .objectRef<{ scores: Scores; weights: Weights }>("Scores")
  .implement({
    description: "How good a plan window is.",
    fields: (t) => ({
      total: t.float({
        description: "The sum of the weighted values.",
        resolve: ({ scores, weights }) => Math.round(weighted(scores, weights) * 1000) / 1000,
      }),
      criteria: t.field({
        type: [ScoreRef],
        description: "The part of each criterion that the plan had a weight for.",
        resolve: ({ scores, weights }) =>
          (Object.keys(CRITERIA) as (keyof Weights)[]).flatMap((criterion) => {
            const [value, weight] = [scores[criterion], weights[criterion]];
            return value === undefined || weight === undefined ? [] : { criterion, value, weight };
          }),
      }),
    }),
  });
