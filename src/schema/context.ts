import type { Caller } from "../commands/roles.ts";
import type { Service } from "../commands/service.ts";
import type { Plan } from "../projections/plan.ts";
import { Loaders } from "./loaders.ts";

export interface Context {
  readonly service: Service;
  readonly caller: Caller;
  /** How many revisions a subscriber may fall behind before it is cut off. */
  readonly mostBacklog: number;
  loadersOf(plan: Plan): Loaders;
}

/** The context of one request. Its loaders last as long as the request holds their plan. */
export function createContext(service: Service, caller: Caller, mostBacklog = Infinity): Context {
  const byPlan = new WeakMap<Plan, Loaders>();
  const loadersOf = (plan: Plan): Loaders => {
    const loaders = byPlan.get(plan) ?? new Loaders(plan);
    byPlan.set(plan, loaders);
    return loaders;
  };
  return { service, caller, mostBacklog, loadersOf };
}
