import type { Caller, Role } from "../commands/runner/roles.ts";
import { builder, enumOf } from "./builder.ts";

const RoleEnum = enumOf<Role>("Role", "What a caller may do.", {
  reader: "Read and subscribe.",
  recorder: "Also record and retract executions.",
  planner: "Everything.",
});

const ViewerRef = builder.objectRef<Caller>("Viewer").implement({
  description: "Who the service takes the caller to be.",
  fields: (t) => ({
    actor: t.exposeString("actor", { description: "The name that the audit will record." }),
    role: t.expose("role", { type: RoleEnum, description: "What the caller may do." }),
  }),
});

builder.queryField("viewer", (t) =>
  t.field({ type: ViewerRef, description: "The caller.", resolve: (_, __, { caller }) => caller }),
);
