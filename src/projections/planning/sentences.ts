// The sentence of a move, for a PI to read.
import type { VisitId } from "../../domain/ids.ts";
import { countDays, daysSpanned } from "../../domain/intervals.ts";
import { sayConstraint } from "../../domain/links/cite.ts";
import { sayClauses } from "../../domain/links/explain.ts";
import { moveKindOf, type Relief } from "../../domain/move.ts";
import type { Placement } from "../../domain/placement.ts";
import { sayAngle, sayDay, sayDays, sayList, sayWindow } from "../../domain/words.ts";
import type { Trace } from "./trace.ts";

function sayChange(before: Placement, after: Placement, flown: boolean): string {
  const angle =
    after.orient === null || after.orient === before.orient
      ? ""
      : ` at ORIENT ${sayAngle(after.orient)}`;
  switch (moveKindOf(before, after)) {
    case "ADDED":
      return `was planned for ${sayWindow(after.windows)}${angle}`;
    case "MOVED":
      return `moved from ${sayWindow(before.windows)} to ${sayWindow(after.windows)}${angle}`;
    case "NARROWED": {
      if (countDays(before.windows) === countDays(after.windows)) {
        return `narrowed by part of a day, and stays in ${sayWindow(after.windows)}${angle}`;
      }
      const [old, now] = [daysSpanned(before.windows), daysSpanned(after.windows)];
      const isInside = old.firstDay === now.firstDay && old.lastDay === now.lastDay;
      const days = isInside ? `${countDays(after.windows)} days within ` : "";
      return `narrowed to ${days}${sayWindow(after.windows)}${angle}`;
    }
    case "DROPPED":
      return `${flown ? "closed" : "lost"} its window of ${sayWindow(before.windows)}`;
    case "REORIENTED":
      return after.orient === null
        ? "no longer has an assigned ORIENT"
        : `was assigned ORIENT ${sayAngle(after.orient)}`;
    case "UNPLANNED":
      return "has no window";
  }
}

export function sayTraces(visit: VisitId, traces: readonly Trace[]): string {
  const clauses = traces.flatMap(({ cause, via }) => [
    ...cause.say(cause.visit === visit ? "it" : cause.visit),
    ...via
      .filter(({ constraint }) => !cause.links?.some(({ id }) => id === constraint.id))
      .map(({ owner, constraint }) => sayConstraint(owner, constraint)),
  ]);
  return sayClauses([...new Set(clauses)]);
}

export function sayRelief({ weeks, filledBy, cuts }: Relief): string {
  const worst = weeks.reduce((a, b) => (b.overload > a.overload ? b : a));
  const others = weeks.length > 1 ? `, the worst of ${weeks.length} overfull weeks` : "";
  const revisions = filledBy.map(({ revision }) => revision).sort((a, b) => a - b);
  const filled = `filled by revision${revisions.length > 1 ? "s" : ""} ${sayList(revisions.map(String), 4)}`;
  const cut = sayList(
    cuts.map((span) => `${sayDays(span)} in revision ${span.revision}`),
    2,
  );
  const excess = Number(worst.overload.toPrecision(2));
  return `the week of ${sayDay(worst.firstDay)} was ${excess} orbits over capacity${others} (${filled}${cut && `; capacity cut for ${cut}`})`;
}

export function sentenceOf(
  visit: VisitId,
  before: Placement,
  after: Placement,
  flown: boolean,
  why: string,
): string {
  const undecided = after.undecided ? " No schedule was found within the search budget." : "";
  return `${visit} ${sayChange(before, after, flown)}: ${why}.${undecided}`;
}
