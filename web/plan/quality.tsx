// The figures by which a planner judges a whole plan.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { CompletionBoundDocument, type QualityFragment } from "../api/generated.ts";
import { planAt } from "../api/plan-at.ts";
import { useQuery } from "../api/use-query.ts";
import { CommandButton } from "../commands/command-button.tsx";
import { useRoute } from "../lib/route.ts";
import { count, percent } from "../lib/words.ts";
import { Facts } from "../shell/facts.tsx";

const sayDay = (day: number | null): string | null =>
  day === null ? null : `day ${Math.round(day)}`;

const figuresOf = (quality: QualityFragment): Record<string, string | null> => ({
  "Median span of a program":
    quality.medianSpanDays === null ? null : count(Math.round(quality.medianSpanDays), "day"),
  "Mean completion": sayDay(quality.meanCompletionDay),
  "Most work closing in a week": count(quality.mostClosingWeeks, "week"),
  "Fullest week": percent(quality.fullestWeek),
});

/** The bound needs the suitability of every visit, so it waits to be asked for. */
export function QualityBar({
  quality,
  revision,
}: {
  quality: QualityFragment;
  revision: number;
}): VNode {
  const { scenario } = useRoute().params;
  const [wantsBound, setWantsBound] = useState(false);
  const { data, error } = useQuery(
    CompletionBoundDocument,
    wantsBound ? planAt(revision) : undefined,
  );
  const day = data?.plan.quality.completionBound ?? null;
  const bound = sayDay(day && Math.floor(day)) ?? error ?? "…";
  return (
    <section class="toolbar quality" aria-label="Quality">
      <Facts
        items={{ ...figuresOf(quality), "Mean completion cannot be before": wantsBound && bound }}
      />
      {!wantsBound && quality.meanCompletionDay !== null && (
        <button type="button" class="plain" onClick={() => setWantsBound(true)}>
          How much is left to gain?
        </button>
      )}
      <span class="last buttons">
        {!scenario && <CommandButton name="createScenario" label="Start a scenario…" />}
        <CommandButton name="optimizePlan" label="Optimize…" />
      </span>
    </section>
  );
}

export function QualityChange({ from, to }: Record<"from" | "to", QualityFragment>): VNode {
  const [before, after] = [from, to].map(figuresOf);
  const changes = Object.entries(after).map(([name, value]) => [
    name,
    value === before[name] ? value : `${before[name]} → ${value}`,
  ]);
  return <Facts items={Object.fromEntries(changes)} />;
}
