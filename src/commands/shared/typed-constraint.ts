// A requirement as typed input, for tools that would rather not write its text.
import { z } from "zod";
import { fromDegrees } from "../../domain/angles.ts";
import { printRequirement, type Requirement } from "../../domain/constraints/requirement.ts";
import { toVisitNumber } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import { accept, type Checked, quote, reject } from "../../domain/problems.ts";
import { DAY, MAX_DURATION } from "../../domain/time.ts";
import { parseRequirements } from "../../formats/requirements/read.ts";
import { instant, parsedBy, text } from "./fields.ts";

const visit = text.transform(
  parsedBy((written: string) => {
    const number = toVisitNumber(written);
    const message = `${quote(written)} is not a visit number, such as 01 or 7D. Links stay within a proposal.`;
    return number ? accept(number) : reject({ code: "INVALID_REQUIREMENT", message });
  }),
);
const visits = z.array(visit).max(LIMITS.visitsInLinkSet);
const days = z
  .number()
  .min(0)
  .max(MAX_DURATION / DAY)
  .transform((value) => Math.round(value * DAY));
const degrees = z.number().min(-360).max(360).transform(fromDegrees);
const range = z.object({ from: degrees, to: degrees });
const listed = z.object({ visits, withinDays: days });

const as = <Input>(
  schema: z.ZodType<Input>,
  build: (input: Input) => Requirement,
): z.ZodType<Requirement | undefined> => schema.transform(build).optional();

const choices = z.object({
  between: as(z.object({ start: instant, end: instant }), (span) => ({ kind: "between", ...span })),
  afterDate: as(instant, (time) => ({ kind: "afterDate", time })),
  beforeDate: as(instant, (time) => ({ kind: "beforeDate", time })),
  afterVisit: as(
    z.object({ visit, by: z.object({ minDays: days, maxDays: days }).optional() }),
    ({ visit, by }) => ({
      kind: "afterVisit",
      visit,
      ...(by && { by: { min: by.minDays, max: by.maxDays } }),
    }),
  ),
  group: as(listed, ({ visits, withinDays }) => ({ kind: "group", visits, within: withinDays })),
  sequence: as(listed, ({ visits, withinDays }) => ({
    kind: "sequence",
    visits,
    within: withinDays,
  })),
  orient: as(range, (angles) => ({ kind: "orient", ...angles })),
  orientFromVisit: as(range.extend({ visit }), (link) => ({ kind: "orientFromVisit", ...link })),
  orientFromNominal: as(range, (angles) => ({ kind: "orientFromNominal", ...angles })),
  sameOrientAs: as(visit, (number) => ({ kind: "sameOrient", visit: number })),
  period: as(z.object({ days: z.number().positive(), zeroPhaseHjd: z.number() }), (period) => ({
    kind: "period",
    ...period,
  })),
  phase: as(z.object({ from: z.number(), to: z.number() }), (phase) => ({
    kind: "phase",
    ...phase,
  })),
  cvz: as(z.literal(true), () => ({ kind: "cvz" })),
  starTrackersOff: as(z.literal(true), () => ({ kind: "starTrackersOff" })),
  onHold: as(z.object({ visits: visits.default([]) }), (hold) => ({ kind: "onHold", ...hold })),
});

/** It goes through its own text, so that it is held to exactly the rules that text is. */
function theOneChosen(given: Record<string, Requirement | undefined>): Checked<Requirement[]> {
  const chosen = Object.values(given).filter((choice) => choice !== undefined);
  if (chosen.length === 1) return parseRequirements(printRequirement(chosen[0]));
  return reject({ code: "INVALID_INPUT", message: "A typed constraint has exactly one field." });
}

export const typedConstraint = choices.transform(parsedBy(theOneChosen));
