import type { VNode } from "preact";
import { scenarios } from "../api/scenarios.ts";
import type { Session } from "../api/session.ts";
import { go, hrefWith } from "../lib/route.ts";
import { useStore } from "../lib/store.ts";

/** The present view of a scenario or, with none, of the plan. */
export const hrefIn = (scenario: string | undefined): string =>
  hrefWith({ scenario, at: undefined, from: undefined, before: undefined, after: undefined });

export function ScenarioPicker({ session }: { session: Session }): VNode | null {
  const all = useStore(scenarios) ?? [];
  if (all.length === 0) return null;
  return (
    <select
      class="scenarios"
      aria-label="Scenario shown"
      value={session.scenario?.name ?? ""}
      onChange={(event) => go(hrefIn(event.currentTarget.value))}
    >
      <option value="">The live plan</option>
      {all.map(({ name, appliedIn }) => (
        <option key={name} value={name}>
          Scenario: {name}
          {appliedIn && " (applied)"}
        </option>
      ))}
    </select>
  );
}
