import { compare } from "../projections/audit/audit.ts";
import { freshness, historyOf } from "./as-of.ts";
import { builder } from "./builder.ts";
import { connectionOf, pageArguments, paginateFixed } from "./connection.ts";
import { ChangeRef, LrpRef, StabilityRef } from "./refs.ts";

LrpRef.implement({
  description: "A published long range plan. Read it with `plan(asOf: { lrp: ... })`.",
  fields: (t) => ({
    number: t.exposeInt("number", { description: "LRPs count from 1." }),
    revision: t.int({
      description: "The revision that was published.",
      resolve: ({ commit }) => commit.revision,
    }),
    publishedAt: t.field({
      type: "DateTime",
      description: "When it was published.",
      resolve: ({ commit }) => commit.at / 1000,
    }),
    checksum: t.string({
      nullable: true,
      description:
        "Vouches for the whole history up to its revision: stores that agree on it hold the same records. Null for a dry run.",
      resolve: ({ commit }, _, { service }) => service.replica.checksumOf(commit),
    }),
    change: t.expose("commit", { type: ChangeRef, description: "The command that published it." }),
    stability: t.field({
      type: StabilityRef,
      nullable: true,
      description: "How it differs from the LRP before it. Null for the first, and for a dry run.",
      resolve({ number, commit }, _, { service: { history } }) {
        if (number === 1 || history.lrps[number - 1]?.commit !== commit) return null;
        return compare(history, history.lrps[number - 2].commit.revision, commit.revision);
      },
    }),
  }),
});

const LrpConnection = connectionOf(LrpRef);

builder.queryField("lrps", (t) =>
  t.field({
    type: LrpConnection,
    description: "The published LRPs, oldest first.",
    args: { ...pageArguments, ...freshness },
    resolve: async (_, args, context) =>
      paginateFixed("lrp", (await historyOf(context, args.atLeastRevision)).lrps, args),
  }),
);
