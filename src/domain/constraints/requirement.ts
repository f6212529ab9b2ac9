import { z } from "zod";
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
