// The list of scenarios. They are in no subscription, so it is asked for again from time to time.
import { createStore } from "../lib/store.ts";
import { type ScenarioStateFragment, ScenariosDocument } from "./generated.ts";
import { request, tokenNeeded } from "./request.ts";

export type Scenario = ScenarioStateFragment;

/** Undefined until it has first been read. */
export const scenarios = createStore<readonly Scenario[] | undefined>(undefined);

const POLL_MS = 10_000;
let asked = 0;

/** A failure leaves the list as it was. The page says elsewhere that the service is lost. */
export async function readScenarios(): Promise<void> {
  const turn = ++asked;
  const read = await request(ScenariosDocument, {}).catch(() => undefined);
  const isNews = JSON.stringify(read?.scenarios) !== JSON.stringify(scenarios.get());
  if (read && turn === asked && isNews) scenarios.set(read.scenarios);
}

export function pollScenarios(): void {
  setInterval(() => !document.hidden && !tokenNeeded.get() && readScenarios(), POLL_MS);
}
