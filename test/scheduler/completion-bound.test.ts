import { expect, it } from "vitest";
import { Random } from "../../src/domain/random.ts";
import { completionBound, type Job } from "../../src/domain/scheduler/optimize/completion-bound.ts";
import { finish } from "../../src/domain/work.ts";

const CASES = Number(process.env.PROPERTY_CASES ?? 60);
const WEEKS = 3;
const DAYS = 7 * WEEKS;

/** The least mean completion of any windows that overfill no week. Jobs 0 to 3 are two programs. */
function bestByBruteForce(jobs: Job[], room: number, windowDays: number): number {
  function from(i: number, load: number[], middles: number[]): number {
    if (load.some((parts) => parts > room + 1e-9)) return Infinity;
    if (i === jobs.length)
      return (Math.max(middles[0], middles[1]) + Math.max(middles[2], middles[3])) / 2;
    const { parts, firstDay, lastDay } = jobs[i];
    let best = Infinity;
    for (let first = firstDay; first <= lastDay; first++) {
      for (let last = first; last <= Math.min(lastDay, first + windowDays - 1); last++) {
        const next = [...load];
        for (let day = first; day <= last; day++)
          next[Math.floor(day / 7)] += parts / (last - first + 1);
        best = Math.min(best, from(i + 1, next, [...middles, (first + last) / 2]));
      }
    }
    return best;
  }
  return from(0, Array(WEEKS).fill(0), []);
}

it("is never above the best plan, and often says more than suitability alone", () => {
  let sharper = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const jobs = Array.from({ length: 5 }, (_, i) => {
      const firstDay = random.int(2, 6);
      const lastDay = firstDay + (i === 4 ? random.int(0, 2) : random.int(2, 6));
      return { parts: random.int(1, 4), firstDay, lastDay };
    });
    const [room, windowDays] = [random.int(6, 10), random.int(1, 3)];
    const best = bestByBruteForce(jobs, room, windowDays);
    if (best === Infinity) continue;
    const programs = [0, 2].map((i) => ({ flownUntil: -Infinity, jobs: jobs.slice(i, i + 2) }));
    const boundWith = (parts: number) => {
      const rooms = [7, 14, DAYS].map((days) => ({ lastDay: days - 1, parts: (parts * days) / 7 }));
      return finish(completionBound(programs, [jobs[4]], rooms, windowDays));
    };
    expect(boundWith(room), `seed ${seed}`).toBeLessThanOrEqual(best);
    if (boundWith(room) > boundWith(1000)) sharper++;
  }
  expect(sharper).toBeGreaterThan(CASES / 5);
});
