// Three instances on one store, under seeded kills, lost messages and rollbacks.
import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { Random } from "../../src/domain/random.ts";
import type { RollBack } from "../store/fork-contract.ts";
import { rollBackPostgres, rollBackSqlite, rollBackStandIn } from "../store/roll-back.ts";
import { open, readAll, temporaryFile, temporaryFolder } from "../store/support.ts";
import { temporaryStandIn } from "../support/eventstoredb/start.ts";
import { startService, YEAR } from "../support/harness.ts";
import { withPostgres } from "../support/postgres.ts";
import { FAULTS, TrialInstance } from "./trial-instance.ts";

const SEEDS = Number(process.env.TRIAL_SEEDS ?? 1);
const ROUNDS = 30;

interface Acknowledged {
  readonly reason: string;
  readonly revision: number;
  readonly by: TrialInstance;
}

const reasonsOf = ({ service }: TrialInstance) => service.history.commits.map((c) => c.reason);

/** By a reader that remembers nothing. */
async function reasonsIn(location: string): Promise<string[]> {
  const store = await open(location, { readOnly: true });
  const all = await readAll(store).finally(() => store.close());
  return all.map(({ payload }) => JSON.parse(payload).reason);
}

async function trial(seed: number, location: string, rollBack: RollBack, tally) {
  const random = new Random(seed);
  const first = await startService(await open(location));
  await first.send("changeSettings", { horizon: YEAR });
  await first.service.close();
  const instances = [1, 2, 3].map(() => new TrialInstance(location, temporaryFolder()));
  onTestFinished(async () => void (await Promise.all(instances.map((each) => each.kill()))));
  for (const instance of instances) await instance.start();
  let acknowledged: Acknowledged[] = [];
  let commands = 0;

  async function write(by: TrialInstance) {
    const [n, fault] = [++commands, random.chance(0.3) ? random.pick(FAULTS) : undefined];
    const wasAlarmed = by.alarm !== undefined;
    const revision = await by.send(n, fault);
    if (revision === undefined) return;
    expect(wasAlarmed, "acknowledged after an alarm").toBe(false);
    acknowledged.push({ reason: `command ${n}`, revision, by });
    tally.acknowledged++;
    if (fault) tally["despite a lost message"]++;
  }
  const writeSome = () => Promise.all(instances.filter(() => random.chance(0.6)).map(write));

  for (let round = 0; round < ROUNDS; round++) {
    const at = `seed ${seed}, round ${round}`;
    await writeSome();
    const isRolledBack = random.chance(0.3);
    const [back, victim] = [random.int(1, 3), random.chance(0.6) && random.pick(instances)];
    if (victim) await victim.kill();
    if (isRolledBack) {
      await rollBack(location, Math.max(1, (await reasonsIn(location)).length - back), "plan");
      tally.rollbacks++;
    }
    // Before anyone has polled, so that those who did not hold the loss write over it.
    await writeSome();

    for (const instance of instances.filter(({ service }) => !service)) {
      await instance.start();
      tally.kills++;
    }
    const sound = await Promise.all(instances.map((each) => each.poll()));
    const stored = await reasonsIn(location);
    expect(new Set(stored).size, `${at}: a command stored twice`).toBe(stored.length);
    for (const [n, instance] of instances.entries()) {
      if (sound[n]) expect(reasonsOf(instance), `${at}: a plan that is ready`).toEqual(stored);
      else expect(isRolledBack, `${at}: an alarm with no cause`).toBe(true);
    }
    const isMissing = ({ reason, revision }: Acknowledged) => stored[revision - 1] !== reason;
    for (const { reason, by } of acknowledged.filter(isMissing)) {
      expect(by.alarm, `${at}: an alarm for ${reason}`).toBeDefined();
      const { rescueFile } = by.alarm;
      // One that was down at the time has only its receipt.
      if (by.service) expect(readFileSync(rescueFile, "utf8")).toContain(`"${reason}"`);
      tally[by.service ? "missing and rescued" : "missing by a receipt"]++;
    }
    acknowledged = acknowledged.filter((each) => !isMissing(each));
    for (const instance of instances.filter(({ alarm }) => alarm)) {
      await write(instance);
      await instance.startAnew();
    }
  }
  await Promise.all(instances.map((each) => each.kill()));
}

async function trials(newLocation: () => string, rollBack: RollBack) {
  const tally = {
    acknowledged: 0,
    "despite a lost message": 0,
    kills: 0,
    rollbacks: 0,
    "missing and rescued": 0,
    "missing by a receipt": 0,
  };
  for (let seed = 1; seed <= SEEDS; seed++) await trial(seed, newLocation(), rollBack, tally);
  if (process.env.TRIAL_SEEDS) console.log(tally);
  // The seed fixes the faults, but not who wins a race, so only the common cases are counted on.
  for (const what of ["despite a lost message", "kills", "missing and rescued"]) {
    expect(tally[what], what).toBeGreaterThan(0);
  }
}

const TITLE = "lose no command without an alarm, and agree when they are ready";
const TIME_OUT_MS = 300_000 * SEEDS;
let stores = 0;

it(`instances on SQLite ${TITLE}`, () => trials(temporaryFile, rollBackSqlite), TIME_OUT_MS);

it(
  `instances on the EventStoreDB stand-in ${TITLE}`,
  async () => {
    const standIn = await temporaryStandIn();
    const rollBack = rollBackStandIn(() => standIn);
    await trials(() => `${standIn.url}&stream=plan${++stores}`, rollBack);
  },
  TIME_OUT_MS,
);

withPostgres("instances on PostgreSQL", (postgres) => {
  const newLocation = () => `${postgres().url}?schema=plan${++stores}`;
  it(TITLE, () => trials(newLocation, rollBackPostgres), TIME_OUT_MS);
});
