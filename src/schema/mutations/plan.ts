// The commands that concern the whole plan.
import { builder } from "../builder.ts";
import { lrpOf } from "../change.ts";
import { LrpRef } from "../refs.ts";
import { CRITERIA } from "../scores.ts";
import { AngleSearch, CRITERION_NAMES, SETTINGS } from "../settings.ts";
import { mutation } from "./mutation.ts";

mutation("setCapacity", {
  description:
    "Sets the capacity of some days, as for an outage. No window moves until the next publishLrp.",
  fields: (t) => ({
    firstDay: t.field({ type: "Date", required: true, description: "The first day." }),
    lastDay: t.field({ type: "Date", required: true, description: "The last day." }),
    orbitsPerDay: t.float({ description: "The capacity of each of them. 0 is an outage." }),
    hoursPerDay: t.float({ description: "The same in hours. Give one of the two." }),
  }),
});

const HorizonInput = builder.inputType("HorizonInput", {
  description: "The days that the plan covers. An end that is left out stays as it is.",
  fields: (t) => ({
    firstDay: t.field({ type: "Date", description: "The first day." }),
    lastDay: t.field({ type: "Date", description: "The last day." }),
  }),
});

const WeightsInput = builder.inputType("WeightsInput", {
  description: "Weights from 0 to 1000. One that is left out stays as it is.",
  fields: (t) =>
    Object.fromEntries(
      CRITERION_NAMES.map((name) => [name, t.float({ description: CRITERIA[name] })]),
    ),
});

const SunLimitInput = builder.inputType("SunLimitInput", {
  description: "A Sun limit that holds from a day on, in place of any that was to start later.",
  fields: (t) => ({
    from: t.field({
      type: "Date",
      required: true,
      description: "The first day on which it holds.",
    }),
    degrees: t.float({ required: true, description: "The least angle of a target from the Sun." }),
  }),
});

mutation("changeSettings", {
  description:
    "Changes the settings that are given. Windows that are no longer valid move, and the rest stay.",
  fields: (t) => ({
    horizon: t.field({ type: HorizonInput, description: SETTINGS.horizon }),
    orbitsPerDay: t.float({ description: SETTINGS.orbitsPerDay }),
    hoursPerDay: t.float({ description: "The same in hours, in place of orbitsPerDay." }),
    windowDays: t.int({ description: SETTINGS.windowDays }),
    minWindowDays: t.int({ description: SETTINGS.minWindowDays }),
    freezeDays: t.int({ description: SETTINGS.freezeDays }),
    reserve: t.float({ description: SETTINGS.reserve }),
    minPoolWeeks: t.float({ description: SETTINGS.minPoolWeeks }),
    angleSearch: t.field({ type: AngleSearch, description: SETTINGS.angleSearch }),
    searchBudget: t.int({ description: SETTINGS.searchBudget }),
    seed: t.int({ description: SETTINGS.seed }),
    weights: t.field({ type: WeightsInput, description: SETTINGS.weights }),
    sunLimit: t.field({ type: SunLimitInput, description: "Changes the Sun limit from a date." }),
    observatory: t.field({
      type: "JSON",
      description: "Any parts of the observatory, as in a plan file, such as `{ tles: [...] }`.",
    }),
  }),
});

mutation("updateOrbit", {
  description:
    "Adds two-line element sets to the orbit. Windows that are no longer valid move, and the rest stay.",
  fields: (t) => ({
    tles: t.string({
      required: true,
      description:
        "One TLE or many, with or without names. Those of other satellites are passed over, with a warning.",
    }),
    name: t.string({ description: "The name of the file that they came from, for messages." }),
  }),
});

mutation("adoptRules", {
  description:
    "Brings the observatory up to this release's edition of its preset. What planners have changed stays, and so do past plans.",
  fields: () => ({}),
});

mutation("optimizePlan", {
  description:
    "Searches for a better whole plan. Pinned and frozen windows stay. Other commands go on meanwhile, and `searches` tells how far it is.",
  fields: (t) => ({
    mostMoves: t.int({
      description:
        "How many windows that an LRP has published may move; 0 if left out. Any other window may.",
    }),
    steps: t.int({
      description: "The search's budget. Left out, it is 1,000 for each link set that may move.",
    }),
    seed: t.int({ description: "Fixes the search. Left out, it is the plan's." }),
  }),
});

const PublishLrpPayload = mutation("publishLrp", {
  description:
    "Replans missed windows, relieves overfull weeks, offers work earlier if minPoolWeeks is set, and publishes the result as the next LRP.",
  fields: (t) => ({
    from: t.field({
      type: "Date",
      description: "The first day that can still be planned. Left out, it stays as it is.",
    }),
  }),
});

builder.objectField(PublishLrpPayload, "lrp", (t) =>
  t.field({
    type: LrpRef,
    nullable: true,
    description:
      "The LRP. If nothing has changed since the last one, it is that one. Null after a refusal, and in a scenario.",
    resolve({ commit, errors, plan }, _, { service }) {
      if (errors.length > 0 || plan.history.departure) return null;
      return commit ? lrpOf(commit) : service.history.lrps[plan.lrpCount - 1];
    },
  }),
);
