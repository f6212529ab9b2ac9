import type { Search } from "../commands/runner/service.ts";
import { builder } from "./builder.ts";

const SearchRef = builder.objectRef<Search>("Search").implement({
  description: "Long work that a command does before it takes its turn, as optimizePlan does.",
  fields: (t) => ({
    command: t.exposeString("command", { description: "The name of its mutation." }),
    actor: t.exposeString("actor", { description: "Who sent it." }),
    share: t.exposeFloat("share", { description: "How much of it is done, from 0 to 1." }),
  }),
});

builder.queryField("searches", (t) =>
  t.field({
    type: [SearchRef],
    description: "The searches that this instance is running.",
    resolve: (_, __, { service }) => [...service.searches],
  }),
);
