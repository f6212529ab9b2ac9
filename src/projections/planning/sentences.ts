// The sentence of a move, for a PI to read.
import type { VisitId } from "../../domain/ids.ts";
import { countDays, daysSpanned } from "../../domain/intervals.ts";
import { sayConstraint } from "../../domain/links/cite.ts";
import { sayClauses } from "../../domain/links/explain.ts";
import { moveKindOf, type Relief } from "../../domain/move.ts";
import type { Placement } from "../../domain/placement.ts";
import type { Units } from "../../domain/units.ts";
import {
  angleName,
  sayAngle,
  sayDay,
  sayDays,
  sayList,
  sayWindow,
  sizeIn,
  sizeNoun,
} from "../../domain/words.ts";
import { sayApart } from "./say-apart.ts";
import type { Trace } from "./trace.ts";

function sayChange(before: Placement, after: Placement, flown: boolean, units: Units): string {
  const name = angleName(units);
  const angle =
    after.orient === null || after.orient === before.orient
      ? ""
      : ` at ${name} ${sayAngle(after.orient)}`;
  switch (moveKindOf(before, after)) {
    case "ADDED":
      return `was planned for ${sayWindow(after.windows)}${angle}`;
    case "MOVED": {
      const [from, to] = sayApart(before.windows, after.windows);
      return `moved from ${from} to ${to}${angle}`;
    }
    case "NARROWED": {
      if (countDays(before.windows) === countDays(after.windows))
        return `narrowed to ${sayApart(before.windows, after.windows)[1]}${angle}`;
      const [old, now] = [daysSpanned(before.windows), daysSpanned(after.windows)];
      const isInside = old.firstDay === now.firstDay && old.lastDay === now.lastDay;
      const days = isInside ? `${countDays(after.windows)} days within ` : "";
      return `narrowed to ${days}${sayWindow(after.windows)}${angle}`;
    }
    case "DROPPED":
      return `${flown ? "closed" : "lost"} its window of ${sayWindow(before.windows)}`;
    case "REORIENTED":
      return after.orient === null
        ? `no longer has an assigned ${name}`
        : `was assigned ${name} ${sayAngle(after.orient)}`;
    case "UNPLANNED":
      return "has no window";
  }
}

export function sayTraces(visit: VisitId, traces: readonly Trace[]): string {
  const clauses = traces.flatMap(({ cause, via }) => [
    ...cause.say(cause.visit === visit ? "it" : (cause.visit ?? "")),
    ...via
      .filter(({ constraint }) => !cause.links?.some(({ id }) => id === constraint.id))
      .map(({ owner, constraint }) => sayConstraint(owner, constraint)),
  ]);
  return sayClauses([...new Set(clauses)]);
}

export function sayRelief({ weeks, filledBy, cuts }: Relief, units: Units): string {
  const worst = weeks.reduce((a, b) => (b.overload > a.overload ? b : a));
  const others = weeks.length > 1 ? `, the worst of ${weeks.length} overfull weeks` : "";
  const revisions = filledBy.map(({ revision }) => revision).sort((a, b) => a - b);
  const filled = `filled by revision${revisions.length > 1 ? "s" : ""} ${sayList(revisions.map(String), 4)}`;
  const cut = sayList(
    cuts.map((span) => `${sayDays(span)} in revision ${span.revision}`),
    2,
  );
  const excess = `${Number(sizeIn(worst.overload, units).toPrecision(2))} ${sizeNoun(units)}s`;
  return `the week of ${sayDay(worst.firstDay)} was ${excess} over capacity${others} (${filled}${cut && `; capacity cut for ${cut}`})`;
}

export function sentenceOf(
  visit: VisitId,
  before: Placement,
  after: Placement,
  flown: boolean,
  why: string,
  units: Units,
): string {
  const undecided = after.undecided ? " No schedule was found within the search budget." : "";
  return `${visit} ${sayChange(before, after, flown, units)}: ${why}.${undecided}`;
}
