// Who the viewer is and how far the plan has come, kept up to date for as long as the page is open.
import { route } from "../lib/route.ts";
import { createStore } from "../lib/store.ts";
import { type Change, streamChanges } from "./change-stream.ts";
import { type PublishedFragment, SessionDocument, type SessionQuery } from "./generated.ts";
import { request, tokenNeeded } from "./request.ts";
import { pollScenarios, readScenarios, type Scenario, scenarios } from "./scenarios.ts";
import { forgetChanges, noteChange } from "./touched.ts";

interface Live {
  readonly viewer: SessionQuery["viewer"];
  /** The latest revision. */
  readonly head: number;
  readonly lrps: readonly PublishedFragment[];
  /** Null until a first file chooses the observatory. */
  readonly units: SessionQuery["plan"]["units"];
  /** Rises with each new connection. A service that came back may hold another plan, so nothing read before is kept. */
  readonly epoch: number;
  readonly latest?: Change;
}

/** While a scenario is shown, `head` and `lrps` are the scenario's. */
export interface Session extends Live {
  readonly scenario?: Scenario;
  readonly planHead: number;
}

export const session = createStore<Session | undefined>(undefined);
export const connection = createStore<"connecting" | "live" | "lost">("connecting");

const RETRY_MS = [500, 1000, 2000, 5000];
/** A stream that ends sooner than this counts as one more failure. */
const STEADY_MS = 2000;
/** A burst of changes is shown as one. */
const GATHER_MS = 150;

let gathered: Live | undefined;
let gathering: number | undefined;
let attempt = new AbortController();
/** False while queries work and only the stream is refused. The retries then act as a slow poll. */
let mayHaveRestarted = true;

/** How often the page has turned to another line of revisions, and the last that it turned to. */
let turns = { count: 0, line: "" };

function show(): void {
  if (!gathered) return;
  const name = route.get().params.scenario?.toLowerCase();
  const scenario = scenarios.get()?.find((each) => each.name.toLowerCase() === name);
  const line = scenario ? [scenario.name, scenario.createdAt, scenario.baseRevision].join() : "";
  if (line !== turns.line) turns = { count: turns.count + 1, line };
  const { head: planHead, lrps, epoch } = gathered;
  session.set({
    ...gathered,
    scenario,
    planHead,
    head: scenario?.revision ?? planHead,
    lrps: lrps.filter(({ revision }) => revision <= (scenario?.baseRevision ?? planHead)),
    epoch: epoch + turns.count,
  });
}

function take(change: Change): void {
  if (!gathered) return;
  noteChange(change);
  if (change.command === "applyScenario") readScenarios();
  const lrps = change.lrp ? [...gathered.lrps, change.lrp] : gathered.lrps;
  const units = change.plan?.units ?? gathered.units;
  gathered = { ...gathered, head: change.revision, lrps, units, latest: change };
  if (gathering !== undefined) return;
  gathering = setTimeout(() => {
    gathering = undefined;
    show();
  }, GATHER_MS);
}

async function open(): Promise<Live> {
  const { viewer, plan, lrps } = await request(SessionDocument, {}).catch((error: unknown) => {
    mayHaveRestarted = true;
    throw error;
  });
  await readScenarios();
  forgetChanges();
  const epoch = (gathered?.epoch ?? 0) + (mayHaveRestarted ? 1 : 0);
  mayHaveRestarted = false;
  const published = lrps.nodes.filter((lrp) => lrp.revision <= plan.revision);
  gathered = { viewer, head: plan.revision, lrps: published, units: plan.units, epoch };
  show();
  return gathered;
}

/** Cuts short the wait before the next try. */
export const retryNow = (): void => attempt.abort();

function pause(ms: number): Promise<void> {
  attempt = new AbortController();
  return new Promise((resolve) => {
    setTimeout(resolve, ms);
    attempt.signal.addEventListener("abort", () => resolve());
  });
}

export async function followPlan(): Promise<void> {
  // A browser allows six connections to a host, so hidden tabs give theirs up.
  document.addEventListener("visibilitychange", retryNow);
  addEventListener("offline", retryNow);
  addEventListener("online", retryNow);
  scenarios.subscribe(show);
  route.subscribe(() => route.get().params.scenario !== session.get()?.scenario?.name && show());
  pollScenarios();
  let failures = 0;
  function opened(): void {
    mayHaveRestarted = true;
    connection.set("live");
  }
  while (!tokenNeeded.get()) {
    const resumable = connection.get() === "live" ? gathered : undefined;
    const known = resumable ?? (await open().catch(() => undefined));
    while (known && document.hidden) await pause(60_000);
    if (known) {
      attempt = new AbortController();
      const began = performance.now();
      await streamChanges(known.head, attempt.signal, { open: opened, change: take });
      if (performance.now() - began > STEADY_MS) failures = 0;
      if (attempt.signal.aborted && navigator.onLine) continue;
    }
    connection.set("lost");
    await pause(RETRY_MS[Math.min(failures++, RETRY_MS.length - 1)]);
  }
}
