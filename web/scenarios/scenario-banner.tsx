import type { VNode } from "preact";
import type { Scenario } from "../api/scenarios.ts";
import { CommandButton } from "../commands/command-button.tsx";
import { href } from "../lib/route.ts";
import { count } from "../lib/words.ts";
import { hrefIn } from "./scenario-picker.tsx";

function standingOf({ appliedIn, baseRevision }: Scenario, planHead: number): string {
  if (appliedIn) return `It was applied in revision ${appliedIn.revision}.`;
  return planHead > baseRevision
    ? `The plan has moved on by ${count(planHead - baseRevision, "revision")}.`
    : "It is up to date.";
}

/** Says on every view that what is shown is not the plan. */
export function ScenarioBanner({
  scenario,
  planHead,
}: {
  scenario: Scenario;
  planHead: number;
}): VNode {
  const { name, commandCount, baseRevision, revision, appliedIn } = scenario;
  const about = { subject: name, values: { name, reviewed: `${revision}` } };
  return (
    <p class="banner scenario">
      <span>
        <b>Scenario “{name}”, not the live plan.</b> {count(commandCount, "command")} from revision{" "}
        {baseRevision}. {standingOf(scenario, planHead)}
      </span>
      <a href={href("compare")}>Compare with the plan</a>
      <a href={hrefIn(undefined)}>Go to the live plan</a>
      <span class="last">
        {!appliedIn && planHead > baseRevision && (
          <CommandButton name="updateScenario" label="Update…" {...about} />
        )}
        {!appliedIn && <CommandButton name="applyScenario" label="Apply to the plan…" {...about} />}
        <CommandButton name="discardScenario" label="Discard…" {...about} />
      </span>
    </p>
  );
}
