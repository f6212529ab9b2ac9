import { z } from "zod";
import { axisOf, type Units } from "../units.ts";
import * as afterDate from "./after-date.ts";
import * as afterVisit from "./after-visit.ts";
import * as beforeDate from "./before-date.ts";
import * as between from "./between.ts";
import * as cvz from "./cvz.ts";
import * as group from "./group.ts";
import type { Kind } from "./kind.ts";
import * as note from "./note.ts";
import * as onHold from "./on-hold.ts";
import * as orient from "./orient.ts";
import * as orientFromNominal from "./orient-from-nominal.ts";
import * as orientFromVisit from "./orient-from-visit.ts";
import * as period from "./period.ts";
import * as phase from "./phase.ts";
import * as sameOrient from "./same-orient.ts";
import * as sequence from "./sequence.ts";
import * as starTrackersOff from "./star-trackers-off.ts";

const KINDS = {
  between,
  afterDate,
  beforeDate,
  afterVisit,
  group,
  sequence,
  orient,
  orientFromVisit,
  orientFromNominal,
  sameOrient,
  period,
  phase,
  cvz,
  starTrackersOff,
  onHold,
  note,
};

type KindSchema = (typeof KINDS)[keyof typeof KINDS]["schema"];

/** One clause of the requirement language. */
export const requirement = z.discriminatedUnion(
  "kind",
  Object.values(KINDS).map(({ schema }) => schema) as [KindSchema, ...KindSchema[]],
);
export type Requirement = z.infer<typeof requirement>;

export const REQUIREMENT_KINDS = Object.keys(KINDS) as Requirement["kind"][];

export const kindOf = (of: Requirement): Kind<Requirement> =>
  KINDS[of.kind].kind as Kind<Requirement>;

export const printRequirement = (of: Requirement): string => kindOf(of).print(of);

/** Whether two visits' requirements are copies of one link. */
export const areCopies = (a: Requirement, b: Requirement): boolean =>
  a.kind === b.kind &&
  Boolean(kindOf(a).isShared?.(a)) &&
  printRequirement(a) === printRequirement(b);

/** A requirement as a plan keeps it. ORIENT is taken to mean the observatory's own angle. */
export const inTermsOf = (of: Requirement, units: Units): Requirement =>
  axisOf(units) === "V3" && "angleAxis" in KINDS[of.kind].schema.shape
    ? ({ ...of, angleAxis: "V3" } as Requirement)
    : of;

/** Whether it gives angles of another axis than the observatory's. V3 is 180° from U3. */
export const isOfOtherAxis = (of: Requirement, units: Units): boolean =>
  "angleAxis" in of && of.angleAxis !== undefined && of.angleAxis !== axisOf(units);
