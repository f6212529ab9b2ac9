import { setTimeout as sleep } from "node:timers/promises";
import { StoreUnavailable } from "../event-store.ts";
import { absent, type Database, LAYOUT, newerLayout } from "../log.ts";
import type { StoreOptions } from "../options.ts";
import { parseServerUrl, type ServerUrl } from "../server-url.ts";
import { Chore } from "./chore.ts";
import { envelopeOf } from "./events.ts";
import { EventStoreDbLog } from "./eventstoredb-log.ts";
import { publishFacts } from "./facts.ts";
import { Streams } from "./streams.ts";

/**
 * A writer publishes its facts shortly, so that a burst of commands shares one append. Other
 * instances look later, in case it has died.
 */
const FACTS_WITHIN_MS = { self: 50, other: 1000 };
const SWEEP_WITHIN_MS = 1000;

/** Returns whether release 0.1 began the stream. */
async function checkStream(streams: Streams, url: ServerUrl, mustExist: boolean): Promise<boolean> {
  const [first] = await streams.read(url.name, { maxCount: 1 });
  if (!first && mustExist) throw absent(url.description);
  if (first && !envelopeOf(first)) {
    throw new StoreUnavailable(`The stream at ${url.description} is not a Longrange store.`);
  }
  const newest = await streams.newest(url.name);
  const layout = (newest && envelopeOf(newest)?.layout) ?? LAYOUT;
  if (layout > LAYOUT) throw newerLayout(url.description, layout);
  return first !== undefined && !envelopeOf(first)?.noted;
}

const sweeperOf = (log: EventStoreDbLog, first = async (): Promise<void> => {}): Chore =>
  new Chore("The parts of records that were never stored are not being deleted.", async () => {
    await first();
    await log.parts.sweep((revision) => log.checksumAt(revision));
  });

export async function openEventStoreDb(location: string, options: StoreOptions): Promise<Database> {
  const url = parseServerUrl(location, "stream");
  if (url.path.length > 1) {
    throw new StoreUnavailable(
      "An EventStoreDB URL has no path. Name the stream with ?stream=NAME.",
    );
  }
  const streams = new Streams(url, options.timeoutMs);
  let needsSurvey = await checkStream(streams, url, options.mustExist).catch((error: unknown) => {
    streams.close();
    throw error;
  });
  const plan = new EventStoreDbLog(streams, url.name);
  const scenarios = new EventStoreDbLog(streams, `${url.name}.scenarios`);

  const facts = new Chore("The stream of facts is behind.", () =>
    publishFacts(streams, `${url.name}.facts`, plan),
  );
  const planSweeper = sweeperOf(plan, async () => {
    // Once a run, since most users may not read the whole log.
    if (needsSurvey) await plan.parts.survey().catch(() => {});
    needsSurvey = false;
  });
  const scenarioSweeper = sweeperOf(scenarios);
  const chores = [facts, planSweeper, scenarioSweeper];
  if (!options.readOnly) {
    await facts.run();
    plan.onGrowth = (by) => {
      facts.runWithin(FACTS_WITHIN_MS[by]);
      planSweeper.runWithin(SWEEP_WITHIN_MS);
    };
    scenarios.onGrowth = () => scenarioSweeper.runWithin(SWEEP_WITHIN_MS);
    for (const sweeper of [planSweeper, scenarioSweeper]) sweeper.runWithin(0);
  }

  return {
    description: url.description,
    plan,
    scenarios,
    async ping() {
      await plan.tryWriting();
      return chores.flatMap(({ trouble }) => trouble ?? []);
    },
    async close() {
      // A survey of a large server is not waited for: the next start makes it.
      const sweeps = Promise.all([planSweeper.end(), scenarioSweeper.end()]);
      await facts.end();
      await Promise.race([sweeps, sleep(SWEEP_WITHIN_MS, undefined, { ref: false })]);
      streams.close();
    },
  };
}
