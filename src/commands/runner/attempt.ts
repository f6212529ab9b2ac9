// One try at making a request the next revision of a log.
import { type Commit, FORMAT } from "../../domain/commit.ts";
import type { Work } from "../../domain/work.ts";
import { stampAfter } from "../../projections/audit/clock.ts";
import type { Draft } from "../../projections/draft.ts";
import { type History, movesIn } from "../../projections/history.ts";
import type { Plan } from "../../projections/plan.ts";
import { isRefusal, type Refusal, refuse } from "../shared/command.ts";
import type { Request } from "./envelope.ts";
import { type Outcome, recorded, refused, unchanged } from "./outcome.ts";
import type { Prepared } from "./prepare.ts";
import type { Repeats } from "./repeats.ts";
import { runInSlices } from "./run-in-slices.ts";

/** A history, and the way to add to it. */
export interface Log {
  readonly history: History;
  readonly repeats: Repeats;
  /** False if another instance took the revision first. */
  append(commit: Commit, draft: Draft): Promise<boolean>;
  /** Why it takes no more revisions, if it does not. */
  readonly full?: Refusal | undefined;
}

export interface Circumstances {
  readonly clock: () => number;
  readonly signal?: AbortSignal | undefined;
}

/** The answer to a request that need not be decided: a repeat, or one made for another revision. */
export function answerAtOnce({ history, repeats }: Log, request: Request): Outcome | undefined {
  const { idempotency, expectedRevision = history.revision } = request;
  const repeated = idempotency && repeats.answerTo(idempotency);
  if (repeated || expectedRevision === history.revision) return repeated;
  const message = `The ${history.departure ? "scenario" : "plan"} is at revision ${history.revision}, and not ${expectedRevision}.`;
  return refused(history.present, refuse("REVISION_CONFLICT", message, "expectedRevision"));
}

function commitOf(history: History, request: Request, prepared: Prepared, now: number): Commit {
  const { name, caller, reason, idempotency } = request;
  const { draft, warnings, sources, scenario } = prepared;
  const stamp = stampAfter(history.commits[draft.revision - 2], now);
  return {
    format: FORMAT,
    revision: draft.revision,
    at: stamp.at,
    command: name,
    actor: caller.actor,
    ...(reason !== undefined && { reason }),
    ...(idempotency && { idempotency }),
    ...(sources.length > 0 && { sources: [...sources] }),
    ...(scenario && { scenario }),
    warnings: [...warnings, ...stamp.warnings],
    events: draft.events,
  };
}

/** Undefined if another instance took the revision first. */
export async function attempt(
  log: Log,
  request: Request,
  prepare: (present: Plan) => Work<Prepared | Refusal>,
  { clock, signal }: Circumstances,
): Promise<Outcome | undefined> {
  const answer = answerAtOnce(log, request);
  if (answer) return answer;
  if (log.full) return refused(log.history.present, log.full);

  // A dry run is not in the queue, so the history may grow while it works.
  const { history } = log;
  const { present } = history;
  const movesBefore = history.moves.length;
  const prepared = await runInSlices(prepare(present), signal);
  if (isRefusal(prepared)) return refused(present, prepared);

  const { draft, warnings, constraints, reviewed } = prepared;
  const unrecorded = { ...unchanged(present), warnings, constraints, reviewed };
  if (draft.events.length === 0) {
    if (request.idempotency && !request.dryRun) log.repeats.rememberIdle(request.idempotency);
    return unrecorded;
  }

  const commit = commitOf(history, request, prepared, clock());
  if (request.dryRun) {
    const moves = movesIn(commit, movesBefore);
    return { ...unrecorded, changed: true, commit, moves, plan: draft };
  }
  signal?.throwIfAborted();
  if (!(await log.append(commit, draft))) return undefined;
  return { ...recorded(history, commit), constraints, reviewed, before: present };
}
