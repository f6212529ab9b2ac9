import type { Commit } from "../domain/commit.ts";
import { historyOf, knownRevision } from "./as-of.ts";
import { builder, failure } from "./builder.ts";
import { movesOfChange } from "./change.ts";
import type { Context } from "./context.ts";
import { moveFilters, testOf } from "./moves.ts";
import { ChangeRef, MoveRef } from "./refs.ts";

/**
 * Walks the history from a revision on, and waits at its end. A subscriber is only a position, so
 * resuming can neither skip nor repeat, and a slow one holds no queue.
 */
async function follow<Item>(
  context: Context,
  afterRevision: number | null | undefined,
  itemsOf: (commit: Commit) => readonly Item[],
): Promise<AsyncIterable<Item>> {
  const { service, mostBacklog } = context;
  const history = await historyOf(context, afterRevision);
  const joinedAt = history.revision;
  const first = knownRevision(history, afterRevision ?? joinedAt) + 1;
  const leaving = new AbortController();

  async function* items(): AsyncGenerator<Item, void> {
    for (let revision = first; ; revision++) {
      try {
        await service.reach(revision, leaving.signal);
      } catch {
        return;
      }
      if (history.revision - Math.max(revision, joinedAt) > mostBacklog) {
        const message = `This subscriber is over ${mostBacklog} revisions behind. Subscribe again with afterRevision: ${revision - 1}.`;
        throw failure("LIMIT_EXCEEDED", message);
      }
      yield* itemsOf(history.commits[revision - 1]);
    }
  }

  // A generator that is waiting does not see `return`, so the wait is ended first.
  const generator = items();
  const iterator: AsyncIterableIterator<Item> = {
    next: () => generator.next(),
    return() {
      leaving.abort();
      return generator.return();
    },
    [Symbol.asyncIterator]: () => iterator,
  };
  return iterator;
}

const resuming = builder.args((t) => ({
  afterRevision: t.int({
    description:
      "Starts with the revision after this one, with no gap and no repeat. Left out, it starts from now.",
  }),
}));

builder.subscriptionFields((t) => ({
  changes: t.field({
    type: ChangeRef,
    description: "Each accepted command, in order.",
    args: resuming,
    subscribe: (_, { afterRevision }, context) =>
      follow(context, afterRevision, (commit) => [commit]),
    resolve: (commit: Commit) => commit,
  }),
  moves: t.field({
    type: MoveRef,
    description: "Each move that passes all the filters given, in order. A revision can have many.",
    args: { ...resuming, ...moveFilters },
    subscribe(_, { afterRevision, ...filters }, context) {
      const { history } = context.service;
      const passes = testOf(filters);
      return follow(context, afterRevision, (commit) =>
        movesOfChange(history, commit)
          .filter(passes)
          .map((move) => ({ ...move, plan: history.at(commit.revision) })),
      );
    },
    resolve: (move: typeof MoveRef.$inferType) => move,
  }),
}));
