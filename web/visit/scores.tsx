import type { VNode } from "preact";
import type { VerdictFragment } from "../api/generated.ts";
import { inWords } from "../lib/words.ts";

/** The scheduler's criteria for a window, beside those of the one that it replaced. */
export function Scores({
  before,
  after,
}: {
  before?: VerdictFragment | null;
  after: VerdictFragment;
}): VNode {
  return (
    <table class="scores">
      <thead>
        <tr>
          <th>Criterion</th>
          <th class="figure">Weight</th>
          {before && <th class="figure">Before</th>}
          <th class="figure">{before ? "After" : "Score"}</th>
        </tr>
      </thead>
      <tbody>
        {after.criteria.map(({ criterion, weight, value }) => (
          <tr key={criterion}>
            <td>{inWords(criterion)}</td>
            <td class="figure">{weight}</td>
            {before && (
              <td class="figure">
                {before.criteria.find((old) => old.criterion === criterion)?.value.toFixed(2)}
              </td>
            )}
            <td class="figure">{value.toFixed(2)}</td>
          </tr>
        ))}
        <tr>
          <td colSpan={2}>
            <b>Weighted total</b>
          </td>
          {before && <td class="figure">{before.total.toFixed(2)}</td>}
          <td class="figure">{after.total.toFixed(2)}</td>
        </tr>
      </tbody>
    </table>
  );
}
