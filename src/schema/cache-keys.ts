// An id names the same thing in every plan. A client's cache needs a name for it in one plan.
import { createHash } from "node:crypto";
import type { ObjectRef } from "@pothos/core";
import { builder, type Types } from "./builder.ts";
import { ConstraintRef } from "./constraint.ts";
import { LinkSetRef, MoveRef, PlanRef, ProposalRef, VisitRef } from "./refs.ts";

type Schema = PothosSchemaTypes.ExtendDefaultTypes<Types>;

function addCacheKey<Shape>(type: ObjectRef<Schema, Shape>, keyOf: (of: Shape) => string): void {
  builder.objectField(type as ObjectRef<Schema, unknown>, "cacheKey", (t) =>
    t.id({
      description:
        "Tells it from every other of its type, and from itself as it reads in another plan. Have a client's cache key on this, and not on `id`.",
      resolve: (of) => keyOf(of as Shape),
    }),
  );
}

addCacheKey(PlanRef, (plan) => plan.key);
addCacheKey(ProposalRef, ({ plan, proposal }) => `${proposal.id}@${plan.key}`);
addCacheKey(VisitRef, ({ plan, visit }) => `${visit.id}@${plan.key}`);
addCacheKey(LinkSetRef, ({ plan, set }) => `${set.id}@${plan.key}`);
addCacheKey(MoveRef, ({ plan, serial }) => `${serial}@${plan.key}`);
// A citation belongs to no plan, but one id can have many texts: the horizon's, or a dry run's.
addCacheKey(ConstraintRef, ({ id, visit, text }) => {
  const digest = createHash("sha256").update(`${visit} ${text}`).digest("base64url");
  return `${id}@${digest.slice(0, 12)}`;
});
