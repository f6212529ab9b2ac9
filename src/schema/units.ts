import { presetOf, telescopeOf } from "../domain/sky/editions.ts";
import type { Observatory } from "../domain/sky/observatory.ts";
import { type AngleAxis, axisOf, type SizeUnit, sizeUnitOf } from "../domain/units.ts";
import { angleName } from "../domain/words.ts";
import { builder, enumOf } from "./builder.ts";
import { PlanRef } from "./refs.ts";

export const AngleAxisEnum = enumOf<AngleAxis>(
  "AngleAxis",
  "The axis of the telescope whose position angle, north through east, every angle of a plan is.",
  { U3: "Hubble's ORIENT.", V3: "V3PA, as Webb and Roman have it." },
);

const SizeUnitEnum = enumOf<SizeUnit>("SizeUnit", "What sizes, load and capacity are read in.", {
  ORBITS: "Orbits of 96 minutes.",
  HOURS: "Hours.",
});

const UnitsRef = builder.objectRef<Observatory>("Units").implement({
  description:
    "The terms that a plan's people use. Whatever they are, a field named `orbits` is in units of 96 minutes.",
  fields: (t) => ({
    telescope: t.string({
      description: "Hubble, Webb or Roman.",
      resolve: (observatory) => telescopeOf(presetOf(observatory)),
    }),
    size: t.field({ type: SizeUnitEnum, description: "The unit to show.", resolve: sizeUnitOf }),
    angleAxis: t.field({
      type: AngleAxisEnum,
      description: "The axis of every angle, also of those in fields named `orient`.",
      resolve: axisOf,
    }),
    angleName: t.string({ description: "ORIENT or V3PA.", resolve: angleName }),
  }),
});

builder.objectField(PlanRef, "units", (t) =>
  t.field({
    type: UnitsRef,
    nullable: true,
    description: "What its sizes and angles are called. Null for the empty plan.",
    resolve: ({ setup }) => setup?.settings.observatory,
  }),
);
