// A move that follows a scenario's has the scenario's reason, unless the facts alone force it.
import { isDeepStrictEqual } from "node:util";
import type { Commit } from "../../domain/commit.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { VisitId } from "../../domain/ids.ts";
import { sayClauses } from "../../domain/links/explain.ts";
import { CHOICES, type Move, type MoveCause, REVIEWED, type Relief } from "../../domain/move.ts";
import type { Settings } from "../../domain/settings.ts";
import { movesOfVisit } from "../audit/audit.ts";
import type { Draft } from "../draft.ts";
import { movesBetween, type RecordedMove } from "../history.ts";
import type { Plan } from "../plan.ts";
import { sayRelief, sentenceOf } from "../planning/sentences.ts";
import { factsBetween } from "../planning/visit-facts.ts";

/** From a revision of the scenario to the one that now holds its command. */
type Renumber = (revision: number) => number;

function renumbered({ weeks, filledBy, cuts }: Relief, renumber: Renumber): Relief {
  const shares = [...groupBy(filledBy, ({ revision }) => renumber(revision))];
  return {
    weeks,
    filledBy: shares
      .map(([revision, some]) => ({
        revision,
        orbits: some.reduce((sum, { orbits }) => sum + orbits, 0),
      }))
      .sort((a, b) => b.orbits - a.orbits),
    cuts: cuts.map((cut) => ({ ...cut, revision: renumber(cut.revision) })),
  };
}

const isChoice = ({ reason }: MoveCause): boolean => CHOICES.includes(reason);

/** Whether a cause came about between two plans. */
function brings(before: Plan, after: Plan, { fact, visit, reason }: MoveCause): boolean {
  if (!before.setup) return true;
  if (visit === undefined) {
    const key = fact as keyof Settings;
    return !isDeepStrictEqual(before.settings[key], after.settings[key]);
  }
  if (reason === "TIME_PASSED" || reason === "WINDOW_MISSED")
    return before.planningDate < after.planningDate;
  const [old, now] = [before.visit(visit), after.visit(visit)];
  if (!old || !now) return old !== now;
  const facts = factsBetween(old, now, new Set(), after.settings.observatory);
  return facts.some(({ key }) => key === fact);
}

export class Retelling {
  private readonly draft: Draft;
  private readonly reviewed: Plan;
  private readonly base: number;
  private readonly renumber: Renumber;

  constructor(draft: Draft, reviewed: Plan, renumber: Renumber) {
    this.draft = draft;
    this.reviewed = reviewed;
    this.base = reviewed.history.departure?.revision ?? 0;
    this.renumber = (revision) => (revision > this.base ? renumber(revision) : revision);
  }

  /** The scenario's move that stands behind one: its visit's last, or the one that gave it a window. */
  private sourceOf({ visit, before }: Move): RecordedMove | undefined {
    const own = this.movesOf(visit);
    const opening = own.findLast(({ move }) => move.before.windows.length === 0);
    return (before.windows.length === 0 && opening) || own.at(-1);
  }

  /** The scenario's commit that a move comes from. For a forced move, it is the one with the nearest cause. */
  originOf(move: Move): Commit | undefined {
    const [cause] = move.forced ? (move.causes ?? []) : [];
    if (!cause) return (this.sourceOf(move) ?? this.partnerOf(move))?.commit;
    const { history, revision } = this.reviewed;
    const citing = this.movesOf(move.visit).findLast((own) =>
      own.move.causes?.some(({ fact }) => fact === cause.fact),
    );
    return (
      citing?.commit ??
      history.commits
        .slice(this.base, revision)
        .findLast((each) =>
          brings(history.at(each.revision - 1), history.at(each.revision), cause),
        ) ??
      this.sourceOf(move)?.commit
    );
  }

  retell(move: Move): Move {
    const isExplained = (move.causes ?? []).length > 0;
    const source = (this.sourceOf(move) ?? (isExplained ? undefined : this.partnerOf(move)))?.move;
    if (!source) return move;
    const { observatory } = this.draft.settings;
    const relief = source.relief && renumbered(source.relief, this.renumber);
    const told = (source.causes ?? []).map((cause) => ({
      ...cause,
      fact: isChoice(cause) ? cause.fact : REVIEWED,
      text:
        relief && cause.reason === "LOAD_RELIEVED" ? sayRelief(relief, observatory) : cause.text,
    }));

    const isSame = isExplained && move.reason === source.reason && !move.causesUnproven;
    if (move.forced || isSame) {
      const choices = told.filter(isChoice);
      const more = choices.map(({ text }) => ` Its place was then chosen because ${text}.`);
      return {
        ...move,
        causes: [...(move.causes ?? []), ...choices],
        ...(relief && { relief }),
        explanation: move.explanation + more.join(""),
      };
    }
    const { causesUnproven: _, ...rest } = move;
    const why = sayClauses(
      told.map((cause) =>
        cause.visit === move.visit && !isChoice(cause)
          ? cause.text.replaceAll(move.visit, "it")
          : cause.text,
      ),
    );
    const isFlown = Boolean(this.draft.visit(move.visit)?.execution);
    return {
      ...rest,
      reason: source.reason,
      causes: told,
      ...(source.causesUnproven && { causesUnproven: true }),
      via: source.via,
      ...(relief && { relief }),
      explanation: sentenceOf(move.visit, move.before, move.after, isFlown, why, observatory),
    };
  }

  private movesOf(visit: VisitId): RecordedMove[] {
    return movesBetween(movesOfVisit(this.reviewed, visit), this.base, Infinity);
  }

  /** For a visit that only makes way for a partner's reviewed window. */
  private partnerOf({ visit }: Move): RecordedMove | undefined {
    const partners = this.draft.linkSetOf(visit)?.visits ?? [];
    return partners.flatMap(({ id }) => this.movesOf(id).at(-1) ?? [])[0];
  }
}
