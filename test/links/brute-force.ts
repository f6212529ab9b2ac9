// The link solver against a brute force, on random link sets of 2 to 5 visits.
import { expect, it } from "vitest";
import { hasAngle } from "../../src/domain/angles.ts";
import { contains, daysOf } from "../../src/domain/intervals.ts";
import { type Explanation, explainDay } from "../../src/domain/links/explain.ts";
import { isImpossible, rollRestriction, witnessOn } from "../../src/domain/links/suitability.ts";
import { finish } from "../../src/domain/work.ts";
import { conflictIn } from "../../src/projections/questions/conflicts.ts";
import { startService } from "../support/harness.ts";
import {
  DAYS,
  dayIndex,
  feasibleAngles,
  hasSchedule,
  randomToy,
  START,
  satisfies,
  schedules,
  type Toy,
} from "../support/toy.ts";

const FIRST_DAY = START / 86_400;

async function solved(toy: Toy) {
  const { plan } = await (await startService()).load(toy.file);
  const [set] = plan.linkSets();
  expect(set.visits).toHaveLength(toy.size);
  return { plan, set, suitability: finish(plan.suitabilityOf(set)) };
}

const pending = (toy: Toy) =>
  [...Array(toy.size).keys()].filter((v) => !toy.file.proposals[0].visits[v].execution);

/** The cited rules conflict, and do not once any one of them is dropped. */
function expectMinimal(toy: Toy, { constraints, minimal }: Explanation, seed: number, allows?) {
  const cited = new Set(constraints.map(({ id }) => id));
  const rules = toy.rules.filter(({ ids }) => cited.has(ids[0]));
  const needsHorizon = constraints.some(({ kind }) => kind === "horizon");
  const about = `seed ${seed}: ${constraints.map(({ text }) => text)}`;
  expect(minimal).toBe(true);
  expect(rules.flatMap(({ ids }) => ids).length + Number(needsHorizon), about).toBe(cited.size);
  expect(hasSchedule(toy, rules, { allows }), about).toBe(false);
  for (const dropped of rules) {
    expect(
      hasSchedule(
        toy,
        rules.filter((rule) => rule !== dropped),
        { allows },
      ),
      `${about} without ${dropped.ids}`,
    ).toBe(true);
  }
  if (needsHorizon) expect(hasSchedule(toy, rules, { allows, margin: 14 }), about).toBe(true);
}

/** The tests, on so many seeds. */
export function againstBruteForce(cases: number) {
  it("finds no false day and no lost day, and every witness holds", async () => {
    const seen = { schedulable: 0, searched: 0 };
    for (let seed = 0; seed < cases; seed++) {
      const toy = randomToy(seed);
      const { suitability } = await solved(toy);
      const feasible = Array.from({ length: toy.size }, () => new Set<number>());
      for (const starts of schedules(toy, toy.rules))
        starts.forEach((start, v) => void feasible[v].add(start));
      expect(suitability.proven).toBe(true);
      seen.schedulable += Number(!isImpossible(suitability));
      seen.searched += Number(suitability.witnesses.some((byDay) => byDay.size > 0));

      for (const v of pending(toy)) {
        const days = daysOf(suitability.times[v]).map((day) => day - FIRST_DAY);
        const expected = [...new Set([...feasible[v]].map(dayIndex))].sort();
        const isTimed = toy.rules.some(({ visits, link }) => visits.includes(v) && !link);
        expect(days, `seed ${seed}, visit ${v}`).toEqual(
          isTimed || expected.length === 0 ? expected : [...Array(DAYS).keys()],
        );
        expect([...feasible[v]].filter((start) => !contains(suitability.times[v], start))).toEqual(
          [],
        );

        for (let day = 0; day < DAYS; day++) {
          const witness = finish(witnessOn(suitability, v, FIRST_DAY + day));
          expect(witness !== null).toBe(days.includes(day));
          if (!witness) continue;
          const starts = witness.map(({ start }) => start);
          const angles = witness.map(({ orient }, i) =>
            orient === null ? feasibleAngles(toy, i)[0] : orient / 1000,
          );
          expect(dayIndex(starts[v])).toBe(day);
          expect(satisfies(toy.rules, starts, angles), `seed ${seed}, visit ${v}, day ${day}`).toBe(
            true,
          );
        }
      }
    }
    expect(seen.schedulable).toBeGreaterThan(cases / 4);
    expect(seen.searched).toBeGreaterThan(cases / 30);
  });

  it("is exact to the second where there are only timing links", async () => {
    for (let seed = 0; seed < cases / 2; seed++) {
      const toy = randomToy(seed, { slot: 1, angles: false });
      const { suitability } = await solved(toy);
      const all = [...schedules(toy, toy.rules)];
      for (const v of pending(toy)) {
        const seconds = suitability.times[v].flatMap(({ start, end }) =>
          Array.from({ length: end - start + 1 }, (_, i) => start + i),
        );
        expect(seconds, `seed ${seed}`).toEqual(
          [...new Set(all.map((starts) => starts[v]))].sort(),
        );
      }
    }
  });

  it("loses no feasible angle, and has no other unless orient links lie on a cycle", async () => {
    for (let seed = 0; seed < cases / 4; seed++) {
      const toy = randomToy(seed);
      const { suitability } = await solved(toy);
      for (const v of isImpossible(suitability) ? [] : pending(toy)) {
        const restriction = rollRestriction(suitability, v);
        const shown = [0, 45, 90, 135, 180, 225, 270, 315].filter((angle) =>
          hasAngle(restriction, angle * 1000),
        );
        const feasible = feasibleAngles(toy, v);
        expect(shown, `seed ${seed}`).toEqual(expect.arrayContaining(feasible));
        if (suitability.witnesses.length === 0) expect(shown, `seed ${seed}`).toEqual(feasible);
      }
    }
  });

  it("gives only minimal conflicts", async () => {
    let conflicts = 0;
    for (let seed = 0; seed < cases; seed++) {
      const toy = randomToy(seed);
      const { plan, set, suitability } = await solved(toy);
      if (isImpossible(suitability)) {
        conflicts++;
        expectMinimal(toy, finish(conflictIn(plan, set)), seed);
        continue;
      }
      const [v, day] = [toy.size - 1, seed % DAYS];
      const why = finish(explainDay(suitability, v, FIRST_DAY + day));
      expect(why === null).toBe(finish(witnessOn(suitability, v, FIRST_DAY + day)) !== null);
      if (why)
        expectMinimal(
          toy,
          why,
          seed,
          (visit: number, start: number) => visit !== v || dayIndex(start) === day,
        );
    }
    expect(conflicts).toBeGreaterThan(cases / 4);
  });
}
