import type { Caller } from "../commands/runner/roles.ts";
import { runInSlices } from "../commands/runner/run-in-slices.ts";
import type { Service } from "../commands/runner/service.ts";
import type { Plan } from "../projections/plan.ts";
import { Loaders, type RunWork } from "./loaders.ts";

export interface Context {
  readonly service: Service;
  readonly caller: Caller;
  /** Aborts once nobody waits for the answer. */
  readonly signal: AbortSignal | undefined;
  /** How many revisions a subscriber may fall behind before it is cut off. */
  readonly mostBacklog: number;
  loadersOf(plan: Plan): Loaders;
}

interface ContextOptions {
  readonly signal?: AbortSignal;
  readonly mostBacklog?: number;
  readonly run?: RunWork;
}

/** The context of one request. Its loaders last as long as the request holds their plan. */
export function createContext(
  service: Service,
  caller: Caller,
  { signal, mostBacklog = Infinity, run = runInSlices }: ContextOptions = {},
): Context {
  const byPlan = new WeakMap<Plan, Loaders>();
  const loadersOf = (plan: Plan): Loaders => {
    const loaders = byPlan.get(plan) ?? new Loaders(plan, run);
    byPlan.set(plan, loaders);
    return loaders;
  };
  return { service, caller, signal, mostBacklog, loadersOf };
}
