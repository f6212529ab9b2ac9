// What a revision changed of the whole plan: its settings, and the planning date.
import { isDeepStrictEqual } from "node:util";
import { fromDay } from "../../domain/intervals.ts";
import { unflownGroups } from "../../domain/links/branches.ts";
import type { MoveReason } from "../../domain/move.ts";
import { needsWindow } from "../../domain/placement.ts";
import type { Settings } from "../../domain/settings.ts";
import { differingRules } from "../../domain/sky/editions.ts";
import type { Observatory } from "../../domain/sky/observatory.ts";
import { dayOf, startOfDay } from "../../domain/time.ts";
import { isOnHold, type Visit } from "../../domain/visit.ts";
import { sayDay, sayDays, sayList, sayWindow } from "../../domain/words.ts";
import type { Draft } from "../draft.ts";
import type { Fact } from "./fact.ts";

function changedRules(old: Observatory, now: Observatory): string {
  const names = differingRules(old, now);
  if (old.edition !== now.edition) return "the preset's newer rules were adopted";
  const added = (now.elementSets ?? []).filter(
    (set) => !old.elementSets?.some((known) => isDeepStrictEqual(known, set)),
  );
  if (names.length > 1 || added.length === 0) return "the observatory's rules were changed";
  const days = added.map(({ epoch }) => sayDay(dayOf(epoch)));
  return `the orbit was updated with the element set${days.length > 1 ? "s (TLEs)" : " (TLE)"} of ${sayList(days, 3)}`;
}

/** The settings that have changed and that a valid window depends on. */
export function settingsFacts({ base, settings, events }: Draft): Fact[] {
  const old = base.setup?.settings;
  if (!old || old === settings) return [];
  const facts: Fact[] = [];
  const add = (
    key: keyof Settings,
    text: string,
    reason: MoveReason = "SETTINGS_CHANGED",
  ): void => {
    facts.push({ key, reason, say: () => [text], changeSettings: { [key]: settings[key] } });
  };
  if (old.observatory !== settings.observatory) {
    const isOrbit =
      events.some(({ type }) => type === "ElementSetsAdded") &&
      differingRules(old.observatory, settings.observatory).length === 1;
    const text = changedRules(old.observatory, settings.observatory);
    add("observatory", text, isOrbit ? "ORBIT_UPDATED" : "SETTINGS_CHANGED");
  }
  if (!isDeepStrictEqual(old.horizon, settings.horizon))
    add("horizon", `the horizon became ${sayDays(settings.horizon)}`);
  if (old.windowDays > settings.windowDays)
    add("windowDays", `plan windows were limited to ${settings.windowDays} days`);
  if (old.searchBudget < settings.searchBudget) add("searchBudget", "the search budget was raised");
  return facts;
}

/** That a visit's days before the new planning date have passed, where it can matter. */
export function passingOf(draft: Draft, visit: Visit): Fact | undefined {
  const { planningDate } = draft;
  const { windows } = draft.placement(visit.id);
  const hasOpened = windows.length > 0 && windows[0].start < startOfDay(planningDate);
  if (visit.execution || !(hasOpened || isOnHold(visit))) return undefined;
  const fact = { key: `${visit.id}:planningDate`, visit: visit.id, isPassing: true };
  if (hasOpened && fromDay(windows, planningDate).length === 0) {
    const say = (it: string): string[] => [
      `${it} was not executed in its window of ${sayWindow(windows)}`,
    ];
    return { ...fact, reason: "WINDOW_MISSED", say, decisive: true };
  }
  if (draft.linkSetOfVisit(visit).visits.length === 1) return undefined;
  const say = (it: string): string[] => [
    `${it} can no longer start before ${sayDay(planningDate)}`,
  ];
  return { ...fact, reason: "TIME_PASSED", say };
}

/** Format 1 left a whole link set unplanned for one part of it. The next LRP tries each part. */
export function secondChanceOf(draft: Draft, visit: Visit): Fact | undefined {
  const { id } = visit;
  const isStuck =
    draft.placedIn(id) <= draft.lastOfFormat1 &&
    draft.placement(id).windows.length === 0 &&
    needsWindow(visit) &&
    unflownGroups(draft.linkSetOfVisit(visit)).length > 1;
  if (!isStuck) return undefined;
  const say = (it: string): string[] => [
    `${it} is now planned apart from the visits that it meets only at a flown one`,
  ];
  return { key: `${id}:apart`, visit: id, reason: "LINKED_VISIT_EXECUTED", say, decisive: true };
}
