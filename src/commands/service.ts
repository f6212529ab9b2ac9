// The one way by which a command becomes a revision.
import { LRUCache } from "lru-cache";
import { type Commit, encodeCommit, FORMAT } from "../domain/commit.ts";
import { quote } from "../domain/problems.ts";
import { type History, movesIn } from "../projections/history.ts";
import type { EventStore } from "../store/event-store.ts";
import { isRefusal, refuse } from "./command.ts";
import type { CommandName } from "./commands.ts";
import { digestOf, envelope, normalised } from "./envelope.ts";
import { errorsOf } from "./fields.ts";
import { type Outcome, recorded, refused, unchanged } from "./outcome.ts";
import { paced } from "./paced.ts";
import { prepare } from "./prepare.ts";
import { Replica } from "./replica.ts";
import { type Caller, forbidsCommand } from "./roles.ts";

export interface ServiceOptions {
  /** Milliseconds since 1970. */
  readonly clock?: () => number;
  /** How many commands may wait or run at once. */
  readonly mostQueued?: number;
}

/** How often a command is decided again because another instance appended first. */
const MOST_ATTEMPTS = 200;
const IDLE_KEYS_KEPT = 10_000;

export class Service {
  readonly store: EventStore;
  /** Why this instance no longer follows the store, if it does not. */
  failure: Error | undefined;
  /** The commands that are waiting or running. */
  queued = 0;
  private readonly replica: Replica;
  private readonly clock: () => number;
  private readonly mostQueued: number;
  private readonly stopping = new AbortController();
  /** Keys whose command changed nothing, and so left nothing in the log. They last until a restart. */
  private readonly idleKeys = new LRUCache<string, { digest: string; revision: number }>({
    max: IDLE_KEYS_KEPT,
  });
  private following: Promise<void> | undefined;
  private lastInLine: Promise<unknown> = Promise.resolve();

  private constructor(
    store: EventStore,
    { clock = Date.now, mostQueued = Infinity }: ServiceOptions,
  ) {
    this.store = store;
    this.replica = new Replica(store);
    this.clock = clock;
    this.mostQueued = mostQueued;
  }

  /** Reads the whole log. It throws DamagedRecord if any of it cannot be read. */
  static async open(store: EventStore, options: ServiceOptions = {}): Promise<Service> {
    const service = new Service(store, options);
    await service.replica.catchUp();
    return service;
  }

  get history(): History {
    return this.replica.history;
  }

  /** From now until `close`, takes in what other instances append. */
  follow(): void {
    const takeIn = async (): Promise<void> => {
      for await (const page of this.store.follow(this.history.revision, this.stopping.signal)) {
        await this.inTurn(() => this.replica.ingest(page));
      }
    };
    this.following ??= takeIn().catch((error: Error) => {
      this.failure = error;
    });
  }

  /** Resolves once a revision is visible here. It rejects if the signal aborts or the service closes. */
  reach(revision: number, signal: AbortSignal): Promise<void> {
    return this.replica.reach(revision, signal);
  }

  /** Runs a command after those before it. It rejects only if the store fails. */
  async execute(name: CommandName, input: unknown, caller: Caller): Promise<Outcome> {
    const busy = `${this.mostQueued} commands are waiting already. Try again shortly.`;
    const refusal =
      forbidsCommand(caller, name) ??
      (this.queued >= this.mostQueued ? refuse("LIMIT_EXCEEDED", busy) : undefined);
    if (refusal) return refused(this.history.present, refusal);
    this.queued++;
    try {
      return await this.inTurn(async () => {
        for (let attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
          await this.replica.catchUp();
          const outcome = await this.attempt(name, normalised(input), caller);
          if (outcome) return outcome;
        }
        const message = "Other instances kept appending first. Nothing was changed; try again.";
        return refused(this.history.present, refuse("REVISION_CONFLICT", message));
      });
    } finally {
      this.queued--;
    }
  }

  /** Finishes the commands that it has taken, and closes the store. */
  async close(): Promise<void> {
    await this.lastInLine;
    this.stopping.abort();
    this.replica.close();
    await this.following;
    await this.store.close();
  }

  private inTurn<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    const result = this.lastInLine.then(job);
    this.lastInLine = result.catch(() => undefined);
    return result;
  }

  /** The first answer to a key that has been used, or a refusal if it comes with other input. */
  private answerToRepeat(key: string, digest: string): Outcome | undefined {
    const { history } = this;
    const commit = history.commitWithKey(key);
    const first = commit
      ? { ...commit.idempotency, revision: commit.revision }
      : this.idleKeys.get(key);
    if (!first) return undefined;
    if (first.digest === digest)
      return commit ? recorded(history, commit) : unchanged(history.at(first.revision));
    const message = `The key ${quote(key)} was used at revision ${first.revision}, with other input.`;
    return refused(history.present, refuse("IDEMPOTENCY_KEY_REUSED", message, "idempotencyKey"));
  }

  /** Undefined if another instance took the revision first. */
  private async attempt(
    name: CommandName,
    request: unknown,
    caller: Caller,
  ): Promise<Outcome | undefined> {
    const { history } = this;
    const { present } = history;
    const parsed = envelope.safeParse(request);
    if (!parsed.success) return refused(present, { errors: errorsOf(parsed.error) });
    const { reason, dryRun, idempotencyKey: key, expectedRevision, ...input } = parsed.data;

    const idempotency =
      key === undefined ? undefined : { key, digest: digestOf(name, input, reason) };
    const repeated = idempotency && this.answerToRepeat(idempotency.key, idempotency.digest);
    if (repeated) return repeated;
    if (expectedRevision !== undefined && expectedRevision !== present.revision) {
      const message = `The plan is at revision ${present.revision}, and not ${expectedRevision}.`;
      return refused(present, refuse("REVISION_CONFLICT", message, "expectedRevision"));
    }

    const prepared = await paced(prepare(present, name, input, caller));
    if (isRefusal(prepared)) return refused(present, prepared);
    const { draft, warnings, constraints } = prepared;
    if (draft.events.length === 0) {
      if (idempotency && !dryRun)
        this.idleKeys.set(idempotency.key, {
          digest: idempotency.digest,
          revision: present.revision,
        });
      return { ...unchanged(present), warnings, constraints };
    }

    const commit: Commit = {
      format: FORMAT,
      revision: draft.revision,
      at: Math.max(this.clock(), (history.commits.at(-1)?.at ?? 0) + 1),
      command: name,
      actor: caller.actor,
      ...(reason !== undefined && { reason }),
      ...(idempotency && { idempotency }),
      warnings: [...warnings],
      events: draft.events,
    };
    if (dryRun) {
      const moves = movesIn(commit, history.moves.length);
      return { ...unchanged(present), warnings, commit, moves, constraints, plan: draft };
    }
    const payload = await paced(encodeCommit(commit));
    const result = await this.store.append({ revision: commit.revision, payload });
    if (result === "conflict") return undefined;
    this.replica.add(commit, draft);
    return { ...recorded(history, commit), constraints, before: present };
  }
}
