// The one way by which a command becomes a revision.
import type { Work } from "../../domain/work.ts";
import type { History } from "../../projections/history.ts";
import type { EventStore } from "../../store/event-store.ts";
import { prepareApplying } from "../scenarios/apply.ts";
import { isManaging, manage } from "../scenarios/manage.ts";
import { ScenarioLog } from "../scenarios/scenario-log.ts";
import { isRefusal, type Progress, type Refusal, refuse } from "../shared/command.ts";
import { answerAtOnce, attempt, type Log } from "./attempt.ts";
import { type Request, type RequestName, requestOf } from "./envelope.ts";
import { type Outcome, refused } from "./outcome.ts";
import { prepare, searchFor } from "./prepare.ts";
import { Queue } from "./queue.ts";
import { Repeats } from "./repeats.ts";
import { Replica } from "./replica.ts";
import { type Caller, forbidsCommand, forbidsScenario } from "./roles.ts";
import { runInSlices } from "./run-in-slices.ts";

export interface ServiceOptions {
  /** Milliseconds since 1970. */
  readonly clock?: () => number;
  /** How many commands may wait or run at once. As many dry runs may, apart from those. */
  readonly mostQueued?: number;
}

export interface Search {
  readonly command: RequestName;
  readonly actor: string;
  share: number;
}

export interface ExecuteOptions {
  /** Stops the work, unless it is being stored. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: Progress | undefined;
}

/** How often a command is decided again because another instance appended first. */
const MOST_ATTEMPTS = 200;

const OUTRUN = refuse(
  "REVISION_CONFLICT",
  "Other instances kept appending first. Nothing was changed; try again.",
);

const isAsideFromPlan = ({ name, scenario }: Request): boolean =>
  scenario !== undefined || isManaging(name);

export class Service {
  readonly store: EventStore;
  readonly clock: () => number;
  readonly replica: Replica;
  readonly scenarios: ScenarioLog;
  /** The searches that are running here, and the share of each that is done. */
  readonly searches = new Set<Search>();
  private readonly plan: Log;
  private readonly mostQueued: number;
  private readonly queue = new Queue();
  /** Work on scenarios waits apart, so that it never holds up the plan. */
  private readonly scenarioQueue = new Queue();
  private readonly commands = new Set<Promise<Outcome>>();
  private readonly dryRuns = new Set<Promise<Outcome>>();

  private constructor(
    store: EventStore,
    { clock = Date.now, mostQueued = Infinity }: ServiceOptions,
  ) {
    const replica = new Replica(store);
    const { history } = replica;
    this.store = store;
    this.replica = replica;
    this.plan = { history, repeats: new Repeats(history), append: replica.append.bind(replica) };
    this.scenarios = new ScenarioLog(store.scenarios, history);
    this.clock = clock;
    this.mostQueued = mostQueued;
  }

  /** Reads the whole log. It throws DamagedRecord if any of it cannot be read. */
  static async open(store: EventStore, options: ServiceOptions = {}): Promise<Service> {
    const service = new Service(store, options);
    await service.glance(true);
    return service;
  }

  get history(): History {
    return this.replica.history;
  }

  /** Why this instance no longer follows the store, if it does not. */
  get failure(): Error | undefined {
    return this.replica.failure;
  }

  /** The commands that are waiting or running. */
  get queued(): number {
    return this.commands.size;
  }

  /** From now until `close`, takes in what other instances append. */
  follow(): void {
    this.replica.follow(this.queue);
  }

  /** Resolves once a revision is visible here. It rejects if the signal aborts or the service closes. */
  reach(revision: number, signal: AbortSignal): Promise<void> {
    return this.replica.reach(revision, signal);
  }

  /** Takes in what other instances have appended, but waits for no command unless a scenario needs it to. */
  async glance(atScenarios: boolean): Promise<void> {
    if (atScenarios) await this.scenarios.catchUp();
    const isAhead = atScenarios && this.scenarios.all.some(({ hasBase }) => !hasBase);
    if (isAhead || this.queue.isIdle) await this.queue.run(() => this.replica.catchUp());
  }

  /** Runs a command after those before it. It rejects only if the store fails or the signal aborts. */
  async execute(
    name: RequestName,
    input: unknown,
    caller: Caller,
    options: ExecuteOptions = {},
  ): Promise<Outcome> {
    const request = forbidsCommand(caller, name) ?? requestOf(name, input, caller);
    if (isRefusal(request)) return this.refused(request);
    const forbidden = request.scenario !== undefined && forbidsScenario(caller);
    if (forbidden) return this.refused(forbidden);
    const running = request.dryRun ? this.dryRuns : this.commands;
    if (running.size >= this.mostQueued) {
      const busy = `${this.mostQueued} commands are waiting already. Try again shortly.`;
      return this.refused(refuse("LIMIT_EXCEEDED", busy));
    }
    const outcome = this.run(request, options);
    running.add(outcome);
    return outcome.finally(() => running.delete(outcome));
  }

  /** Finishes the commands that it has taken, and closes the store. */
  async close(): Promise<void> {
    await Promise.allSettled(this.commands);
    await this.replica.close();
    await this.store.close();
  }

  private refused(refusal: Refusal): Outcome {
    return refused(this.history.present, refusal);
  }

  /** Searches and dry runs take no place in a queue, so they hold up nobody. */
  private async run(request: Request, options: ExecuteOptions): Promise<Outcome> {
    const search = searchFor(request);
    const isAside = isAsideFromPlan(request);
    if (search || request.dryRun) await this.glance(isAside || request.name === "applyScenario");
    const log = search && this.logOf(request);
    const found =
      log && !isRefusal(log) && !answerAtOnce(log, request)
        ? await this.watch(request, (progress) => search(log.history.present, progress), options)
        : undefined;
    const attempt = (): Promise<Outcome | undefined> => this.attempt(request, found, options);
    if (request.dryRun) return (await attempt()) ?? this.refused(OUTRUN);

    return (isAside ? this.scenarioQueue : this.queue).run(async () => {
      for (let attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
        if (request.name === "applyScenario") await this.scenarios.catchUp();
        await (isAside ? this.glance(true) : this.replica.catchUp());
        const outcome = await attempt();
        if (outcome) return outcome;
      }
      return this.refused(OUTRUN);
    });
  }

  private logOf(request: Request): Log | Refusal {
    const { scenario } = request;
    return scenario === undefined ? this.plan : this.scenarios.logFor(scenario, request);
  }

  private async attempt(
    request: Request,
    found: unknown,
    { signal }: ExecuteOptions,
  ): Promise<Outcome | undefined> {
    const { name } = request;
    const { plan, scenarios, clock } = this;
    const circumstances = { clock, signal };
    if (isManaging(name)) return manage(scenarios, plan, { ...request, name }, circumstances);
    if (name === "applyScenario")
      return attempt(plan, request, (on) => prepareApplying(scenarios, on, request), circumstances);
    const log = this.logOf(request);
    if (isRefusal(log)) return this.refused(log);
    return attempt(log, request, (on) => prepare(on, { ...request, name }, found), circumstances);
  }

  private async watch(
    { name, caller }: Request,
    work: (progress: Progress) => Work<unknown>,
    { signal, onProgress }: ExecuteOptions,
  ): Promise<unknown> {
    const search: Search = { command: name, actor: caller.actor, share: 0 };
    const progress: Progress = (done, total) => {
      search.share = done / total;
      onProgress?.(done, total);
    };
    this.searches.add(search);
    return runInSlices(work(progress), signal).finally(() => this.searches.delete(search));
  }
}
