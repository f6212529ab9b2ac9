import type { CapacitySpan, Settings, Weights } from "../domain/settings.ts";
import { hoursOf } from "../domain/units.ts";
import { writeObservatory } from "../formats/plan-file/observatory.ts";
import { olderRulesNotice } from "../projections/questions/older-rules.ts";
import { builder, enumOf } from "./builder.ts";
import { PlanRef } from "./refs.ts";
import { CRITERIA } from "./scores.ts";
import { DayRangeRef } from "./values.ts";

export const SETTINGS = {
  horizon: "The days that the plan covers.",
  orbitsPerDay: "The capacity of each day for which none has been set.",
  windowDays: "The longest span of a plan window.",
  minWindowDays:
    "A window that loses over half its days, and is left with fewer than this, is replaced if a longer one can be had.",
  freezeDays: "How many days from the planning date are safe from moves that are not forced.",
  reserve:
    "The share of each week, from 0 to 0.5, that new windows leave free where they can. Using it is not overload.",
  minPoolWeeks:
    "publishLrp offers work earlier if a coming week's pool would be under this many times its capacity. 0 is off.",
  angleSearch: "How angles are tried.",
  searchBudget: "The most steps for one search of one link set.",
  seed: "The seed of the random choices of repair and of optimizePlan.",
  weights: "How much each criterion counts.",
  observatory: "The Sun, Moon, roll and orbit rules, as in a plan file.",
} satisfies Record<keyof Settings, string>;

export const AngleSearch = enumOf<Settings["angleSearch"]>(
  "AngleSearch",
  "How the scheduler tries angles.",
  {
    GRID: "A coarse grid, refined from its two best samples.",
    EXHAUSTIVE: "Every whole degree.",
  },
);

export const CRITERION_NAMES = Object.keys(CRITERIA) as (keyof Weights)[];

const WeightsRef = builder.objectRef<Weights>("Weights").implement({
  description: SETTINGS.weights,
  fields: (t) =>
    Object.fromEntries(
      CRITERION_NAMES.map((name) => [
        name,
        t.float({ description: CRITERIA[name], resolve: (weights) => weights[name] ?? 0 }),
      ]),
    ),
});

const SettingsRef = builder.objectRef<Settings>("Settings").implement({
  description: "What holds for the whole plan.",
  fields: (t) => ({
    horizon: t.expose("horizon", { type: DayRangeRef, description: SETTINGS.horizon }),
    orbitsPerDay: t.exposeFloat("orbitsPerDay", { description: SETTINGS.orbitsPerDay }),
    hoursPerDay: t.float({
      description: "The same in hours.",
      resolve: ({ orbitsPerDay }) => hoursOf(orbitsPerDay),
    }),
    windowDays: t.exposeInt("windowDays", { description: SETTINGS.windowDays }),
    minWindowDays: t.exposeInt("minWindowDays", { description: SETTINGS.minWindowDays }),
    freezeDays: t.exposeInt("freezeDays", { description: SETTINGS.freezeDays }),
    reserve: t.float({ description: SETTINGS.reserve, resolve: ({ reserve }) => reserve ?? 0 }),
    minPoolWeeks: t.float({
      description: SETTINGS.minPoolWeeks,
      resolve: ({ minPoolWeeks }) => minPoolWeeks ?? 0,
    }),
    angleSearch: t.expose("angleSearch", { type: AngleSearch, description: SETTINGS.angleSearch }),
    searchBudget: t.exposeInt("searchBudget", { description: SETTINGS.searchBudget }),
    seed: t.exposeInt("seed", { description: SETTINGS.seed }),
    weights: t.expose("weights", { type: WeightsRef, description: SETTINGS.weights }),
    observatory: t.field({
      type: "JSON",
      description: SETTINGS.observatory,
      resolve: ({ observatory }) => writeObservatory(observatory),
    }),
  }),
});

const CapacitySpanRef = builder.objectRef<CapacitySpan>("CapacitySpan").implement({
  description: "Days whose capacity was set apart from the usual.",
  fields: (t) => ({
    firstDay: t.expose("firstDay", { type: "Date", description: "The first day." }),
    lastDay: t.expose("lastDay", { type: "Date", description: "The last day." }),
    orbitsPerDay: t.exposeFloat("orbitsPerDay", { description: "The capacity of each of them." }),
    hoursPerDay: t.float({
      description: "The same in hours.",
      resolve: ({ orbitsPerDay }) => hoursOf(orbitsPerDay),
    }),
  }),
});

builder.objectFields(PlanRef, (t) => ({
  settings: t.field({
    type: SettingsRef,
    nullable: true,
    description: "Null for the empty plan.",
    resolve: ({ setup }) => setup?.settings,
  }),
  olderRules: t.string({
    nullable: true,
    description:
      "A sentence, if its observatory's rules are older than this release's preset. adoptRules brings them up to date.",
    resolve: ({ setup }) => setup && olderRulesNotice(setup.settings),
  }),
  capacitySpans: t.field({
    type: [CapacitySpanRef],
    description: "What setCapacity has set. Where spans overlap, the later in this list holds.",
    resolve: ({ setup }) => setup?.capacity ?? [],
  }),
}));
