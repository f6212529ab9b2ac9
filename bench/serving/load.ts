// Many tools at once, for a minute. Readers and writers send a request as soon as their last is answered.
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "graphql-ws";
import { WebSocket } from "ws";
import { executions } from "../flown-cycle.ts";
import { printTable, quantile, rounded, timed } from "../measure.ts";
import { type Actor, ask, oneVisit, post, queryBody, recording, withInstance } from "./instance.ts";

const [READERS, WRITERS, SUBSCRIBERS] = [50, 5, 200];
const SECONDS = 60;
const MOST_REQUESTS_EACH = 20_000;
const MEMORY_SAMPLES = 6;
/** Memory has levelled off if its peak in the last third is at most this much above that of the second. */
const MOST_GROWTH = 1.1;
const CATCH_UP_MS = 10_000;

const CHANGES =
  "subscription { changes(afterRevision: 0) { revision actor moves { totalCount } } }";
const PAGE = queryBody(
  "{ plan { visits(first: 100) { nodes { id status planWindows { start end } } } } }",
);
const LOG = queryBody(
  "{ changes(last: 10) { nodes { revision moves(first: 5) { nodes { explanation } } } } }",
);

interface Event {
  readonly data?: { readonly changes?: { readonly revision: number } } | null;
}

class Subscriber {
  last = 0;
  /** Events that were not the next revision, and failures. */
  faults = 0;

  take({ data }: Event): void {
    if (data?.changes?.revision === this.last + 1) this.last++;
    else this.faults++;
  }

  async overEvents(actor: Actor, signal: AbortSignal): Promise<void> {
    const input = await post(actor, queryBody(CHANGES), { signal, accept: "text/event-stream" });
    createInterface({ input })
      .on("line", (line) => line.startsWith("data: {") && this.take(JSON.parse(line.slice(6))))
      .on("error", () => this.faults++);
  }

  overWebSocket({ url, token }: Actor, signal: AbortSignal): Promise<void> {
    const client = createClient({
      url: `${url.replace("http", "ws")}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: { authorization: `Bearer ${token}` },
      retryAttempts: 0,
    });
    signal.addEventListener("abort", () => client.dispose());
    const next = (event: Event): void => this.take(event);
    return new Promise((resolve, reject) => {
      client.on("connected", () => resolve());
      client.subscribe({ query: CHANGES }, { next, error: reject, complete() {} });
    });
  }
}

class Tally {
  readonly ms: number[] = [];
  readonly failures: string[] = [];

  async sendUntil(end: number, actor: Actor, bodyOf: (turn: number) => string): Promise<void> {
    for (let turn = 0; turn < MOST_REQUESTS_EACH && performance.now() < end; turn++) {
      const send = (): Promise<unknown> =>
        ask(actor, bodyOf(turn)).catch((error: Error) => this.failures.push(error.message));
      this.ms.push(await timed(send));
    }
  }

  row(requests: string): Record<string, string | number> {
    const { ms, failures } = this;
    return {
      requests,
      sent: ms.length,
      failed: failures.length,
      "a second": rounded(ms.length / SECONDS),
      "median, ms": rounded(quantile(ms, 0.5)),
      "99th percentile, ms": rounded(quantile(ms, 0.99)),
    };
  }
}

/** The peak of each part of the run, from a reading every second. */
async function peaksOf(memory: () => Promise<number>): Promise<number[]> {
  const start = performance.now();
  const peaks: number[] = Array(MEMORY_SAMPLES).fill(0);
  for (let second = 0; second < SECONDS; second++) {
    await sleep(start + (second + 1) * 1000 - performance.now());
    const part = Math.floor((second * MEMORY_SAMPLES) / SECONDS);
    peaks[part] = Math.max(peaks[part], Math.round(await memory()));
  }
  return peaks;
}

export function load(): Promise<void> {
  const counts = { reader: READERS + SUBSCRIBERS, recorder: WRITERS, planner: 1 };
  return withInstance(counts, async ({ actors, memory }) => {
    const flown = executions();
    const nth = (n: number): (typeof flown)[number] => flown[n % flown.length];
    const leaving = new AbortController();
    const subscribers: Subscriber[] = [];
    for (const [n, actor] of actors.reader.slice(READERS).entries()) {
      subscribers.push(new Subscriber());
      const signal = AbortSignal.any([leaving.signal]);
      await subscribers[n][n % 2 ? "overEvents" : "overWebSocket"](actor, signal);
    }

    const [reads, commands] = [new Tally(), new Tally()];
    const end = performance.now() + SECONDS * 1000;
    const readOf = (n: number): string =>
      n % 10 === 0 ? PAGE : n % 10 === 1 ? LOG : oneVisit(nth(n * 7).visit);
    const [peaks] = await Promise.all([
      peaksOf(memory),
      ...actors.reader
        .slice(0, READERS)
        .map((actor, n) => reads.sendUntil(end, actor, (turn) => readOf(n * 101 + turn))),
      ...actors.recorder.map((actor, n) =>
        commands.sendUntil(end, actor, (turn) => recording(nth((turn >> 1) * WRITERS + n), turn)),
      ),
    ]);

    const head = queryBody("{ plan { revision } }");
    const { revision } = (await ask<{ plan: { revision: number } }>(actors.planner[0], head)).plan;
    const astray = (): number =>
      subscribers.filter(({ last, faults }) => last !== revision || faults > 0).length;
    for (let waited = 0; waited < CATCH_UP_MS && astray() > 0; waited += 100) await sleep(100);
    const missed = astray();
    leaving.abort();

    const third = MEMORY_SAMPLES / 3;
    const growth = Math.max(...peaks.slice(-third)) / Math.max(...peaks.slice(third, -third));
    const title = `${READERS} readers, ${WRITERS} writers and ${SUBSCRIBERS} subscribers for ${SECONDS} s`;
    printTable(title, [reads.row("reads"), commands.row("commands")]);
    console.log(`Subscribers that missed or repeated any of ${revision} revisions: ${missed}`);
    console.log(`Peak memory in each ${SECONDS / MEMORY_SAMPLES} s, MB: ${peaks.join(", ")}`);
    const faults = [
      ...new Set([...reads.failures, ...commands.failures]),
      ...(missed > 0 ? ["A subscriber missed a revision."] : []),
      ...(growth > MOST_GROWTH ? ["Memory did not level off."] : []),
    ];
    for (const fault of faults) console.log(`FAILED: ${fault}`);
    if (faults.length > 0) process.exitCode = 1;
  });
}
