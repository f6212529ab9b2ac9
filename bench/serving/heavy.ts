// How long a one-visit read and a recorder's command wait while another client sends something heavy.
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { Role } from "../../src/commands/runner/roles.ts";
import { LIMITS } from "../../src/domain/limits.ts";
import { executions } from "../flown-cycle.ts";
import { printTable, rounded, timed } from "../measure.ts";
import {
  type Actor,
  ask,
  commandBody,
  HEAP_MB,
  oneVisit,
  post,
  queryBody,
  recording,
  withInstance,
} from "./instance.ts";

interface Heavy {
  readonly role: Role;
  readonly body: () => string;
  /** How many are sent at once. */
  readonly copies?: number;
  readonly leavesAfterMs?: number;
}

/** The others are watched for this long after a heavy request, in case its work goes on. */
const AFTERMATH_MS = 500;
const PROBE_GAP_MS = 5;
const MOST_PROBES = 2000;

const listOf = <Item>(length: number, item: (n: number) => Item): Item[] =>
  Array.from({ length }, (_, n) => item(n));
const holds = (length: number): string =>
  commandBody("batch", { commands: listOf(length, () => ({ holdVisit: { visit: "11208/01" } })) });
const ofVisits = (first: number, fields: string): string =>
  queryBody(`{ plan { visits(first: ${first}) { nodes { ${fields} } } } }`);

function chain(envelope: object): string {
  const visits = listOf(LIMITS.visitsInLinkSet, (n) => ({
    id: `V${n}`,
    orbits: 0.1,
    target: { ra: 270, dec: 60 },
    requirements: n > 0 ? [`AFTER V${n - 1} BY 1H TO 3D`, "SAME ORIENT AS V0"] : [],
  }));
  const text = JSON.stringify({ proposals: [{ id: "1", visits }] });
  return commandBody("importFile", { name: "chain.json", text, ...envelope });
}

function table(): string {
  const rows = listOf(200_000, (n) => `${1 + Math.floor(n / 1000)},V${n % 1000},1,${n % 360},30`);
  const text = ["proposal,visit,orbits,ra,dec", ...rows].join("\n");
  return commandBody("importFile", { name: "visits.csv", text, dryRun: true });
}

const SCENARIO = "what-if";
const ROLL = "dailyRoll { day nominal ranges { from to } feasible { from to } }";
const DEEP = `{"query":"query ($a: AsOf) { plan(asOf: $a) { revision } }","variables":{"a":${"[".repeat(3000)}${"]".repeat(3000)}}}`;

const HEAVY: Record<string, Heavy> = {
  "A batch of 1.2 million, from a reader": { role: "reader", body: () => holds(1_200_000) },
  "The same from a planner": { role: "planner", body: () => holds(1_200_000) },
  "A batch of 80,000": { role: "planner", body: () => holds(80_000) },
  "A dry run of a 500-visit chain, left": {
    role: "planner",
    body: () => chain({ dryRun: true }),
    leavesAfterMs: 1000,
  },
  "That chain in a scenario, left": {
    role: "planner",
    body: () => chain({ scenario: SCENARIO }),
    leavesAfterMs: 1000,
  },
  "optimizePlan, left": {
    role: "planner",
    body: () => commandBody("optimizePlan", {}),
    leavesAfterMs: 5000,
  },
  "A dry run of 200,000 visits": { role: "planner", body: table },
  "A dry run of 2,444 executions": {
    role: "planner",
    body: () =>
      commandBody("batch", {
        commands: executions().map((recordExecutionTime) => ({ recordExecutionTime })),
        dryRun: true,
      }),
  },
  "dailyRoll for 100 visits": { role: "reader", body: () => ofVisits(100, ROLL) },
  "Four of those at once": { role: "reader", body: () => ofVisits(100, ROLL), copies: 4 },
  "closedStretches for 50 visits": {
    role: "reader",
    body: () => ofVisits(50, "closedStretches { firstDay lastDay whyNot { explanation } }"),
  },
  "whyNotPlanned for 100 visits": {
    role: "reader",
    body: () => ofVisits(100, 'whyNotPlanned(day: "2010-06-01") { explanation }'),
  },
  "quality, its bound and trackRecord": {
    role: "reader",
    body: () => queryBody("{ plan { quality { completionBound } trackRecord { visitsFlown } } }"),
  },
  "300 small reads at once": { role: "reader", body: () => oneVisit("11208/01"), copies: 300 },
  "200 aliases on 1,000 visits": {
    role: "reader",
    body: () => ofVisits(1000, listOf(200, (n) => `a${n}: planWindows { start }`).join(" ")),
  },
  "planFile and both flows": {
    role: "reader",
    body: () =>
      queryBody("{ plan { planFile flowInWindows { fits } flowInSuitability { fits } } }"),
  },
  "A variable nested 3,000 deep": { role: "reader", body: () => DEEP },
  "1,990 repeated fields": { role: "reader", body: () => ofVisits(1, "id ".repeat(1990)) },
};

/** Only its start is read, as parsing a large answer here would count as a wait. */
async function outcomeOf(actor: Actor, body: Buffer, leavesAfterMs?: number): Promise<string> {
  const signal = leavesAfterMs ? AbortSignal.timeout(leavesAfterMs) : undefined;
  try {
    const response = await post(actor, body, { signal });
    const start = (await buffer(response)).toString("utf8", 0, 200);
    return `${response.statusCode} ${start.includes('"message"') ? "refused" : "answered"}`;
  } catch (error) {
    if (signal?.aborted) return "left";
    throw error;
  }
}

/** The longest that a request took, of those sent one after another until the signal. */
async function longest(send: () => Promise<unknown>, until: AbortSignal): Promise<number> {
  let most = 0;
  for (let sent = 0; sent < MOST_PROBES && !until.aborted; sent++) {
    most = Math.max(most, await timed(send));
    await sleep(PROBE_GAP_MS);
  }
  return most;
}

export function heavy(): Promise<void> {
  const count = Object.keys(HEAVY).length;
  // Each row has actors of its own, so that none is refused for what the rows before it spent.
  const counts = { reader: count + 1, recorder: count, planner: count };
  return withInstance(counts, async ({ actors, importMs }) => {
    const [flown] = executions();
    await ask(actors.planner[0], commandBody("createScenario", { name: SCENARIO }));
    let turn = 0;
    const rows = [];
    for (const [index, [request, sent]] of Object.entries(HEAVY).entries()) {
      const read = (): Promise<unknown> => ask(actors.reader[count], oneVisit(flown.visit));
      const record = (): Promise<unknown> => ask(actors.recorder[index], recording(flown, turn++));
      const body = Buffer.from(sent.body());
      await Promise.all([read(), record()]);

      const over = new AbortController();
      const waits = Promise.all([longest(read, over.signal), longest(record, over.signal)]);
      const start = performance.now();
      const outcomes = await Promise.all(
        listOf(sent.copies ?? 1, () =>
          outcomeOf(actors[sent.role][index], body, sent.leavesAfterMs),
        ),
      );
      const ms = performance.now() - start;
      await sleep(AFTERMATH_MS);
      over.abort();
      const [readMs, commandMs] = await waits;
      const share = Math.max(readMs, commandMs) / importMs;
      rows.push({
        request,
        outcome: [...new Set(outcomes)].join(", "),
        ms: rounded(ms),
        "read, ms": rounded(readMs),
        "command, ms": rounded(commandMs),
        "wait / import": `1 / ${rounded(1 / share, 2)}`,
        verdict: share <= 0.1 ? "met" : "MISSED",
      });
    }
    const title = `The longest waits beside a heavy request, in a heap of ${HEAP_MB} MB`;
    printTable(`${title}. The import took ${rounded(importMs)} ms.`, rows);
  });
}
