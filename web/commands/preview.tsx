import type { VNode } from "preact";
import { Figures } from "../history/figures.tsx";
import { MoveList } from "../history/move-list.tsx";
import { Warnings } from "../history/warnings.tsx";
import { sizeHeading, sizeIn } from "../lib/units.ts";
import { count, number } from "../lib/words.ts";
import { QualityChange } from "../plan/quality.tsx";
import type { Outcome } from "./form.ts";

function verdictOf({ changed, moves }: Outcome): string {
  if (!changed) return "This would change nothing.";
  return moves.totalCount === 0
    ? "No window would change."
    : `${count(moves.totalCount, "window")} would change.`;
}

/** What a dry run found. */
export function Preview({ outcome }: { outcome: Outcome }): VNode {
  const { stability, moves, warnings, revision, change } = outcome;
  const [before, after] = [stability.from.overload, stability.to.overload].map(sizeIn).map(number);
  return (
    <section class="preview" aria-label="Preview">
      <h3 aria-live="polite">
        {verdictOf(outcome)}{" "}
        <span class="quiet">A dry run on revision {revision}. Nothing is recorded yet.</span>
      </h3>
      {before !== after && (
        <p>
          {sizeHeading()} over capacity would go from {before} to {after}.
        </p>
      )}
      {change && <QualityChange from={change.from.quality} to={change.to.quality} />}
      <Warnings warnings={warnings} />
      {moves.totalCount > 3 && <Figures figures={stability} />}
      <MoveList moves={moves} />
    </section>
  );
}
