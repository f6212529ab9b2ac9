import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { temporaryFile } from "../store/support.ts";
import { planFile } from "../support/harness.ts";
import { withPostgres } from "../support/postgres.ts";
import { LINKED_PAIR } from "../support/server.ts";
import { type Client, capacity } from "../support/server-client.ts";
import { longrange, startInstance } from "../support/server-process.ts";

const ROUNDS = Number(process.env.KILL_ROUNDS ?? 3);
const TIME_OUT_MS = 120_000 + ROUNDS * 20_000;
const WRITERS = 4;
const PARTS = 12;

interface Sent {
  readonly name: string;
  readonly input: { reason: string; idempotencyKey: string; [field: string]: unknown };
  revision?: number;
}

/** Commands of many events and several pages of the database, so that half of one would show. */
function commandOf(n: number): Sent {
  const envelope = { reason: `${n} `.padEnd(2000, "."), idempotencyKey: String(n) };
  const parts = Array.from({ length: PARTS }, (_, part) => part);
  if (n % 10 !== 0) {
    const commands = parts.map((part) => ({ setCapacity: capacity(n, `2027-06-${part + 10}`) }));
    return { name: "batch", input: { ...envelope, commands } };
  }
  const [{ visits }] = planFile(parts.map(() => ({}))).proposals;
  const proposal = { id: String(n), visits };
  return { name: "submitProposal", input: { ...envelope, proposal } };
}

/** The changes since a revision by their reasons, each checked to be whole and to be there once. */
async function wholeChanges(client: Client, since: number) {
  const last = (await client.revision()) - since;
  const { changes } = await client.query(
    `query ($last: Int) { changes(last: $last) { nodes {
      revision reason command events { totalCount } moves { totalCount }
    } } }`,
    { last },
  );
  for (const { command, events, moves } of changes.nodes) {
    expect((command === "batch" ? events : moves).totalCount).toBe(PARTS);
  }
  const revisions = new Map(changes.nodes.map(({ reason, revision }) => [reason, revision]));
  expect(revisions.size).toBe(last);
  return revisions;
}

async function killRepeatedly(store: string) {
  const start = () => startInstance(["--store", store, "--log-level", "error"]);
  let instance = await start();
  let since = await instance.load(LINKED_PAIR);
  const tally = { rounds: 0, acknowledged: 0, unanswered: 0, unansweredButStored: 0 };
  let count = 1;

  for (; tally.rounds < ROUNDS; tally.rounds++) {
    const sent: Sent[] = [];
    const { command, stop } = instance;
    async function writeUntilKilled() {
      for (;;) {
        const next = commandOf(++count);
        sent.push(next);
        const response = await command(next.name, next.input).catch(() => undefined);
        if (!response) return;
        expect(response.errors ?? response.data.result.userErrors).toEqual([]);
        next.revision = response.data.result.revision;
      }
    }
    const writing = Promise.all(Array.from({ length: WRITERS }, writeUntilKilled));
    const underWay = expect.poll(() => sent.length);
    await Promise.race([writing, underWay.toBeGreaterThan(2 * WRITERS)]);
    await sleep(Math.random() * 100);
    expect((await stop("SIGKILL")).stderr).toBe("");
    await writing;

    instance = await start();
    const stored = await wholeChanges(instance, since);
    for (const { name, input, revision } of sent) {
      const found = stored.get(input.reason);
      if (revision !== undefined) {
        expect(found, `the acknowledged command ${input.idempotencyKey}`).toBe(revision);
        tally.acknowledged++;
        continue;
      }
      // As a client would, it sends again what got no answer.
      const again = await instance.send(name, input);
      tally.unanswered++;
      if (found === undefined) continue;
      expect(again).toBe(found);
      tally.unansweredButStored++;
    }
    expect((await wholeChanges(instance, since)).size).toBe(sent.length);
    since += sent.length;
  }

  await instance.stop("SIGTERM");
  expect(await longrange(["verify", "--store", store])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Checked ${since} revisions`),
  });
  if (process.env.KILL_ROUNDS) console.log(tally);
}

const TITLE = "loses no acknowledged command and leaves no half command";

it(`kill -9 on SQLite ${TITLE}`, () => killRepeatedly(temporaryFile()), TIME_OUT_MS);

withPostgres("kill -9 on PostgreSQL", (postgres) => {
  it(TITLE, async () => killRepeatedly(await postgres().freshDatabase()), TIME_OUT_MS);
});
