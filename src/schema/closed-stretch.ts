import type { ClosedStretch } from "../domain/links/closed-stretches.ts";
import { builder } from "./builder.ts";
import { ExplanationRef } from "./constraint.ts";

export const ClosedStretchRef = builder.objectRef<ClosedStretch>("ClosedStretch").implement({
  description: "Days in a row on which a visit cannot start, all for the same reason.",
  fields: (t) => ({
    firstDay: t.expose("firstDay", { type: "Date", description: "The first of them." }),
    lastDay: t.expose("lastDay", { type: "Date", description: "The last of them." }),
    whyNot: t.expose("whyNot", {
      type: ExplanationRef,
      description:
        "A minimal set of constraints that rules out all these days. A day between the first and the last may have another reason too.",
    }),
  }),
});
