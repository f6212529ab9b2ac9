import { expect, it } from "vitest";
import { arc } from "../../src/domain/angles.ts";
import {
  daysOf,
  daysSpanned,
  fromDay,
  type Intervals,
  intersect,
  subtract,
} from "../../src/domain/intervals.ts";
import { problemOf } from "../../src/domain/links/problem.ts";
import type { Rule } from "../../src/domain/links/rules.ts";
import { suitabilityOf } from "../../src/domain/links/suitability.ts";
import { MOVE_REASONS } from "../../src/domain/move.ts";
import { needsWindow, samePlacement } from "../../src/domain/placement.ts";
import { Random } from "../../src/domain/random.ts";
import { dayCount } from "../../src/domain/time.ts";
import { isPending } from "../../src/domain/visit.ts";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import type { Plan } from "../../src/projections/plan.ts";
import { planFileOf } from "../../src/projections/questions/export.ts";
import { startService } from "../support/harness.ts";
import { randomCommand, randomPlanFile } from "../support/random-commands.ts";

const SEQUENCES = Number(process.env.PROPERTY_CASES ?? (process.env.CI ? 30 : 10));
const COMMANDS = 50;

const timesIn = (plan: Plan) => plan.linkSets().map((set) => finish(plan.suitabilityOf(set)).times);
const placementsIn = (plan: Plan) => plan.visitIds().map((id) => [id, plan.placement(id)]);

/** Whether a visit's old window still holds, found by stating the old plan as constraints and solving afresh. */
function wasStillValid(id: string, before: Plan, after: Plan): boolean {
  const visit = after.visit(id);
  const { visits } = after.linkSetOfVisit(visit);
  const { windows } = before.placement(id);
  const left = fromDay(windows, after.planningDate);
  if (
    !needsWindow(visit) ||
    left.length === 0 ||
    dayCount(daysSpanned(windows)) > after.settings.windowDays
  )
    return false;

  const problem = problemOf(visits, after.settings);
  const ahead: Intervals = [{ start: after.planningDate * 86_400, end: Infinity }];
  const old = visits
    .filter(({ execution }) => !execution)
    .flatMap((each): Rule[] => {
      const placement = before.placement(each.id);
      const window = needsWindow(each) ? intersect(placement.windows, ahead) : [];
      const now = after.placement(each.id);
      const orient =
        now.orient === null && now.windows.length > 0 ? null : (placement.orient ?? now.orient);
      const rule = { kind: "between" as const, visit: each, constraints: [] };
      const timing = { ...rule, times: window.length > 0 ? window : ahead };
      return orient === null ? [timing] : [timing, { ...rule, angles: () => arc(orient, orient) }];
    });
  const timesWith = (rules: Rule[]) =>
    finish(suitabilityOf({ ...problem, rules: [...problem.rules, ...rules] }, after.settings))
      .times[visits.indexOf(visit)];
  return (
    subtract(windows, timesWith([])).length === 0 && subtract(left, timesWith(old)).length === 0
  );
}

it("keeps its guarantees over random sequences of commands", async () => {
  const reasons = new Set<string>();
  for (let seed = 0; seed < SEQUENCES; seed++) {
    const random = new Random(seed);
    const { load, attempt, service, store } = await startService();
    await load(randomPlanFile(random));

    for (let step = 0; step < COMMANDS; step++) {
      const before = service.history.present;
      const [name, input] = randomCommand(random, before);
      const about = `seed ${seed}, step ${step}: ${name} ${JSON.stringify(input)}`;
      const predicted = await attempt(name, { ...input, dryRun: true });
      expect(service.history.present).toBe(before);
      const { commit, errors, warnings, moves, plan } = await attempt(name, input);
      expect([predicted.commit?.events, predicted.errors, predicted.warnings], about).toEqual([
        commit?.events,
        errors,
        warnings,
      ]);
      expect(predicted.plan.load().weeks()).toEqual(plan.load().weeks());
      expect(plan.pendingIds(), about).toEqual(
        plan
          .visits()
          .filter(isPending)
          .map(({ id }) => id),
      );

      const changed = plan
        .visitIds()
        .filter((id) => !samePlacement(before.placement(id), plan.placement(id)));
      expect(moves.map(({ move }) => move.visit).sort(), about).toEqual(changed.sort());
      const named =
        commit?.events.flatMap((event) => ("visit" in event ? [event.visit] : [])) ?? [];
      const touched = [before, plan]
        .flatMap((each) => each.linkSets(named))
        .flatMap(({ visits }) => visits.map(({ id }) => id));
      const isPlanWide =
        name === "publishLrp" ||
        name === "optimizePlan" ||
        commit?.events.some(
          ({ type }) => type === "SettingsChanged" || type === "ElementSetsAdded",
        );

      for (const { move } of moves) {
        reasons.add(move.reason);
        if (!isPlanWide) expect(touched, about).toContain(move.visit);
        expect(move.explanation, about).toMatch(/^\d\/\d\d [a-z].*: \S.*\.$/);
        if (move.forced)
          expect(wasStillValid(move.visit, before, plan), `${about} ${move.explanation}`).toBe(
            false,
          );
        else if (daysOf(move.before.windows).length > 0)
          expect(move.scoresBefore, `${about} ${move.explanation}`).toBeDefined();
      }
    }

    const { history } = service;
    expect(finish(verify(history)), `seed ${seed}`).toEqual([]);
    const rebuilt = (await startService(store)).service.history;
    expect(rebuilt.commits).toEqual(history.commits);
    expect(timesIn(rebuilt.present)).toEqual(timesIn(history.present));
    expect(rebuilt.present.load().weeks()).toEqual(history.present.load().weeks());

    const { plan: imported } = await (await startService()).send("importFile", {
      name: "export.json",
      text: planFileOf(history.present),
    });
    expect(timesIn(imported), `seed ${seed}`).toEqual(timesIn(history.present));
    expect(placementsIn(imported), `seed ${seed}`).toEqual(placementsIn(history.present));
  }
  const rare = ["CARRIED_OVER", "ORIENT_RELEASED"];
  expect(MOVE_REASONS.filter((reason) => !reasons.has(reason) && !rare.includes(reason))).toEqual(
    [],
  );
});

it("gives the same plan for the same commands", async () => {
  const run = async () => {
    const random = new Random(7);
    const { load, attempt, service } = await startService();
    await load(randomPlanFile(random));
    for (let step = 0; step < COMMANDS; step++)
      await attempt(...randomCommand(random, service.history.present));
    return service.history.commits;
  };
  expect(await run()).toEqual(await run());
});
