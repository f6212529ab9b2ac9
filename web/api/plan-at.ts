import type { AsOf } from "./generated.ts";
import { session } from "./session.ts";

/** Names a revision of what is shown: a scenario, or else the plan. */
export function asOf(revision: number): AsOf {
  const name = session.get()?.scenario?.name;
  return name === undefined ? { revision } : { scenarioAt: { name, revision } };
}

/** The variables with which a query names its plan. */
export const planAt = (revision: number): { asOf: AsOf; revision: number } => ({
  asOf: asOf(revision),
  revision,
});
