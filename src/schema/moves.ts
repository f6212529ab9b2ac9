// Finding moves.
import {
  type MoveFilter,
  matching,
  movesOfVisit,
  recordedRevision,
} from "../projections/audit/audit.ts";
import { movesBetween, type RecordedMove } from "../projections/history.ts";
import type { Plan } from "../projections/plan.ts";
import { millisecondsOf } from "./as-of.ts";
import { builder } from "./builder.ts";
import { type Page, type PageArguments, pageArguments, paginate } from "./connection.ts";
import { MoveReasonEnum } from "./move.ts";
import { type In, MoveConnection, PlanRef, VisitRef } from "./refs.ts";

type Filters = Omit<MoveFilter, "since" | "until"> & {
  readonly since?: string | null;
  readonly until?: string | null;
};

export const moveFilters = builder.args((t) => ({
  proposal: t.id({ description: "Only moves of this proposal's visits." }),
  reason: t.field({ type: [MoveReasonEnum], description: "Only moves with one of these reasons." }),
  actor: t.string({ description: "Only moves caused by this actor." }),
  forced: t.boolean({ description: "Only forced moves, or only chosen ones." }),
  since: t.field({ type: "DateTime", description: "Only moves made at or after this time." }),
  until: t.field({ type: "DateTime", description: "Only moves made at or before this time." }),
}));

export function testOf({ since, until, ...others }: Filters): (move: RecordedMove) => boolean {
  const [from, to] = [since, until].map((time) => (time == null ? null : millisecondsOf(time)));
  return matching({ ...others, since: from, until: to });
}

export function pageOfMoves(
  plan: Plan,
  moves: readonly RecordedMove[],
  args: Filters & PageArguments,
): Page<In<RecordedMove>> {
  const keyLimit = (moves.at(-1)?.serial ?? -1) + 1;
  const items = moves.filter(testOf(args));
  return paginate(
    {
      kind: "move",
      items,
      keyOf: ({ serial }) => serial,
      keyLimit,
      nodeOf: (move) => ({ ...move, plan }),
    },
    args,
  );
}

builder.objectField(PlanRef, "moves", (t) =>
  t.field({
    type: MoveConnection,
    description:
      "The recorded moves up to this revision that pass all the filters given, oldest first.",
    args: { ...pageArguments, ...moveFilters },
    resolve: (plan, args) =>
      pageOfMoves(plan, movesBetween(plan.history.moves, 0, recordedRevision(plan)), args),
  }),
);

builder.objectField(VisitRef, "moves", (t) =>
  t.field({
    type: MoveConnection,
    description:
      "Its recorded moves up to this revision that pass all the filters given, oldest first.",
    args: { ...pageArguments, ...moveFilters },
    resolve: ({ plan, visit }, args) => pageOfMoves(plan, movesOfVisit(plan, visit.id), args),
  }),
);
