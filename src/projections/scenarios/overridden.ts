// What the plan has done since a scenario began, and the scenario's commands would now replace.
import { isDeepStrictEqual } from "node:util";
import type { Warning } from "../../domain/problems.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Visit } from "../../domain/visit.ts";
import { sayList } from "../../domain/words.ts";
import type { Plan } from "../plan.ts";
import { factsBetween } from "../planning/visit-facts.ts";

/** The plan where the scenario began, the plan now, and the scenario on top of that. */
type Line = readonly [origin: Plan, present: Plan, result: Plan];

function ofVisit([origin, present, result]: Line, now: Visit): string[] {
  const [then, next] = [origin.visit(now.id), result.visit(now.id)];
  if (!next || next === now || then === now) return [];
  if (!then) return next.withdrawn && !now.withdrawn ? [`${now.id} was submitted`] : [];
  const between = (one: Visit, other: Visit): ReturnType<typeof factsBetween> =>
    factsBetween(one, other, new Set(), present.settings.observatory);
  // Taking a pin out is no fact, but putting it back is.
  const replaced = new Set(between(next, now).map(({ key }) => key));
  return between(then, now)
    .filter(({ key }) => replaced.has(key))
    .flatMap((fact) => fact.say(now.id).slice(-1));
}

function ofSettings(line: Line): string[] {
  const [then, now, next] = line.map(({ setup }) => setup?.settings);
  if (!then || !now || !next) return [];
  return (Object.keys(now) as (keyof Settings)[])
    .filter((key) => [then, next].every((other) => !isDeepStrictEqual(other[key], now[key])))
    .map((key) => `the setting ${key} was changed`);
}

export function overriddenWarnings(...line: Line): Warning[] {
  const changes = [...ofSettings(line), ...line[1].visits().flatMap((now) => ofVisit(line, now))];
  const message = `The scenario overrides what has changed in the plan since it began: ${sayList(changes, 10)}.`;
  return changes.length > 0 ? [{ code: "OVERRULED", message }] : [];
}
