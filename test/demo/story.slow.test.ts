import { expect, test } from "vitest";
import { Service } from "../../src/commands/runner/service.ts";
import { STORIES, StoryClock, seedDemo } from "../../src/demo/demo.ts";
import { DAY } from "../../src/domain/time.ts";
import { MemoryStore } from "../../src/store/memory.ts";

test.each([
  ["hst", "2027-02-15T16:00:00.000Z"],
  ["jwst", "2027-02-01T16:00:00.000Z"],
] as const)("the %s demo is recorded in its own time, up to %s", async (name, end) => {
  const clock = new StoryClock();
  const service = await Service.open(new MemoryStore(), { clock: clock.now });
  const { community, ...story } = STORIES[name];
  await seedDemo(service, { ...story, community: { ...community, visitsInCycle: 200 } }, clock);
  const { commits } = service.history;

  const times = commits.map(({ at }) => at);
  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  expect(new Date(times[times.length - 1]).toISOString()).toBe(end);

  const daysToRecord = commits.flatMap(({ at, events }) =>
    events.flatMap((e) =>
      e.type === "VisitExecuted" ? (at / 1000 - e.execution.start) / DAY : [],
    ),
  );
  expect(daysToRecord.length).toBeGreaterThan(10);
  expect(daysToRecord.filter((days) => days < 0 || days > 7.5)).toEqual([]);
});
