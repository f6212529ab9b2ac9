import type { VisitId } from "../../domain/ids.ts";
import type { MoveReason } from "../../domain/move.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Constraint, Visit } from "../../domain/visit.ts";

/** One way in which a revision differs from the last, and which can move a window. */
export interface Fact {
  /** Names it among the facts of its revision. Moves store it, so its spelling is fixed. */
  readonly key: string;
  readonly reason: MoveReason;
  /** Absent for a fact about the whole plan. */
  readonly visit?: VisitId;
  /** What happened, as clauses. `subject` is the visit's id, or "it". */
  say(subject: string): string[];
  /** The links that were added or removed, which open the chain to any visit that moves. */
  readonly links?: readonly Constraint[];
  /** By itself it settles what becomes of its own visit's window. */
  readonly decisive?: boolean;
  /** It is that the visit's days before the new planning date have passed. */
  readonly isPassing?: boolean;
  /** Makes it true of a visit, or of the settings, for which it is not. */
  readonly changeVisit?: (visit: Visit) => Visit;
  readonly changeSettings?: Partial<Settings>;
}
