import { describe, expect, it, onTestFinished, vi } from "vitest";
import { PLANNER, READER, serve, servePair, TOKENS } from "../support/server.ts";
import { type Client, capacity, JSON_POST } from "../support/server-client.ts";
import { listOf, overLimit } from "../support/server-requests.ts";
import { bearing, connect } from "../support/server-socket.ts";

const PLAN_FILE = "{ plan { planFile } }";
const probe = ({ http }: Client) =>
  http("/graphql", { body: '{"query":"{ __typename }"}', headers: JSON_POST });

/** Stops the clock of the budgets, and the one that times work. Each moves on by what it is given. */
function stopClocks() {
  vi.useFakeTimers({ toFake: ["Date", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  return (seconds: number) => vi.advanceTimersByTime(seconds * 1000);
}

describe("an actor's budget", () => {
  it("is refused with 429 and Retry-After once it is spent, until its minute ends", async () => {
    const { as } = await servePair({ tokens: TOKENS, limits: { costPerMinute: 250_000 } });
    const pass = stopClocks();
    for (let n = 0; n < 3; n++) await as(READER).query(PLAN_FILE);
    pass(20);
    expect(await probe(as(READER))).toMatchObject({
      status: 429,
      headers: { "retry-after": "40" },
      json: {
        errors: [
          {
            message: "This actor's requests have cost 250000 within a minute. Try again in 40 s.",
            extensions: { code: "LIMIT_EXCEEDED", retryAfter: 40 },
          },
        ],
      },
    });
    expect((await probe(as(PLANNER))).status).toBe(200);
    expect((await as(READER).http("/health")).status).toBe(200);
    pass(40);
    expect((await probe(as(READER))).status).toBe(200);
  });

  it("bounds the number of requests that cost nothing else", async () => {
    const served = await serve({ limits: { costPerMinute: 10_000 } });
    stopClocks();
    const statuses = [];
    for (let n = 0; n < 12; n++) statuses.push((await probe(served)).status);
    expect(statuses).toEqual([...Array(10).fill(200), 429, 429]);
  });

  it("cannot be outrun by sending all at once", async () => {
    const { post } = await servePair({ limits: { costPerMinute: 250_000 } });
    stopClocks();
    const answers = await Promise.all(listOf(20, () => post(PLAN_FILE)));
    const answered = answers.filter(({ status }) => status === 200);
    expect(answered.length).toBeGreaterThanOrEqual(3);
    expect(answered.length).toBeLessThanOrEqual(4);
    expect(answers.filter(({ status }) => status === 429)).toHaveLength(20 - answered.length);
  });

  it("is charged for the time of a field that has no price", async () => {
    const served = await servePair({ limits: { costPerMinute: 5_000_000 } });
    const pass = stopClocks();
    served.service.searches[Symbol.iterator] = () => pass(6) && new Set<never>().values();
    await served.query("{ searches { actor } }");
    expect((await probe(served)).status).toBe(429);
  });

  it("is not used up by one long dry run, but is by several", async () => {
    const served = await servePair({ limits: { costPerMinute: 5_000_000 } });
    const pass = stopClocks();
    const execute = served.service.execute.bind(served.service);
    vi.spyOn(served.service, "execute").mockImplementation((...given) =>
      execute(...given).finally(() => pass(10)),
    );
    const statuses = [];
    for (let n = 0; n < 4; n++)
      statuses.push((await served.command("setCapacity", { ...capacity(1), dryRun: true })).status);
    expect(statuses).toEqual([200, 200, 200, 429]);
  });

  it("is the same over a WebSocket", async () => {
    const { as, url } = await servePair({ tokens: TOKENS, limits: { costPerMinute: 150_000 } });
    stopClocks();
    const { ask } = await connect(url, bearing(READER));
    await as(READER).query(PLAN_FILE);
    expect((await ask(PLAN_FILE)).errors).toBeUndefined();
    expect((await ask(PLAN_FILE)).errors).toMatchObject([
      { extensions: { code: "LIMIT_EXCEEDED", retryAfter: 60 } },
    ]);
    expect((await probe(as(READER))).status).toBe(429);
  });

  it("pauses a subscription, which then misses nothing", async () => {
    const { as } = await servePair({ tokens: TOKENS, limits: { costPerMinute: 150_000 } });
    for (const n of [1, 2]) await as(PLANNER).send("setCapacity", capacity(n));
    const pass = stopClocks();
    await probe(as(READER));
    pass(59);
    const { take } = await as(READER).subscribe(
      "subscription { changes(afterRevision: 0) { revision plan { planFile } } }",
    );
    const events = await take(2);
    expect((await probe(as(READER))).status).toBe(429);
    events.push(...(await take(1)));
    expect(events.map(({ data }) => data.changes.revision)).toEqual([1, 2, 3]);
  });
});

describe("wrong tokens", () => {
  it("get 429 once an address has sent many, until its minute ends", async () => {
    const { as, url } = await serve({ tokens: TOKENS, limits: { wrongTokensPerMinute: 3 } });
    const pass = stopClocks();
    for (let n = 0; n < 3; n++) expect((await probe(as(`wrong-${n}`))).status).toBe(401);
    expect(await probe(as("wrong"))).toMatchObject({
      status: 429,
      headers: { "retry-after": "60" },
    });
    expect((await connect(url, bearing("wrong"))).greeting).toMatchObject({ code: 1013 });
    pass(60);
    expect((await probe(as("wrong"))).status).toBe(401);
  });

  it("lock out no good token from the same address", async () => {
    const { as } = await serve({ tokens: TOKENS, limits: { wrongTokensPerMinute: 1 } });
    await probe(as(READER));
    await probe(as("wrong"));
    const wrong = Promise.all(listOf(5, () => as("wrong").post("{ __typename }")));
    expect((await probe(as(READER))).status).toBe(200);
    expect(await wrong).toMatchObject(Array(5).fill(overLimit("wrong tokens")));
    expect((await probe(as(PLANNER))).status).toBe(200);
  });
});
