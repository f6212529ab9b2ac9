import { degreesOrNull } from "../domain/angles.ts";
import { type Comparison, type Difference, shiftDays } from "../projections/audit/stability.ts";
import type { Plan } from "../projections/plan.ts";
import { builder } from "./builder.ts";
import { connectionOf, pageArguments } from "./connection.ts";
import { MoveKindEnum } from "./move.ts";
import { pageOfMoves } from "./moves.ts";
import { MoveConnection, VisitRef, visitIn } from "./refs.ts";
import { IntervalRef } from "./values.ts";

/** The later of the two plans that has a visit. A scenario may have one that the plan has not. */
function later({ from, to }: Comparison, visit: string): Plan {
  const isFromLater = from.history === to.history && from.revision > to.revision;
  return isFromLater || !to.visit(visit) ? from : to;
}

export const DifferenceRef = builder
  .objectRef<Difference & { plans: Comparison }>("Difference")
  .implement({
    description: "A visit whose window or assigned angle is not the same in two plans.",
    fields: (t) => ({
      visit: t.field({
        type: VisitRef,
        description: "The visit, in the later plan.",
        resolve: ({ plans, visit }, _, context) => visitIn(later(plans, visit), visit, context),
      }),
      kind: t.expose("kind", { type: MoveKindEnum, description: "How it differs." }),
      executed: t.exposeBoolean("executed", {
        description: "Whether it has flown in the second plan, which is no disturbance.",
      }),
      before: t.field({
        type: [IntervalRef],
        description: "Its window in the first plan.",
        resolve: ({ before }) => before.windows,
      }),
      after: t.field({
        type: [IntervalRef],
        description: "Its window in the second plan.",
        resolve: ({ after }) => after.windows,
      }),
      orientBefore: t.float({
        nullable: true,
        description: "Its assigned angle in the first plan, in degrees.",
        resolve: ({ before }) => degreesOrNull(before.orient),
      }),
      orientAfter: t.float({
        nullable: true,
        description: "Its assigned angle in the second plan, in degrees.",
        resolve: ({ after }) => degreesOrNull(after.orient),
      }),
      shiftDays: t.float({
        description: "The distance between the windows' middles. 0 if either is missing.",
        resolve: shiftDays,
      }),
      moves: t.field({
        type: MoveConnection,
        description: "Its moves between the two plans, oldest first.",
        args: pageArguments,
        resolve: ({ plans, visit, moves }, page) => pageOfMoves(later(plans, visit), moves, page),
      }),
    }),
  });

export const DifferenceConnection = connectionOf(DifferenceRef);
