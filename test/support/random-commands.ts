// Seeded commands of every kind, on a small plan under the real sky.

import type { CommandName } from "../../src/commands/runner/commands.ts";
import type { Random } from "../../src/domain/random.ts";
import { isoDay, isoInstant } from "../../src/domain/time.ts";
import type { Plan } from "../../src/projections/plan.ts";
import { tleOf } from "./tle.ts";

const VISITS = 6;
const number = (i: number) => `0${i}`;

function randomRequirement(random: Random, plan: Plan | undefined, own: number): string {
  const other = number(((own + random.int(0, VISITS - 2)) % VISITS) + 1);
  const [min, angle] = [random.int(0, 20), random.int(0, 359)];
  const day = (plan?.planningDate ?? Date.UTC(2027, 0, 1) / 86_400_000) + random.int(0, 120);
  return random.pick([
    `AFTER ${other} BY ${min}D TO ${min + random.int(0, 30)}D`,
    `AFTER ${other} BY ${min}H TO ${min + random.int(1, 300)}H`,
    `AFTER ${other}`,
    `SAME ORIENT AS ${other}`,
    `ORIENT -${min}D TO ${min}D FROM ${other}`,
    `GROUP ${number(own)},${other} WITHIN ${min + 1}D`,
    `BETWEEN ${isoDay(day)} AND ${isoDay(day + random.int(3, 90))}`,
    `ORIENT ${angle}D TO ${(angle + 120) % 360}D`,
    "STAR TRACKERS OFF",
  ]);
}

export function randomProposal(random: Random, id: string) {
  const target = { ra: random.int(0, 359), dec: random.int(-60, 60) };
  const visits = Array.from({ length: VISITS }, (_, i) => ({
    id: number(i + 1),
    orbits: random.int(2, 8),
    target,
    requirements: random.chance(0.4) ? [randomRequirement(random, undefined, i + 1)] : [],
  }));
  return { id, visits };
}

export const randomPlanFile = (random: Random) => ({
  horizon: { firstDay: "2027-01-01", lastDay: "2027-08-31" },
  orbitsPerDay: 0.6,
  settings: { windowDays: 28, freezeDays: 7 },
  proposals: ["1", "2", "3"].map((id) => randomProposal(random, id)),
});

export function randomCommand(random: Random, plan: Plan): [CommandName, object] {
  const visit = random.pick(plan.visitIds());
  const { windows, orient } = plan.placement(visit);
  const day = plan.planningDate + random.int(0, 100);
  const days = { firstDay: isoDay(day), lastDay: isoDay(day + random.int(0, 20)) };
  const start = isoInstant(
    windows.length > 0 && random.chance(0.8) ? random.pick(windows).end : day * 86_400,
  );
  const add: [CommandName, object] = [
    "addConstraint",
    {
      visit,
      requirement: randomRequirement(random, plan, Number(visit.slice(2))),
      allowUnschedulable: random.chance(0.1),
    },
  ];
  const constraint = random.pick(plan.visits().flatMap(({ constraints }) => constraints))?.id ?? "";
  const publish: [CommandName, object] = [
    "publishLrp",
    { from: isoDay(plan.planningDate + random.int(0, 9)) },
  ];
  if (random.chance(0.06)) {
    const commands = [1, 2, 3]
      .map(() => randomCommand(random, plan))
      .filter(([name]) => !["batch", "publishLrp", "optimizePlan"].includes(name));
    return ["batch", { commands: commands.map(([name, input]) => ({ [name]: input })) }];
  }
  return random.pick<[CommandName, object]>([
    add,
    add,
    add,
    add,
    publish,
    publish,
    publish,
    ["removeConstraint", { constraint }],
    ["recordExecutionTime", { visit, start, orient: orient === null ? null : orient / 1000 }],
    ["recordExecutionTime", { visit, start }],
    ["fixOrientAngle", { visit, angle: random.int(0, 359) }],
    ["pinPlanWindow", { visit, ...days }],
    ["setCapacity", { ...days, orbitsPerDay: 0 }],
    ["submitProposal", { proposal: randomProposal(random, String(random.int(1, 4))) }],
    [
      "changeSettings",
      random.pick([
        { windowDays: random.int(10, 40) },
        { minPoolWeeks: random.int(1, 4) },
        { sunLimit: { from: days.firstDay, degrees: random.int(40, 90) } },
      ]),
    ],
    ["optimizePlan", { steps: 300, mostMoves: random.int(0, 5), seed: random.int(1, 99) }],
    ["updateOrbit", { tles: tleOf(day, random.int(0, 359)) }],
    [random.pick(["holdVisit", "withdrawVisit"]), { visit }],
    ...plan
      .visits()
      .flatMap(({ id, execution, fixedOrient, pin, held }): [CommandName, object][] => {
        const undo =
          (execution && "retractExecution") ||
          (fixedOrient !== null && "releaseOrientAngle") ||
          (pin && "unpinPlanWindow") ||
          (held && "releaseVisit");
        return undo && random.chance(0.5) ? [[undo, { visit: id }]] : [];
      }),
  ]);
}
