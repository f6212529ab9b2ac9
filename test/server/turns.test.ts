// No server runs in this file: the clock is stopped here, and a request's slice would never end.
import { setImmediate as nextRound } from "node:timers/promises";
import { expect, it, onTestFinished, vi } from "vitest";
import { Pacer } from "../../src/server/limits/pacer.ts";
import { Places } from "../../src/server/limits/places.ts";
import { Turns } from "../../src/server/limits/turns.ts";
import { listOf } from "../support/server-requests.ts";

it("gives an actor with many operations no more of the thread than one with a few", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const turns = new Turns();
  const steps = { many: listOf(100, () => 0), few: [0] };
  let isOver = false;
  const run = (actor: keyof typeof steps, n: number) =>
    new Pacer(turns, actor).run(
      (function* () {
        for (; !isOver && steps.few[0] < 200; steps[actor][n]++, now++) yield;
      })(),
      () => {},
    );
  const many = listOf(100, (n) => run("many", n));
  await run("few", 0);
  isOver = true;
  await Promise.all(many);
  expect(steps.many.reduce((sum, each) => sum + each)).toBeLessThan(5 * steps.few[0]);
  expect(Math.min(...steps.many)).toBeGreaterThan(0);
});

it("hands places on in order, whoever leaves", async () => {
  const places = new Places(2);
  const entered: number[] = [];
  const line = listOf(5, () => places.join("tool"));
  for (const [n, { taken }] of line.entries()) void taken.then(() => entered.push(n));
  async function afterLeaving(n: number) {
    line[n].leave();
    await nextRound();
    return entered;
  }
  expect(await afterLeaving(2)).toEqual([0, 1]);
  expect(await afterLeaving(1)).toEqual([0, 1, 3]);
  expect(await afterLeaving(1)).toEqual([0, 1, 3]);
  expect(await afterLeaving(0)).toEqual([0, 1, 3, 4]);
});
