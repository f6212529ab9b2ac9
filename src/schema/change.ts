// The log of accepted commands.
import type { Commit, Source } from "../domain/commit.ts";
import type { PlanEvent } from "../domain/events.ts";
import { type History, movesBetween, type RecordedMove } from "../projections/history.ts";
import { freshness, historyOf, scenarioHistory } from "./as-of.ts";
import { builder } from "./builder.ts";
import { connectionOf, pageArguments, paginate, paginateFixed } from "./connection.ts";
import { moveFilters, pageOfMoves } from "./moves.ts";
import { WarningRef } from "./problems.ts";
import { ChangeRef, LrpRef, MoveConnection, PlanRef } from "./refs.ts";

const isRecorded = (history: History, commit: Commit): boolean =>
  history.of(commit).commits[commit.revision - 1] === commit;

export const movesOfChange = (history: History, commit: Commit): RecordedMove[] =>
  movesBetween(history.of(commit).moves, commit.revision - 1, commit.revision);

const EventRef = builder.objectRef<PlanEvent>("Event").implement({
  description: "One thing that a command did.",
  fields: (t) => ({
    type: t.exposeString("type", { description: "Such as `ConstraintAdded` or `WindowMoved`." }),
    visitId: t.id({
      nullable: true,
      description: "The visit that it concerns, if one.",
      resolve: (event) =>
        "move" in event ? event.move.visit : "visit" in event ? event.visit : null,
    }),
    data: t.field({
      type: "JSON",
      description:
        "Its fields in the store's units: seconds and days since 1970, and thousandths of a degree.",
      resolve: ({ type: _, ...data }) => data,
    }),
  }),
});

const SourceRef = builder.objectRef<Source>("Source").implement({
  description: "A file that a command read.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "The name that it was sent under." }),
    sha256: t.exposeString("sha256", {
      description: "The SHA-256 of its bytes, in hexadecimal. Text counts as UTF-8.",
    }),
  }),
});

const EventConnection = connectionOf(EventRef);

ChangeRef.implement({
  description: "An accepted command, which made one revision.",
  fields: (t) => ({
    revision: t.exposeInt("revision", { description: "The revision that it made." }),
    command: t.exposeString("command", {
      description: "The name of its mutation, such as `addConstraint`.",
    }),
    at: t.field({
      type: "DateTime",
      description: "When it was accepted.",
      resolve: ({ at }) => at / 1000,
    }),
    actor: t.exposeString("actor", { description: "Who sent it." }),
    reason: t.exposeString("reason", { nullable: true, description: "The sender's own reason." }),
    sources: t.field({
      type: [SourceRef],
      description: "The files behind it. A change that was stored in format 1 names none.",
      resolve: ({ sources }) => sources ?? [],
    }),
    warnings: t.field({
      type: [WarningRef],
      description: "What its sender was told.",
      resolve: ({ warnings }) => warnings,
    }),
    events: t.field({
      type: EventConnection,
      description: "Its events, in order.",
      args: pageArguments,
      resolve: ({ events }, page) => paginateFixed("event", events, page),
    }),
    moves: t.field({
      type: MoveConnection,
      description: "The moves that it made. For a dry run, ask the payload.",
      args: { ...pageArguments, ...moveFilters },
      resolve: (commit, args, { service: { history } }) =>
        isRecorded(history, commit)
          ? pageOfMoves(
              history.of(commit).at(commit.revision),
              movesOfChange(history, commit),
              args,
            )
          : pageOfMoves(history.present, [], args),
    }),
    plan: t.field({
      type: PlanRef,
      nullable: true,
      description: "The plan that it made. Null for a dry run.",
      resolve: (commit, _, { service: { history } }) =>
        isRecorded(history, commit) ? history.of(commit).at(commit.revision) : null,
    }),
    lrp: t.field({
      type: LrpRef,
      nullable: true,
      description: "The LRP that it published, if any.",
      resolve: (commit) => lrpOf(commit),
    }),
  }),
});

export function lrpOf(commit: Commit): typeof LrpRef.$inferType | undefined {
  const published = commit.events.find((event) => event.type === "LrpPublished");
  return published && { number: published.number, commit };
}

const ChangeConnection = connectionOf(ChangeRef);

builder.queryField("changes", (t) =>
  t.field({
    type: ChangeConnection,
    description: "The log of accepted commands, oldest first.",
    args: {
      ...pageArguments,
      ...freshness,
      scenario: t.arg.string({
        description: "The log of this scenario: the plan's up to its base, and then its own.",
      }),
    },
    async resolve(_, args, context) {
      const { commits } = await (args.scenario == null
        ? historyOf(context, args.atLeastRevision)
        : scenarioHistory(context, args.scenario));
      const keyLimit = commits.length + 1;
      return paginate(
        {
          kind: "change",
          items: commits,
          keyOf: ({ revision }) => revision,
          keyLimit,
          nodeOf: (commit) => commit,
        },
        args,
      );
    },
  }),
);
