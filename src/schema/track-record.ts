import { proposalIdIn } from "../commands/shared/find-visit.ts";
import { groupBy } from "../domain/group-by.ts";
import { proposalOf } from "../domain/ids.ts";
import { dayOf, isoDay } from "../domain/time.ts";
import {
  type Flight,
  flightsOf,
  isInFirst,
  isInLast,
  type PublishedWindow,
} from "../projections/audit/track-record.ts";
import { builder } from "./builder.ts";
import { connectionOf, pageArguments, paginateFixed } from "./connection.ts";
import { pageOfMoves } from "./moves.ts";
import { type In, MoveConnection, PlanRef, VisitRef, visitIn } from "./refs.ts";
import { IntervalRef } from "./values.ts";

interface Flights {
  readonly flights: readonly Flight[];
}

const groupFlights = (
  all: readonly Flight[],
  keyOf: (flight: Flight) => string,
): (Flights & { key: string })[] =>
  [...groupBy(all, keyOf)].map(([key, flights]) => ({ key, flights }));

const FiguresRef = builder.interfaceRef<Flights>("TrackRecordFigures").implement({
  description: "How many flown visits flew when the LRPs said. A failed flight counts as flown.",
  fields: (t) => ({
    visitsFlown: t.int({
      description: "The flown visits that had a window in some LRP.",
      resolve: ({ flights }) => flights.length,
    }),
    flownInFirstWindow: t.int({
      description: "Of those, the ones that started in the first window published for them.",
      resolve: ({ flights }) => flights.filter(isInFirst).length,
    }),
    flownInLastWindow: t.int({
      description: "Of those, the ones that started in the last window published for them.",
      resolve: ({ flights }) => flights.filter(isInLast).length,
    }),
  }),
});

const ByProposal = builder.objectRef<Flights & { key: string }>("TrackRecordByProposal").implement({
  description: "The track record of one proposal.",
  interfaces: [FiguresRef],
  fields: (t) => ({ proposalId: t.exposeID("key", { description: "The proposal." }) }),
});

const ByMonth = builder.objectRef<Flights & { key: string }>("TrackRecordByMonth").implement({
  description: "The track record of the visits that flew in one month.",
  interfaces: [FiguresRef],
  fields: (t) => ({ month: t.exposeString("key", { description: "Such as `2027-02`, in UTC." }) }),
});

const PublishedWindowRef = builder.objectRef<PublishedWindow>("PublishedWindow").implement({
  description: "A plan window that an LRP published.",
  fields: (t) => ({
    lrp: t.exposeInt("lrp", { description: "The number of the first LRP that had it." }),
    planWindows: t.field({
      type: [IntervalRef],
      description: "Its pieces, in order.",
      resolve: ({ windows }) => windows,
    }),
  }),
});

const MissRef = builder.objectRef<In<Flight>>("Miss").implement({
  description: "A visit that flew outside its first published window, or its last.",
  fields: (t) => ({
    visit: t.field({
      type: VisitRef,
      description: "The visit.",
      resolve: ({ plan, visit }, _, context) => visitIn(plan, visit, context),
    }),
    start: t.expose("start", { type: "DateTime", description: "When it started." }),
    first: t.expose("first", { type: PublishedWindowRef, description: "Its first window." }),
    last: t.expose("last", { type: PublishedWindowRef, description: "Its last window." }),
    inFirstWindow: t.boolean({ description: "Whether it flew in its first.", resolve: isInFirst }),
    inLastWindow: t.boolean({ description: "Whether it flew in its last.", resolve: isInLast }),
    moves: t.field({
      type: MoveConnection,
      description: "Its moves between its first LRP and its flight, oldest first.",
      args: pageArguments,
      resolve: ({ plan, moves }, page) => pageOfMoves(plan, moves, page),
    }),
  }),
});

const [ByProposalConnection, MissConnection] = [connectionOf(ByProposal), connectionOf(MissRef)];

const TrackRecordRef = builder.objectRef<In<Flights>>("TrackRecord").implement({
  description: "Whether visits flew when the published plans said that they would.",
  interfaces: [FiguresRef],
  fields: (t) => ({
    byProposal: t.field({
      type: ByProposalConnection,
      description: "For each proposal, in the order of their first flights.",
      args: pageArguments,
      resolve: ({ flights }, page) =>
        paginateFixed(
          "trackRecord",
          groupFlights(flights, ({ visit }) => proposalOf(visit)),
          page,
        ),
    }),
    byMonth: t.field({
      type: [ByMonth],
      description: "For each month in which a visit flew, in order.",
      resolve: ({ flights }) =>
        groupFlights(flights, ({ start }) => isoDay(dayOf(start)).slice(0, 7)),
    }),
    misses: t.field({
      type: MissConnection,
      description: "The visits that missed either window, in the order in which they flew.",
      args: pageArguments,
      resolve({ plan, flights }, page) {
        const missed = flights.filter((flight) => !(isInFirst(flight) && isInLast(flight)));
        return paginateFixed(
          "miss",
          missed.map((flight) => ({ ...flight, plan })),
          page,
        );
      },
    }),
  }),
});

builder.objectField(PlanRef, "trackRecord", (t) =>
  t.field({
    type: TrackRecordRef,
    description: "How many of its flown visits flew in their published windows.",
    args: { proposal: t.arg.id({ description: "Only the visits of this proposal." }) },
    async resolve(plan, { proposal }, { loadersOf }) {
      const all = await loadersOf(plan).run(flightsOf(plan));
      const id = proposal && proposalIdIn(plan, proposal);
      const isWanted = ({ visit }: Flight): boolean => id == null || proposalOf(visit) === id;
      return { plan, flights: all.filter(isWanted) };
    },
  }),
);
